package org.facialreduction.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;
import org.facialreduction.api.Block;
import org.facialreduction.api.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** MAT-files as MATLAB and Octave save them, put together byte by byte. */
class MatVariantsTest {
    private static final int LOGICAL = 0x200;

    private static byte[] join(byte[]... parts) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        Arrays.stream(parts).forEach(all::writeBytes);
        return all.toByteArray();
    }

    private static byte[] words(int... values) {
        ByteBuffer bytes = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
        Arrays.stream(values).forEach(bytes::putInt);
        return bytes.array();
    }

    private static byte[] element(int type, byte[] data) {
        return join(words(type, data.length), Arrays.copyOf(data, (data.length + 7) / 8 * 8));
    }

    private static byte[] integers(int... values) {
        return element(5, words(values));
    }

    private static byte[] array(String name, int kind, int rows, int columns, byte[]... parts) {
        return element(
                14,
                join(
                        element(6, words(kind, 9)),
                        integers(rows, columns),
                        element(1, name.getBytes(UTF_8)),
                        join(parts)));
    }

    /** Reads a file with K.l = 3 and these variables. */
    private static Problem read(byte[]... variables) throws IOException {
        byte[] header = ("MATLAB 5.0" + " ".repeat(114) + "\0\1IM").getBytes(UTF_8);
        byte[] cone =
                array("K", 2, 1, 1, integers(2), element(1, "l\0".getBytes(UTF_8)), array("", 6, 1, 1, integers(3)));
        return Samples.read(join(header, join(variables), cone)).problem();
    }

    static Stream<byte[]> formsOfOneRow() {
        byte[] full = array("A", 6, 1, 3, integers(1, 0, 1));
        byte[] shortText = array("name", 4, 2, 2, words(0x40010, 0x64636261));
        shortText[4] = (byte) (shortText[4] + 4); // as Octave overstates it
        return Stream.of(
                array("A", 5, 1, 3, integers(0, 0, 7, 7), integers(0, 1, 1, 2), integers(1, 1, 7, 7)),
                array("A", 5, 1, 3, integers(0, 0), integers(0, 1, 1, 2), integers(1, 1)),
                array("A", 5 | LOGICAL, 1, 3, integers(0, 0), integers(0, 1, 1, 2), element(9, new byte[] {1, 1})),
                array("A", 9 | LOGICAL, 1, 3, integers(0, 0), integers(0, 1, 1, 2), integers(1, 1)),
                array("A", 9 | LOGICAL, 1, 3, element(2, new byte[] {1, 0, 1})),
                join(shortText, full),
                join(array("cells", 1, 1, 1, shortText), full),
                join(array("handle", 16, 1, 1, element(99, new byte[20])), full),
                join(
                        element(14, join(element(6, words(17, 0)), element(1, "table".getBytes(UTF_8)), new byte[24])),
                        full));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource
    void formsOfOneRow(byte[] variables) throws IOException {
        Problem.Builder p = Problem.builder(Block.nonnegative(3));
        assertThat(read(variables))
                .isEqualTo(
                        p.constrain(p.matrix().add(0, 0, 0, 1).add(0, 2, 2, 1).build(), 0)
                                .build());
    }

    @Test
    void aVariableThatExpandsWithoutEndIsRefused() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream stream = new DeflaterOutputStream(packed)) {
            stream.write(join(array("A", 5, 1, 3), words(5, 1 << 30)));
            byte[] zeros = new byte[1 << 20];
            for (int k = 0; k < 130; k++) {
                stream.write(zeros);
            }
        }
        assertThatThrownBy(() -> read(words(15, packed.size()), packed.toByteArray()))
                .hasMessageContaining("beyond 128 MB");
    }

    @Test
    void aClaimedSizeIsNotAllocated() {
        assertThatThrownBy(() -> read(array("A", 6, 40_000, 40_000, integers(1))))
                .hasMessageContaining("do not fit its shape");
    }

    @ParameterizedTest
    @ValueSource(strings = {"spare-capacity", "logical-octave", "unrelated-text"})
    void octavesOwnFilesAgree(String name) throws IOException {
        Problem.Builder p =
                Problem.builder(Block.semidefinite(2)).fix(0, 0, 0, 0).fix(0, 1, 1, 1);
        assertThat(ProblemFile.read(Samples.shared("files/" + name + ".mat"))
                        .problem()
                        .constraints())
                .isEqualTo(p.build().constraints());
    }
}
