package org.facialreduction.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;

class Sha256Test {
    @Test
    void agreesWithTheJdkAtEveryLengthOfPadding() throws Exception {
        Random random = new Random(1);
        for (int length = 0; length <= 200; length++) {
            Sha256 stream = new Sha256();
            ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * length);
            random.ints(length).forEach(word -> {
                stream.put(word);
                bytes.putInt(word);
            });

            assertThat(stream.finish())
                    .isEqualTo(HexFormat.of()
                            .formatHex(MessageDigest.getInstance("SHA-256").digest(bytes.array())));
        }
    }
}
