package org.facialreduction.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Face;
import org.facialreduction.api.Options;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Reduction;
import org.facialreduction.api.Side;
import org.facialreduction.core.Backends;
import org.facialreduction.core.FacialReduction;
import org.facialreduction.core.generate.FaceAngle;
import org.facialreduction.io.CertificateFile;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The problems with known answers, which are other people's data and so lie outside the repository. */
class KnownAnswersTest {
    @TempDir
    Path folder;

    private record Row(String file, String side, String status, String ranks) {
        Problem problem() {
            return SharedProblems.read(file).problem();
        }

        boolean isSmall() {
            Problem problem = problem();
            return problem.constraints().size() <= 400
                    && problem.blocks().stream().mapToInt(Block::size).sum() <= 100;
        }
    }

    private static Stream<DynamicTest> tests(Function<Row, Stream<DynamicTest>> ofRow) throws IOException {
        return SharedProblems.tests("expected.tsv", f -> ofRow.apply(new Row(f.get(0), f.get(1), f.get(2), f.get(3))));
    }

    @TestFactory
    Stream<DynamicTest> everyRowHoldsAndVerifies() throws IOException {
        return tests(row -> (row.isSmall() ? Stream.of("openblas", "ojalgo", "ejml", "mtj") : Stream.of("openblas"))
                .map(backend -> dynamicTest(row.file + " " + row.side + " " + backend, () -> holds(row, backend))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"openblas", "ojalgo", "ejml", "mtj"})
    void aProblemWithFreeVariablesHoldsAndVerifies(String backend) {
        holds(new Row("sedumi/cprank_1.mat", "dual", "reduced", "1,0,1,0,1,1,1,1,1,8,9"), backend);
    }

    private void holds(Row row, String backend) {
        Path input = SharedProblems.path(row.file);
        Path certificate = folder.resolve("certificate.json");
        JsonNode result = Run.fr(
                        "reduce",
                        input,
                        "--side",
                        row.side,
                        "--backend",
                        backend,
                        "--certificate",
                        certificate,
                        "--json")
                .exits(row.status.equals("infeasible") ? 3 : 0)
                .json();
        assertThat(result.get("status").asText()).isEqualTo(row.status);
        if (row.status.equals("reduced")) {
            assertThat(result.get("faceRanks")).hasToString("[" + row.ranks + "]");
        }
        Run.fr("verify", input, certificate).exits(0);
    }

    @TestFactory
    Stream<DynamicTest> reducedProblemsStaySparse() throws IOException {
        return tests(any -> Stream.of(any)
                .filter(row -> row.status.equals("reduced"))
                .map(row -> dynamicTest(row.file, () -> {
                    Problem problem = row.problem();
                    int growth = row.file.contains("gpp") || row.file.contains("qap") ? 1 : 2;
                    assertThat(entries(reduce(problem, row.side).reducedProblem()))
                            .isLessThanOrEqualTo(growth * entries(problem));
                })));
    }

    @TestFactory
    Stream<DynamicTest> unitsAndDependentRowsLeaveTheFace() throws IOException {
        return tests(any -> Stream.of(any)
                .filter(row -> row.file.matches("sdplib/(qap[57]|hinf).*"))
                .map(row -> dynamicTest(row.file, () -> {
                    Reduction plain = reduce(row.problem(), row.side);
                    for (int seed = 0; seed < 3; seed++) {
                        Reduction disguised = reduce(rescaled(row.problem(), new SplittableRandom(seed)), row.side);
                        assertThat(disguised.status()).isEqualTo(plain.status());
                        assertThat(disguised.face().ranks())
                                .isEqualTo(plain.face().ranks());
                    }
                })));
    }

    @ParameterizedTest
    @ValueSource(strings = {"degree-2", "degree-4-idle", "degree-4-unbounded", "degree-10"})
    void staircasesGiveTheirTrueBases(String name) throws IOException {
        List<String> lines = Files.readAllLines(SharedProblems.path("staircase/" + name + ".basis.txt"));
        Basis.Builder truth = Basis.builder(lines.size(), lines.get(0).split(" ", -1).length);
        for (int i = 0; i < lines.size(); i++) {
            String[] values = lines.get(i).split(" ", -1);
            for (int j = 0; j < values.length; j++) {
                truth.add(i, j, Double.parseDouble(values[j]));
            }
        }
        Path certificate = folder.resolve("certificate.json");
        Run.fr("reduce", SharedProblems.path("staircase/" + name + ".dat-s"), "--certificate", certificate)
                .succeeds();
        assertThat(FaceAngle.between(
                        CertificateFile.read(certificate).face(),
                        new Face(List.of(truth.build())),
                        Backends.preferred()))
                .isLessThan(1e-10);
    }

    @Test
    void hybridLyapGoesBeyondTheDiagonalMethod() {
        JsonNode ranks = Run.fr("reduce", SharedProblems.path("sedumi/hybridLyap.mat"), "--json")
                .exits(0)
                .json()
                .get("faceRanks");
        int[] diagonal = {6, 56, 11, 1, 1, 0, 11, 1, 1, 0, 11, 11};
        for (int k = 0; k < diagonal.length; k++) {
            assertThat(ranks.get(k).asInt()).isLessThanOrEqualTo(diagonal[k]);
        }
    }

    private static Reduction reduce(Problem problem, String side) {
        return FacialReduction.create()
                .reduce(problem, Options.defaults().withSide(Side.valueOf(side.toUpperCase(Locale.ROOT))));
    }

    private static int entries(Problem problem) {
        return problem.constraints().stream().mapToInt(BlockMatrix::entryCount).sum();
    }

    /** Adds five dependent rows, then scales rows by up to 2^±20 and variables by up to 2^±7. */
    private static Problem rescaled(Problem problem, SplittableRandom random) {
        double[][] units = problem.blocks().stream()
                .map(block -> random.doubles(block.size(), -7, 7)
                        .map(e -> Math.pow(2, e))
                        .toArray())
                .toArray(double[][]::new);
        double[] b = problem.rightHandSide();
        Problem.Builder builder = Problem.builder(problem.blocks());
        for (int i = 0; i < b.length + 5; i++) {
            double[] y = new double[b.length];
            double scale = Math.pow(2, random.nextDouble(-20, 20));
            y[i % b.length] = scale;
            y[random.nextInt(b.length)] += i < b.length ? 0 : 0.3 * scale;
            builder.constrain(
                    inUnits(problem.adjoint(y), units),
                    IntStream.range(0, b.length).mapToDouble(k -> y[k] * b[k]).sum());
        }
        return builder.minimize(inUnits(problem.objective(), units)).build();
    }

    private static BlockMatrix inUnits(BlockMatrix a, double[][] units) {
        BlockMatrix.Builder scaled = BlockMatrix.builder(a.blocks());
        for (int k = 0; k < a.entryCount(); k++) {
            double[] d = units[a.block(k)];
            scaled.add(a.block(k), a.row(k), a.column(k), a.value(k) * d[a.row(k)] * d[a.column(k)]);
        }
        return scaled.build();
    }
}
