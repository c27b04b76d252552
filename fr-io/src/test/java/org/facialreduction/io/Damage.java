package org.facialreduction.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Random;

/** Mutates a valid file, which must then be read, or refused in one plain line and not for want of memory. */
final class Damage {
    interface Reader {
        void read(InputStream stream) throws IOException;
    }

    private Damage() {}

    static void survives(Random random, byte[] whole, Reader reader) throws IOException {
        byte[] bytes = whole;
        for (int k = random.nextInt(3); k >= 0 && bytes.length > 0; k--) {
            bytes = damage(random, bytes);
        }
        try {
            reader.read(new ByteArrayInputStream(bytes));
        } catch (FormatException e) {
            assertThat(e.getMessage())
                    .matches("input(:[1-9]\\d*)?: [ -~]{10,300}")
                    .doesNotContain("heap");
        }
    }

    private static byte[] damage(Random random, byte[] bytes) {
        int at = random.nextInt(bytes.length);
        int length = Math.min(1 + random.nextInt(16), bytes.length - at);
        byte[] result = bytes.clone();
        switch (random.nextInt(5)) {
            case 0 -> result = Arrays.copyOf(bytes, at);
            case 1 -> result[at] = (byte) random.nextInt(256);
            case 2 -> result[at] = (byte) "0129-.e, \n*{}[]\"#/".charAt(random.nextInt(18));
            case 3 -> System.arraycopy(bytes, at, result, random.nextInt(bytes.length - length + 1), length);
            default -> {
                System.arraycopy(bytes, at + length, result, at, bytes.length - at - length);
                result = Arrays.copyOf(result, bytes.length - length);
            }
        }
        return result;
    }
}
