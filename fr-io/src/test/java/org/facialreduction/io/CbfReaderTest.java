package org.facialreduction.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Set;
import java.util.stream.Stream;
import org.facialreduction.api.Block;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;
import org.facialreduction.api.Solution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class CbfReaderTest {
    /** Maximise 7 + 2x₀ + 6X₁₀ with x₀ ≤ 0, x₁ = 0, X ⪰ 0, tr X + x₀ + 9x₁ = 1, x₀ + 4 ≥ 0 and a row that is free. */
    static final String MIXED = """
            VER
            3

            OBJSENSE
            MAX

            PSDVAR
            1
            2

            VAR
            2 2
            L- 1
            L= 1

            CON
            3 3
            L= 1
            F 1
            L+ 1

            OBJFCOORD
            1
            0 1 0 3

            OBJACOORD
            1
            0 2

            OBJBCOORD
            7

            FCOORD
            2
            0 0 0 0 1
            0 0 1 1 1

            ACOORD
            4
            0 0 1
            0 1 9
            1 0 5
            2 0 1

            BCOORD
            2
            0 -1
            2 4
            """;

    /** Minimise x subject to [x 1; 1 x] ⪰ 0 and 2 − x ≥ 0. */
    static final String LMI = """
            VER
            1
            OBJSENSE
            MIN
            VAR
            1 1
            F 1
            PSDCON
            1
            2
            CON
            1 1
            L- 1
            OBJACOORD
            1
            0 1
            ACOORD
            1
            0 0 1
            BCOORD
            1
            0 -2
            HCOORD
            2
            0 0 0 0 1
            0 0 1 1 1
            DCOORD
            1
            0 1 0 1
            """;

    private static Problem mixed() {
        Problem.Builder p = Problem.builder(Block.nonnegative(1), Block.semidefinite(2), Block.nonnegative(1));
        return p.minimize(p.matrix().add(0, 0, 0, 2).add(1, 0, 1, -3).build())
                .constrain(
                        p.matrix()
                                .add(0, 0, 0, -1)
                                .add(1, 0, 0, 1)
                                .add(1, 1, 1, 1)
                                .build(),
                        1)
                .constrain(p.matrix().add(0, 0, 0, -1).add(2, 0, 0, -1).build(), -4)
                .build();
    }

    private static Solution solution(String text, ProblemFile file) throws IOException {
        return SolutionFile.readExactly(new ByteArrayInputStream(text.getBytes(UTF_8)), "input", file)
                .solution();
    }

    private static String written(Solution solution, ProblemFile file) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        SolutionFile.writeExactly(solution, file.statedSide(), file, Format.CBF, bytes);
        return bytes.toString(UTF_8);
    }

    static Stream<String> ordinaryForms() {
        return Stream.of(
                MIXED,
                MIXED.strip(),
                MIXED.replace("\n", "\r\n"),
                MIXED.replace("\n", "\r"),
                MIXED.replace("\n\n", "\n"),
                MIXED.replace("\n", " \n\n\t"),
                MIXED.replace("\n", " # note\n"),
                "\n" + "# a long heading\n".repeat(10_000) + MIXED,
                "\u00ef\u00bb\u00bf" + MIXED,
                MIXED.replace("0 1 0 3", "0 0 1 +3.0e0"),
                MIXED.replace("1\n0 1 0 3", "2\n0 1 0 3\n0 0 1 3.0"),
                MIXED.replace("PSDVAR\n1\n2\n", "").replace("OBJFCOORD", "PSDVAR\n1\n2\nOBJFCOORD"),
                MIXED + "INT\n0\nPSDCON\n0\nHCOORD\n0\nPSDVARRANK1\n0\nPOWCONES\n0 0\n");
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource
    void ordinaryForms(String text) throws IOException {
        ProblemFile file = Samples.read(text);
        assertThat(file.problem()).isEqualTo(mixed());
        assertThat(file.format()).isEqualTo(Format.CBF);
        assertThat(file.statedSide()).isEqualTo(Side.PRIMAL);
        assertThat(file.value(2)).isEqualTo(5);
    }

    @Test
    void aNumberThatVanishesGetsAWarning() throws IOException {
        assertThat(Samples.read(MIXED.replace("0 1 9", "0 1 0.0e-400")).warnings())
                .isEmpty();
        assertThat(Samples.read(MIXED.replace("0 1 9", "0 1 9e-400")).warnings())
                .singleElement()
                .asString()
                .startsWith("input:41: '9e-400' is too small");
        assertThat(Samples.read(Samples.CLEAN.replace("-20", "1e-400")).warnings())
                .singleElement()
                .asString()
                .startsWith("input:4: '1e-400' is too small");
    }

    @Test
    void anLmiStaysOne() throws IOException {
        Problem.Builder p = Problem.builder(Block.nonnegative(1), Block.semidefinite(2));
        p.minimize(p.matrix().add(0, 0, 0, 2).add(1, 0, 1, 1).build());
        p.constrain(p.matrix().add(0, 0, 0, 1).add(1, 0, 0, -1).add(1, 1, 1, -1).build(), -1);
        ProblemFile file = Samples.read(LMI);
        assertThat(file.problem()).isEqualTo(p.build());
        assertThat(file.statedSide()).isEqualTo(Side.DUAL);
        assertThat(file.value(Rational.of(-1, 3))).isEqualTo(Rational.of(1, 3));

        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        file.write(Format.CBF, bytes);
        assertThat(bytes.toString(UTF_8)).contains("MIN", "PSDCON").doesNotContain("PSDVAR");
        assertThat(Samples.read(bytes.toByteArray()).problem()).isEqualTo(p.build());
    }

    @Test
    void aPackedMatrixIsTheMatrix() throws IOException {
        String packed = LMI.substring(0, LMI.indexOf("PSDCON")) + "CON\n4 2\nL- 1\nSVECPSD 3\nOBJACOORD\n1\n0 1\n"
                + "ACOORD\n3\n0 0 1\n1 0 1\n3 0 1\nBCOORD\n2\n0 -2\n2 " + Math.sqrt(2) + "\n";
        assertThat(Samples.read(packed).problem()).isEqualTo(Samples.read(LMI).problem());
        assertThat(Samples.read(packed).warnings()).singleElement().asString().contains("sqrt(2)");
    }

    @Test
    void aSolutionIsInTheFilesOwnVariables() throws IOException {
        ProblemFile file = Samples.read(MIXED);
        String text = "PRIMVAR\n-1/3\n0\n\nPRIMPSDVAR\n2/3\n1/2\n2/3\n\nDUALVAR\n3\n0\n-1\n\n";
        Solution solution = solution(text, file);
        assertThat(solution.x().getExact(2, 0, 0)).isEqualTo(Rational.of(11, 3));
        assertThat(file.problem().apply(solution.x())).containsExactly(new double[] {1, -4}, within(1e-15));
        assertThat(solution.y().toArray()).containsExactly(-3, 1);
        assertThat(solution.z().toArray(1)).isDeepEqualTo(new double[][] {{3, -3}, {-3, 3}});
        assertThat(written(solution, file)).isEqualTo(text);
        assertThatThrownBy(() -> solution(text.replace("-1/3\n0", "-1/3\n1"), file))
                .hasMessageContaining("input:3: this number of PRIMVAR must be 0");
        assertThatThrownBy(() -> solution("PRIMVAR\n0\n0\n", file)).hasMessageContaining("PRIMPSDVAR is missing");
    }

    @Test
    void anLmisSolutionHasItsDualMatrix() throws IOException {
        ProblemFile file = Samples.read(LMI);
        String text = "PRIMVAR\n1\n\nDUALVAR\n0\n\nDUALPSDVAR\n0.5\n-0.5\n0.5\n\n";
        Solution solution = solution(text, file);
        assertThat(file.problem().apply(solution.x())).isEqualTo(file.problem().rightHandSide());
        assertThat(file.value(file.problem().objective().dot(solution.x()))).isEqualTo(1);
        assertThat(written(solution, file)).isEqualTo(text);
    }

    @Test
    void marksAreDroppedOnlyOnRequest() throws IOException {
        byte[] marked = (MIXED + "INT\n1\n0\nPSDVARRANK1\n1\n0\n").getBytes(UTF_8);
        assertThat(ProblemFile.read(new ByteArrayInputStream(marked), "input", Set.of(ReadOption.RELAX))
                        .problem())
                .isEqualTo(mixed());
        assertThatThrownBy(() -> Samples.read(marked)).hasMessageContaining("input:50: INT asks for integer variables");
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                arguments("# nothing\n", 1, "only comments"),
                arguments("# SDPA\n1\n1\n", 2, "comments start with *"),
                arguments(MIXED.replace("VER\n3", "VER\n5"), 2, "version 5"),
                arguments(MIXED.replace("MAX", "UP"), 5, "MIN or MAX"),
                arguments(MIXED.replace("OBJSENSE\nMAX", "\n"), 48, "OBJSENSE is missing"),
                arguments(MIXED.replace("L- 1", "EXP 4"), 13, "an exponential cone's size"),
                arguments(MIXED.replace("L- 1", "GMEAN 3"), 13, "'GMEAN' is a cone that is not supported"),
                arguments(MIXED.replace("L- 1", "@0:POW* 3"), 13, "needs POW*CONES"),
                arguments(MIXED + "POWCONES\n1 2\n2\n1\n0\n", 53, "must be positive"),
                arguments(MIXED + "POWCONES\n1 3\n2\n1\n1\n", 53, "1 fewer weights"),
                arguments(MIXED.replace("L- 1", "QR 1"), 13, "out of range"),
                arguments(MIXED.replace("L- 1", "SVECPSD 2"), 13, "no triangle"),
                arguments(MIXED.replace("2 2\n", "3 2\n"), 12, "states 3 scalars, but its cones hold 2"),
                arguments(MIXED.replace("0 1 0 3", "0 2 0 3"), 24, "row '2' is out of range"),
                arguments(MIXED.replace("0 1 9", "0 2 9"), 41, "variable's number '2' is out of range"),
                arguments(MIXED.replace("0 1 9", "0 1 9,5"), 41, "decimal comma"),
                arguments(MIXED.replace("0 1 9", "0 1 nan"), 41, "finite"),
                arguments(MIXED.replace("0 1 9", "0 0 9"), 41, "line 40 and line 41"),
                arguments(MIXED.replace("1\n0 1 0 3", "2\n0 1 0 3\n0 0 1 4"), 25, "mirror image differ"),
                arguments(MIXED.replace("1\n0 1 0 3", "3\n0 1 0 3\n0 0 1 3\n0 0 1 3"), 26, "line 25 and line 26"),
                arguments(MIXED.replace("1\n0 1 0 3", "3\n0 1 0 3\n0 0 1 3\n0 1 0 3"), 26, "line 24 and line 26"),
                arguments(MIXED.replace("ACOORD\n4", "ACOORD\n5"), 45, "1 fewer lines"),
                arguments(MIXED.replace("ACOORD\n4", "ACOORD\n3"), 43, "more lines"),
                arguments(MIXED.replace("2 4\n", ""), 47, "cut off within BCOORD"),
                arguments(MIXED + "BCOORD\n0\n", 49, "twice"),
                arguments(MIXED + "DCOORD\n1\n0 0 0 1\n", 51, "needs PSDCON"),
                arguments(MIXED + "CHANGE\n", 49, "sequence"),
                arguments(MIXED + "QCOORD\n", 49, "unknown keyword"),
                arguments("VER\n1\nOBJSENSE\nMIN\nPSDVAR\n1\n9000\nPSDCON\n1\n9000\n", 10, "above the limit"));
    }

    @ParameterizedTest(name = "{2}")
    @MethodSource
    void faults(String text, int line, String cause) {
        assertThatThrownBy(() -> Samples.read(text))
                .isInstanceOf(FormatException.class)
                .hasMessageStartingWith("input:" + line + ": ")
                .hasMessageContaining(cause);
    }
}
