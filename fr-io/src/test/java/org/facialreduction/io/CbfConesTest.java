package org.facialreduction.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.facialreduction.api.Block;
import org.facialreduction.api.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Exponential and power cones in files. */
class CbfConesTest {
    private static final String FILE = """
            VER
            3
            POWCONES
            2 3
            2
            1
            3
            1
            1
            POW*CONES
            1 3
            3
            1
            2
            0.5
            OBJSENSE
            MIN
            VAR
            19 6
            EXP 3
            EXP* 3
            @0:POW 3
            @0:POW* 5
            @1:POW 3
            @0:POW 2
            OBJACOORD
            3
            0 1
            2 2
            5 3
            """;

    private static ProblemFile read(byte[] text) throws IOException {
        return ProblemFile.read(new ByteArrayInputStream(text), "test");
    }

    private final Problem problem;

    CbfConesTest() throws IOException {
        problem = read(FILE.getBytes(StandardCharsets.UTF_8)).problem();
    }

    @Test
    void eachConeBecomesItsBlock() {
        assertThat(problem.blocks())
                .containsExactly(
                        Block.exponential(),
                        Block.exponential().dualCone(),
                        Block.power(List.of(1.0, 3.0), 3),
                        Block.power(List.of(1.0, 2.0, 0.5), 5).dualCone(),
                        Block.lorentz(3),
                        Block.nonnegative(2));
        assertThat(new double[] {
                    problem.objective().get(0, 0, 0),
                    problem.objective().get(0, 2, 2),
                    problem.objective().get(1, 2, 2)
                })
                .containsExactly(1, -2, -3);
    }

    @Test
    void whatIsWrittenIsReadBack() throws IOException {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        ProblemFile.write(problem, Format.CBF, text);
        assertThat(read(text.toByteArray()).problem()).isEqualTo(problem);
    }

    @ParameterizedTest
    @EnumSource(names = "CBF", mode = EnumSource.Mode.EXCLUDE)
    void otherFormatsNameWhatTheyCannotHold(Format format) {
        assertThatExceptionOfType(FormatException.class)
                .isThrownBy(() -> ProblemFile.write(problem, format, new ByteArrayOutputStream()))
                .withMessageContaining("cannot hold exponential cones");
    }
}
