package org.facialreduction.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Solution;
import org.facialreduction.cli.shell.Console;
import org.facialreduction.io.ProblemFile;
import org.facialreduction.io.SolutionFile;
import org.junit.jupiter.api.Test;

/** {@code fr csdp}, as the programs that call CSDP see it. */
class CsdpTest extends Workspace {
    private static final String NUMBER = "-?\\d\\.\\d{18}e[+-]\\d\\d ";

    /** 3y₁ + 5y₂ = 1 as two inequalities, and 0 ≤ y₁ ≤ 1/4; minimise y₁. */
    private static final String ODD_LINE = """
            2
            1
            -4
            1 0
            0 1 1 1 1
            0 1 2 2 -1
            0 1 4 4 -0.25
            1 1 1 1 3
            1 1 2 2 -3
            1 1 3 3 1
            1 1 4 4 -1
            2 1 1 1 5
            2 1 2 2 -5
            """;

    private Run csdp(String goal, Object... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Console console = new Console(
                InputStream.nullInputStream(),
                new PrintStream(out, true, UTF_8),
                new PrintStream(err, true, UTF_8),
                false);
        int status = Main.csdp(
                console, folder, goal, Arrays.stream(args).map(Object::toString).toList());
        assertThat(err.size()).as("Macaulay2 takes standard error for a crash").isZero();
        return new Run(status, out.toString(UTF_8), "");
    }

    private Run solve(String problem) throws IOException {
        return csdp("", file("p", problem), file("s"));
    }

    private Solution written() throws IOException {
        return SolutionFile.read(file("s"), ProblemFile.read(file("p")).problem())
                .solution();
    }

    @Test
    void theLastLineSaysWhatIsProved() throws IOException {
        String proved = "fr: proved for the numbers as written: ";
        String last = lastLine(solve(INTERIOR).exits(0));
        assertThat(last).startsWith(proved);
        String[] bounds = last.substring(proved.length()).split(" <= dual optimum <= ", -1);
        assertThat(Double.parseDouble(bounds[0])).isBetween(2 - 1e-7, 2.0);
        assertThat(Double.parseDouble(bounds[1])).isBetween(2.0, 2 + 1e-7);
        assertThat(lastLine(solve("1\n1\n1\n-1\n1 1 1 1 1\n").exits(1))).isEqualTo(proved + "that side is infeasible");
    }

    private static String lastLine(Run run) {
        return run.out().lines().reduce((earlier, later) -> later).orElseThrow();
    }

    @Test
    void printsAndWritesWhatCsdpDoes() throws IOException {
        assertThat(solve(INTERIOR).exits(0).out())
                .contains(
                        "\nSuccess: SDP solved\nPrimal objective value: 2.0000000e+00 \nDual objective value: 2.0000000e+00 \n")
                .containsPattern("Relative primal infeasibility: .* \nRelative dual infeasibility: .* \n")
                .containsPattern("DIMACS error measures:( -?\\d\\.\\d\\de[+-]\\d\\d){6}\n");
        assertThat(Files.readString(file("s")))
                .matches(NUMBER + "\n(1 1 \\d \\d " + NUMBER + "\n)+(2 1 \\d \\d " + NUMBER + "\n)+");
        assertThat(written().y().value(0)).isCloseTo(-1, within(1e-7));
        csdp("", file("p"), file("s"), file("s")).exits(0);
    }

    @Test
    void aCallerThatWantsAPointGetsAShortOneOnTheFace() throws IOException {
        csdp("feasible", file("p", ODD_LINE), file("s")).exits(0);
        String[] y = Files.readAllLines(file("s")).get(0).split(" ", -1);
        BigDecimal first = new BigDecimal(y[0]).multiply(BigDecimal.valueOf(64));
        BigDecimal second = new BigDecimal(y[1]).multiply(BigDecimal.valueOf(64));
        assertThat(3 * first.intValueExact() + 5 * second.intValueExact()).isEqualTo(64);
        assertThat(first.intValueExact()).isStrictlyBetween(0, 16);
        solve(ODD_LINE).exits(0);
        assertThat(written().y().toArray()[1]).isCloseTo(-0.2, within(1e-7));
    }

    @Test
    void anEmptySideHasItsCodeAndItsCertificate() throws IOException {
        assertThat(solve("1\n1\n2\n-2\n1 1 1 1 1\n1 1 2 2 1\n").exits(1).out())
                .contains("Success: SDP is primal infeasible", "a'*y=-1.00000e+00");
        assertThat(written().y().value(0)).isCloseTo(-0.5, within(1e-12));
        assertThat(written().z().get(0, 1, 1)).isCloseTo(0.5, within(1e-8));
        for (String objective : List.of("0", "1")) {
            assertThat(solve("1\n1\n2\n" + objective + "\n0 1 2 2 4\n1 1 1 1 1\n")
                            .exits(2)
                            .out())
                    .contains("Success: SDP is dual infeasible", "tr(CX)=1.00000e+00");
            assertThat(written().x().get(0, 0, 0)).isCloseTo(0, within(1e-8));
            assertThat(written().x().get(0, 1, 1)).isCloseTo(0.25, within(1e-8));
        }
    }

    @Test
    void weakInfeasibilityHasAnApproximateCertificate() throws IOException {
        assertThat(solve(WEAKLY_INFEASIBLE).exits(1).out()).contains("weak");
        Solution ray = written();
        BlockMatrix z = ray.z();
        assertThat(2 * ray.y().toArray()[1]).isCloseTo(1, within(1e-12));
        assertThat(z.get(0, 1, 1)).isBetween(0.0, 1e-7);
        assertThat(z.get(0, 0, 0) * z.get(0, 1, 1)).isGreaterThan(0.999 * z.get(0, 0, 1) * z.get(0, 0, 1));
    }

    @Test
    void aDualityGapIsNoSuccess() throws IOException {
        assertThat(solve("2\n1\n3\n0 1\n0 1 2 2 -1\n1 1 1 1 1\n2 1 2 2 1\n2 1 1 3 1\n")
                        .exits(7)
                        .out())
                .doesNotContain("Success")
                .contains("Failure: return code is 7", "duality gap");
    }

    @Test
    void readsParamCsdp() throws IOException {
        file("param.csdp", "# quiet\n PrintLevel = 0\nperturbobj=0\n");
        assertThat(solve(INTERIOR).exits(0).out()).isEmpty();
        file("param.csdp", "maxiter=1\nspeed=9\nobjtol=soon\n");
        assertThat(solve(INTERIOR).exits(4).out())
                .contains("unrecognized parameter, speed", "objtol needs a number", "Failure: return code is 4");
    }

    @Test
    void badCallsHaveCsdpsCodesAndChangeNoFile() throws IOException {
        Path problem = file("p", INTERIOR);
        Path old = file("s", "old");
        csdp("").exits(200);
        csdp("", problem, old, old, old).exits(200);
        assertThat(csdp("quick", problem).exits(200).out()).contains("FR_CSDP_GOAL");
        assertThat(csdp("", file("missing"), old).exits(201).out()).contains("no such file");
        csdp("", problem, old, old).exits(202);
        csdp("", problem, file("no/folder")).exits(204);
        csdp("", problem, problem).exits(204);
        assertThat(old).hasContent("old");
        assertThat(problem).hasContent(INTERIOR);
        assertThat(files()).containsExactly("p", "s");
    }

    @Test
    void takesTheInitialSolutionsThatCsdpTakes() throws IOException {
        Path problem = file("p", ODD_LINE);
        for (String initial :
                List.of("1\n2\n1 1 1 1 1\n", "1 2 3\n2 1 1 1 1\n2 1 1 1 2\n", "nan -inf\n1 1\n1 1 1e999")) {
            csdp("", problem, file("s"), file("initial", initial)).exits(0);
        }
        for (String initial : List.of("1\n", "1\n2\n1 1 1 1\n", "1\n2\n1 1 1 1 one\n")) {
            csdp("", problem, file("s"), file("initial", initial)).exits(202);
        }
    }

    @Test
    void readsTheSurplusNumbersThatCoqWrites() throws IOException {
        assertThat(solve("\"\"\n1\n1\n2\n1 1 1\n0 1 1 1 3\n0 1 2 2 0.0\n1 1 1 1 1\n1 1 2 2 1\n")
                        .exits(0)
                        .out())
                .contains("Dual objective value: 3.0000000e+00");
    }
}
