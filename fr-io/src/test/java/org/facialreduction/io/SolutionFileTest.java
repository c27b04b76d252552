package org.facialreduction.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Solution;
import org.facialreduction.api.SparseVector;
import org.junit.jupiter.api.Test;

class SolutionFileTest {
    private static final Problem PROBLEM = Problem.builder(Block.free(1), Block.semidefinite(2))
            .fix(1, 0, 0, 1)
            .build();
    private static final Solution SOLUTION = new Solution(
            BlockMatrix.builder(PROBLEM.blocks())
                    .add(0, 0, 0, -3)
                    .add(1, 0, 1, 2)
                    .build(),
            SparseVector.of(-0.5),
            BlockMatrix.builder(PROBLEM.blocks()).add(1, 1, 1, 7).build());
    private static final String CSDP = """
            5.000000000000000000e-01
            1 1 1 1 1e-9
            1 2 2 2 7
            2 1 1 1 1
            2 2 1 2 2
            2 3 1 1 4
            """;
    private static final String SDPA = """
            SDPA start at [Mon Jan  1 00:00:00 2024]
             0 1.0e+04 1.0e+00
            phase.value  = pdOPT
            objValPrimal = -4.9999999255832179e+00
            xVec =
            {+5.000e-01}
            xMat =
            {
            {+1.000e-09}
            { {+0.000e+00,+0.000e+00 },
              {+0.000e+00,+7.000e+00 }   }
            {+1.000e-09}
            }
            yMat =
            {
            {+1.000e+00}
            { {+0.000e+00,+2.000e+00 },
              {+2.000e+00,+0.000e+00 }   }
            {+4.000e+00}
            }
                main loop time = 0.007677
            """;

    private static SolutionFile read(String text) throws IOException {
        return SolutionFile.read(new ByteArrayInputStream(text.getBytes(UTF_8)), "input", PROBLEM);
    }

    private static void isRefused(String text, String message) {
        assertThatThrownBy(() -> read(text)).isInstanceOf(FormatException.class).hasMessageContaining(message);
    }

    @Test
    void csdp() throws IOException {
        assertThat(read(CSDP).solution()).isEqualTo(SOLUTION);
        assertThat(read(CSDP).digits()).isEqualTo(19);
        assertThat(read(CSDP).phase()).isEmpty();
    }

    @Test
    void csdpsLayoutIsWrittenToTheBlank() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        SolutionFile.write(SOLUTION, PROBLEM, bytes);
        assertThat(bytes.toString(UTF_8)).isEqualTo("""
                5.000000000000000000e-01\s
                1 2 2 2 7.000000000000000000e+00\s
                2 2 1 2 2.000000000000000000e+00\s
                2 3 1 1 3.000000000000000000e+00\s
                """);
    }

    @Test
    void aDecimalIsRoundedUnlessItIsWantedExactly() throws IOException {
        String text = "1.00000000000000000001\n2 2 1 1 1/3\n";
        assertThat(read(text).solution().y()).isEqualTo(SparseVector.of(-1));
        assertThat(read(text).solution().x().exactValue(0)).isEqualTo(Rational.of(1, 3));
        ProblemFile file = Samples.read(Samples.CLEAN).with(PROBLEM);
        Solution exact = SolutionFile.readExactly(new ByteArrayInputStream(text.getBytes(UTF_8)), "input", file)
                .solution();
        assertThat(exact.y().exactValue(0)).hasToString("-100000000000000000001/100000000000000000000");
        isRefused("1/0\n", "input:1: expected a component of y as a number or p/q");
    }

    @Test
    void sdpa() throws IOException {
        assertThat(read(SDPA).solution()).isEqualTo(SOLUTION);
        assertThat(read(SDPA).digits()).isEqualTo(4);
        assertThat(read(SDPA).phase()).contains("pdOPT");
    }

    @Test
    void faultsAreLocated() {
        isRefused("", "empty");
        isRefused("1 " + CSDP, "input:1: y has 2 components");
        isRefused("-nan\n", "input:1: a component of y must be finite");
        isRefused(CSDP + "2 2 3 3 1\n", "input:7: the row '3' is out of range");
        isRefused("CSDP 6.2.0\nIter: 0\n", "neither");
        isRefused(SDPA.replace("{+5.000e-01}", "NOPRINT"), "input:6: xVec was not printed");
        isRefused(SDPA.replace("{+4.000e+00}", "{4}\n{5}"), "another problem");
        isRefused(SDPA.substring(0, SDPA.indexOf("yMat")), "cut off");
        isRefused(SDPA.substring(0, SDPA.indexOf("+4.0") + 4), "cut off");
    }
}
