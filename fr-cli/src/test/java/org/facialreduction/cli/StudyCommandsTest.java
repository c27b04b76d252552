package org.facialreduction.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.facialreduction.cli.Run.fr;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code fr path}, {@code fr generate} and {@code fr compare}. */
class StudyCommandsTest extends Workspace {
    @Test
    void pathEndsAtExactlyAlpha() throws IOException {
        // X = diag(α, 3 + α), and Z = αX⁻¹.
        JsonNode point = fr("path", file("p.dat-s", ZERO_CORNER), "--alpha", "1e-3", "--json")
                .succeeds()
                .json();
        assertThat(point.get("alpha").asDouble()).isEqualTo(1e-3);
        assertThat(point.get("iterations").asInt()).isPositive();
        assertThat(point.at("/X/0/0/0").asDouble()).isCloseTo(1e-3, within(1e-12));
        assertThat(point.at("/X/0/1/1").asDouble()).isCloseTo(3.001, within(1e-12));
        assertThat(point.at("/Z/0/0/0").asDouble()).isCloseTo(1, within(1e-10));
        assertThat(point.at("/y/1").asDouble()).isCloseTo(1e-3 / 3.001, within(1e-12));
        assertThat(point.at("/eigenvaluesX/0").asDouble()).isCloseTo(3.001, within(1e-12));
        assertThat(point.at("/eigenvaluesZ/0").asDouble()).isCloseTo(1, within(1e-10));
        assertThat(point.get("primalResidual").asDouble()).isCloseTo(Math.sqrt(2) * 1e-3, within(1e-12));
        assertThat(point.get("complementarity").asDouble()).isCloseTo(2e-3, within(1e-12));
    }

    @Test
    void pathShowsTheThreeGroupsOfDegreeTwo() throws IOException {
        Run run = fr("path", staircase(2), "--alpha", "1e-10", "--plot", file("p.svg"))
                .succeeds();
        assertThat(run.out()).containsPattern("spectrum X +4 from \\S+ to \\S+; 1 at \\S+; 1 at");
        assertThat(Files.readString(file("p.svg"))).contains("<title>stairs.dat-s</title>", "<polyline");
    }

    @Test
    void pathAnswersAnEmptySetAndRefusesABadAlpha() throws IOException {
        Path problem = file("p.dat-s", WEAKLY_INFEASIBLE);
        assertThat(fr("path", problem).exits(3).out()).contains("infeasible");
        fr("path", problem, "--alpha", 0).isRefused("alpha");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            staircase --levels 2,3 --rank 4 --idle-rows 1 --unbounded | 4 | 2
            wei-wolkowicz -n 10 -m 12 --rank 4 --gap 2 --optimal-set | 4 | 2
            wei-wolkowicz -n 10 -m 12 --rank 4 --gap 2 | 10 | 0
            graph-partition -n 12 | 11 | 1
            qap --size 4 | 10 | 1
            """)
    void reduceFindsTheFaceThatGenerateWrites(String family, int rank, int degree) throws IOException {
        Object[] files = {"-o", file("p.dat-s"), "--face", file("face.json")};
        fr(Stream.concat(Stream.of(("generate " + family).split(" ")), Stream.of(files))
                        .toArray())
                .succeeds();
        JsonNode truth = Run.parse(Files.readString(file("face.json")));
        assertThat(truth.at("/basis/0/columns").asInt()).isEqualTo(rank);
        assertThat(truth.at("/basis/0/entries/0/0").asInt()).isEqualTo(1);
        assertThat(truth.get("singularityDegree").asInt()).isEqualTo(degree);
        JsonNode found = fr("reduce", file("p.dat-s"), "--side", "primal", "--json")
                .succeeds()
                .json();
        assertThat(found.get("faceRanks")).isEqualTo(truth.get("faceRanks"));
    }

    @Test
    void generateIsSeeded() {
        String first = fr("generate", "staircase", "--seed", 5).succeeds().out();
        assertThat(fr("generate", "staircase", "--seed", 5).out()).isEqualTo(first);
        assertThat(fr("generate", "staircase", "--seed", 6).out()).isNotEqualTo(first);
    }

    @Test
    void generateRefusesWhatDescribesNoProblem() throws IOException {
        fr("generate").isRefused("staircase", "qap");
        fr("generate", "staircase", "--rank", 2, "--random-rows", 9, "-o", file("p"))
                .isRefused("at most 2");
        fr("generate", "staircase", "--degree", 2, "--levels", "1,1").isRefused("not both");
        fr("generate", "staircase", "--rank", 100_000).isRefused("FR_JAVA_OPTS");
        assertThat(files()).isEmpty();
    }

    @Test
    void compareHasARowForEachBackend() {
        Path problem = staircase(2);
        JsonNode rows = fr("compare", problem, "--json").succeeds().json().get("rows");
        assertThat(rows.findValuesAsText("backend")).containsExactlyInAnyOrder("openblas", "ojalgo", "ejml", "mtj");
        assertThat(rows).allSatisfy(row -> {
            assertThat(row.get("faceRanks")).hasToString("[4]");
            for (String key : List.of("angle", "residual", "exposure")) {
                assertThat(row.get(key).asDouble(1)).as(key).isLessThan(1e-10);
            }
            assertThat(row.get("smallestAlpha").asDouble()).isStrictlyBetween(0.0, 1e-3);
        });
        assertThat(fr("compare", problem, "--backend", "ejml,mtj")
                        .succeeds()
                        .out()
                        .lines())
                .hasSize(3);
        fr("compare", problem, "--backend", "mkl").isRefused("'mkl'");
    }

    @Test
    void theLadderIsMeasuredAgainstTheTruth() {
        JsonNode rows = fr("compare", "--backend", "openblas", "--json")
                .succeeds()
                .json()
                .get("rows");
        assertThat(rows).hasSize(11);
        assertThat(rows)
                .allSatisfy(row -> assertThat(row.get("status").asText()).isNotIn("failed", "infeasible"));
        assertThat(rows)
                .filteredOn(row -> row.get("status").asText().equals("reduced"))
                .hasSizeGreaterThan(rows.size() / 2)
                .allSatisfy(row -> assertThat(row.get("angle").asDouble(1)).isLessThan(1e-8));
    }
}
