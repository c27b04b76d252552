package org.facialreduction.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.facialreduction.cli.Run.fr;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.facialreduction.api.Block;
import org.facialreduction.cli.shell.Words;
import org.facialreduction.io.Format;
import org.facialreduction.io.ProblemFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReduceCommandTest extends Workspace {
    @ParameterizedTest
    @ValueSource(strings = {"openblas", "ojalgo", "ejml", "mtj"})
    void jsonHasTheDocumentedKeys(String backend) {
        JsonNode result = fr("reduce", staircase(3), "--backend", backend, "--json")
                .succeeds()
                .json();
        assertThat(result.get("status").asText()).isEqualTo("reduced");
        assertThat(result.get("side").asText()).isEqualTo("primal");
        assertThat(result.get("backend").asText()).isEqualTo(backend);
        assertThat(result.get("faceRanks")).hasToString("[4]");
        assertThat(result.get("steps").asInt()).isEqualTo(3);
        assertThat(result.get("objectiveOffset")).hasToString("0.0");
        assertThat(result.get("seconds").asDouble()).isPositive();
        assertThat(result.at("/singularityDegree/upper").asInt()).isEqualTo(3);
        assertThat(result.get("infeasibility").isNull()).isTrue();
        assertThat(result.get("exact")).hasToString("false");
        assertThat(result.at("/original/order").asInt()).isEqualTo(7);
        assertThat(result.at("/reduced/order").asInt()).isEqualTo(4);
    }

    @Test
    void saysWhatWasFoundAndWhatToDoNext() throws IOException {
        Path problem = file("my problem.dat-s", ZERO_CORNER);
        Run run = fr("reduce", problem, "-o", file("r.dat-s"), "--certificate", file("c.json"))
                .succeeds();
        assertThat(run.out())
                .contains("to a face of rank 1 of 2", "exact arithmetic", "Next: csdp " + file("r.dat-s"))
                .contains("fr lift '" + problem + "' " + file("c.json"));
        assertThat(files()).containsExactly("c.json", "my problem.dat-s", "r.dat-s");
        assertThat(ProblemFile.read(file("r.dat-s")).problem().blocks())
                .extracting(Block::size)
                .containsExactly(1);
    }

    @Test
    void advisesOnlyWhatCanBeDone() throws IOException {
        Path problem = file("p.dat-s", ZERO_CORNER);
        assertThat(fr("reduce", problem, "-o", file("r.mat")).succeeds().out()).contains("write it as .dat-s");
        assertThat(fr("reduce", problem, "-o", file("reduced.sol")).succeeds().out())
                .doesNotContain("csdp ");
        assertThat(Run.withInput(ZERO_CORNER, "reduce", "-", "-o", file("r"), "--certificate", file("c"))
                        .out())
                .contains("fr lift INPUT " + file("c"));
        assertThat(fr("reduce", staircase(2), "--time-limit", 0).exits(4).out())
                .contains("Nothing was cut")
                .doesNotContain("Next:");
        assertThat(Words.shellWord(Path.of("-x"))).isEqualTo("./-x");
    }

    @Test
    void saysWhyItTurnedToTheDualSide() throws IOException {
        Path problem = file("p.dat-s", PINNED_LMI);
        assertThat(fr("reduce", problem).succeeds().out())
                .contains("reduced on the dual side")
                .containsPattern("primal side +strictly feasible");
        assertThat(fr("reduce", problem, "--side", "dual").succeeds().out()).doesNotContain("strictly feasible");
    }

    @Test
    void saysWhenAPlotHasNoRates() throws IOException {
        Path plot = file("rates.svg");
        assertThat(fr("reduce", file("p.dat-s", ZERO_CORNER), "--plot", plot)
                        .exits(0)
                        .err())
                .contains("the plot shows no rates, since the exact sieve needed no path");
        assertThat(Files.readString(plot)).contains("the exact sieve needed no path");
        assertThat(fr("reduce", staircase(2), "--plot", plot, "--time-limit", 0)
                        .exits(4)
                        .err())
                .contains("no path got far enough");
        fr("reduce", staircase(2), "--plot", plot).succeeds();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aNameCannotSteerTheTerminal() throws IOException {
        String name = "p" + (char) 27 + "[2J";
        fr("reduce", file(name)).isRefused("p?[2J: no such file");
        assertThat(fr("reduce", file(name, ZERO_CORNER)).succeeds().out()).contains("p?[2J: reduced");
    }

    @Test
    void aStrictlyFeasibleProblemComesOutAsItWentIn() throws IOException {
        Path problem = file("p.dat-s", INTERIOR);
        assertThat(fr("reduce", problem, "-o", file("r.dat-s")).succeeds().out())
                .contains("strictly feasible on both sides");
        assertThat(ProblemFile.read(file("r.dat-s")).problem())
                .isEqualTo(ProblemFile.read(problem).problem());
    }

    @Test
    void theOffsetHasTheSignOfTheInputFormat() throws IOException {
        Path sdpa = file("p.dat-s", PINNED_LMI);
        ProblemFile.write(ProblemFile.read(sdpa).problem(), file("p.mat"));
        JsonNode fromSdpa =
                fr("reduce", sdpa, "--side", "dual", "--json").succeeds().json();
        JsonNode fromSedumi = fr("reduce", file("p.mat"), "--side", "dual", "--json")
                .succeeds()
                .json();
        assertThat(fromSdpa.get("objectiveOffset").asDouble()).isCloseTo(5, within(1e-12));
        assertThat(fromSedumi.get("objectiveOffset").asDouble()).isCloseTo(-5, within(1e-12));
        assertThat(fr("reduce", sdpa, "--side", "dual").out()).contains("original = reduced + 5");
    }

    @Test
    void aChangeOfFormatFlipsTheSign() throws IOException {
        Run run = fr("reduce", file("p.dat-s", PINNED_LMI), "--side", "dual", "-o", file("r.mat"))
                .succeeds();
        assertThat(run.out()).contains("original = 5 - reduced");
        assertThat(ProblemFile.read(file("r.mat")).format()).isEqualTo(Format.SEDUMI);
    }

    @Test
    void anInfeasibleProblemGetsACertificateButNoReducedProblem() throws IOException {
        Path problem = file("p.dat-s", WEAKLY_INFEASIBLE);
        Run run = fr("reduce", problem, "-o", file("r.dat-s"), "--certificate", file("c.json"))
                .exits(3);
        assertThat(run.out()).contains("infeasible on the primal side", "r.dat-s was not written");
        assertThat(files()).containsExactly("c.json", "p.dat-s");
        assertThat(fr("verify", problem, file("c.json")).succeeds().out()).contains("the primal side is infeasible");

        JsonNode result = fr("reduce", problem, "--json").exits(3).json();
        assertThat(result.get("infeasibility").asText()).isEqualTo("weak");
        assertThat(result.get("reduced").isNull()).isTrue();
    }

    @Test
    void outOfTimeIsUndecidedAndStillValid() {
        Path problem = staircase(3);
        JsonNode result = fr(
                        "reduce",
                        problem,
                        "--time-limit",
                        0,
                        "--json",
                        "-o",
                        file("r.dat-s"),
                        "--certificate",
                        file("c.json"))
                .exits(4)
                .json();
        assertThat(result.get("status").asText()).isEqualTo("undecided");
        assertThat(result.get("reason").asText()).contains("time");
        assertThat(file("r.dat-s")).isNotEmptyFile();
        fr("verify", problem, file("c.json")).succeeds();
    }

    @Test
    void worksInAPipeline() {
        Run run = Run.withInput(ZERO_CORNER, "reduce", "-", "-o", "-").exits(0);
        assertThat(run.err()).startsWith("standard input: reduced");
        JsonNode again =
                Run.withInput(run.out(), "reduce", "-", "--json").succeeds().json();
        assertThat(again.get("status").asText()).isEqualTo("strictly-feasible");
        assertThat(again.get("faceRanks")).hasToString("[1]");
    }

    @Test
    void progressGoesToStandardErrorWhenAskedFor() {
        Run run = fr("reduce", staircase(2), "--progress", "--json").exits(0);
        assertThat(run.err())
                .containsPattern("\\[\\d+\\.\\d\\d s] pass 2 \\(primal\\), step \\d+, alpha \\d\\.\\de-\\d");
        assertThat(run.json().get("steps").asInt()).isEqualTo(2);
    }

    @Test
    void neverWritesOverTheInputOrAnotherOutput() throws IOException {
        Path problem = file("p.dat-s", ZERO_CORNER);
        Path link = Files.createSymbolicLink(file("link"), problem);
        fr("reduce", problem, "-o", problem).isRefused("is an input");
        fr("reduce", problem, "--plot", link).isRefused("is an input");
        fr("reduce", problem, "-o", file("x"), "--certificate", file("./x")).isRefused("two outputs");
        fr("reduce", problem, "-o", "-", "--certificate", "-").isRefused("standard output");
        assertThat(problem).hasContent(ZERO_CORNER);
        assertThat(files()).containsExactly("link", "p.dat-s");
    }

    @Test
    void checksTheOutputsBeforeReading() throws IOException {
        Path broken = file("p.dat-s", "not a problem");
        fr("reduce", broken, "--certificate", file("missing/c.json")).isRefused("missing/c.json");
        fr("reduce", broken, "-o", folder).isRefused(folder + ":");
    }

    @Test
    void badInputIsLocatedAndLeavesOldOutputsAlone() throws IOException {
        Path old = file("r.dat-s", "old");
        fr("reduce", file("p.dat-s", ZERO_CORNER + "2 1 3 3 1\n"), "-o", old).isRefused("p.dat-s:8:");
        fr("reduce", file("absent"), "-o", old).isRefused("absent", "no such file");
        assertThat(old).hasContent("old");
        assertThat(files()).containsExactly("p.dat-s", "r.dat-s");
    }

    @Test
    void badOptionsAreNamed() throws IOException {
        Path problem = file("p.dat-s", ZERO_CORNER);
        fr("reduce", problem, "--backend", "mkl", "-o", file("r"))
                .isRefused("'mkl'", "openblas", "ojalgo", "ejml", "mtj");
        fr("reduce", problem, "--side", "left").isRefused("--side", "'left'");
        fr("reduce", problem, "--time-limit", -1).isRefused("--time-limit", "-1");
        fr("reduce", problem, "--time-limit", "NaN").isRefused("--time-limit");
        fr("reduce", problem, "--time-limit", "1d").isRefused("--time-limit", "'1d' is not a plain number");
        fr("reduce", problem, "--plot", file("rates.PNG")).isRefused("only SVG");
        fr("reduce", problem, "-o", "").isRefused("--output", "name is empty");
        fr("reduce", problem, "-o", file("new") + "/").isRefused("names a directory");
        fr("reduce", problem, "-o", folder + "/caf\ufffd").isRefused("encoding");
        fr("reduce", problem, "--time-limit", "1e300").succeeds();
        assertThat(files()).containsExactly("p.dat-s");
    }
}
