package org.facialreduction.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.facialreduction.api.Block;
import org.facialreduction.api.Problem;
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

    /** Published files list the zeros of a large block's objective. */
    @Test
    void aGzippedMatFileMayExpandFurther() throws IOException {
        Problem problem = Problem.builder(Block.semidefinite(2)).fix(0, 0, 0, 1).build();
        int megabytes = 130;
        ByteArrayOutputStream plain = new ByteArrayOutputStream();
        ProblemFile.write(problem, Format.SEDUMI, plain);
        ByteBuffer head = ByteBuffer.allocate(56).order(ByteOrder.LITTLE_ENDIAN);
        head.asIntBuffer().put(new int[] {
            14, 48 + (megabytes << 20), 6, 8, 6, 0, 5, 8, 1, megabytes << 17, 1 << 16 | 1, 'w', 9, megabytes << 20
        });
        plain.write(head.array());
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        packed.write(Samples.gzip(plain.toByteArray()));
        byte[] zeros = Samples.gzip(new byte[1 << 20]);
        for (int k = 0; k < megabytes; k++) {
            packed.write(zeros);
        }
        assertThat(Samples.read(packed.toByteArray()).problem()).isEqualTo(problem);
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
