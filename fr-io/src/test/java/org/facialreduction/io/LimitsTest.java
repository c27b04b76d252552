package org.facialreduction.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Small files that would take long, or all memory, are refused at a limit that the message states. */
class LimitsTest {
    @Test
    void gzipThatExpandsToBlanks() throws IOException {
        byte[] member = Samples.gzip(" ".repeat(1 << 22).getBytes(UTF_8));
        ByteArrayOutputStream gigabytes = new ByteArrayOutputStream();
        for (int k = 0; k < 1000; k++) {
            gigabytes.write(member);
        }
        assertThatThrownBy(() -> Samples.read(gigabytes.toByteArray()))
                .hasMessageContaining("more than 200 times, and beyond 128 MB");
    }

    @ParameterizedTest
    @ValueSource(strings = {"[],", "{},", "[[]],"})
    void aCertificateOfEndlessEmptyLists(String element) {
        byte[] start = "{\"chain\": [".getBytes(UTF_8);
        byte[] repeated = element.getBytes(UTF_8);
        @SuppressWarnings("InputStreamSlowMultibyteRead") // little of it is read
        InputStream endless = new InputStream() {
            private int next;

            @Override
            public int read() {
                return next < start.length ? start[next++] : repeated[(next++ - start.length) % repeated.length];
            }
        };
        assertThatThrownBy(() -> CertificateFile.read(endless, "input")).hasMessageContaining("limit of 1000");
    }
}
