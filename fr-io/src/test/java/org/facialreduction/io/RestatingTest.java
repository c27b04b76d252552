package org.facialreduction.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;
import org.facialreduction.api.Solution;
import org.facialreduction.api.SparseVector;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Whatever a format restates, its file has the problem's points with their values, and solutions find their way back. */
class RestatingTest {
    private static final int CASES = 100;

    private final Random random = new Random(7);

    /** A problem with any kinds of block, in any order, and a solution that is feasible on both sides. */
    private record Planted(Problem problem, Solution solution) {}

    private Planted plant() {
        List<Block> kinds = List.of(
                Block.free(2),
                Block.nonnegative(2),
                Block.lorentz(3),
                Block.rotatedLorentz(4),
                Block.semidefinite(3),
                Block.hermitian(3));
        List<Block> blocks = random.ints(1 + random.nextInt(5), 0, kinds.size())
                .mapToObj(kinds::get)
                .toList();
        BlockMatrix x = matrix(blocks, true, true);
        BlockMatrix z = matrix(blocks, true, false);
        double[] y = random.ints(1 + random.nextInt(4), -3, 4).asDoubleStream().toArray();
        Problem.Builder problem = Problem.builder(blocks);
        BlockMatrix.Builder objective = problem.matrix().add(1, z);
        for (double multiplier : y) {
            BlockMatrix a = matrix(blocks, false, true);
            problem.constrain(a, a.dot(x));
            objective.add(multiplier, a);
        }
        return new Planted(problem.minimize(objective.build()).build(), new Solution(x, SparseVector.of(y), z));
    }

    /** Inside the cones, large powers of two lead: a point's arrow then has no round-off. */
    private BlockMatrix matrix(List<Block> blocks, boolean inside, boolean withFree) {
        BlockMatrix.Builder matrix = BlockMatrix.builder(blocks);
        for (int b = 0; b < blocks.size(); b++) {
            Block block = blocks.get(b);
            int leading =
                    block instanceof Block.Lorentz cone ? (cone.rotated() ? 2 : 1) : block.isCone() ? block.size() : 0;
            for (int i = 0; i < block.size() && (withFree || block.isCone()); i++) {
                matrix.add(b, i, i, inside && i < leading ? 16 : random.nextInt(3) * 2 - 3);
                for (int j = 0; j < i && !block.isDiagonal(); j++) {
                    matrix.add(b, i, j, random.nextInt(-3, 4));
                    if (block instanceof Block.Hermitian) {
                        matrix.addImaginary(b, i, j, random.nextInt(-3, 4));
                    }
                }
            }
        }
        return matrix.build();
    }

    private static ProblemFile stated(Problem problem, Side side) throws IOException {
        return Samples.read(side == Side.PRIMAL ? CbfReaderTest.MIXED : CbfReaderTest.LMI)
                .with(problem);
    }

    private static Solution read(ByteArrayOutputStream bytes, ProblemFile file) throws IOException {
        return SolutionFile.readExactly(new ByteArrayInputStream(bytes.toByteArray()), "input", file)
                .solution();
    }

    @ParameterizedTest
    @CsvSource({"SDPA_SPARSE, PRIMAL", "SDPA_DENSE, PRIMAL", "SEDUMI, PRIMAL", "CBF, PRIMAL", "CBF, DUAL"})
    void theFileHasTheSamePointsAndValues(Format format, Side side) throws IOException {
        for (int k = 0; k < CASES; k++) {
            Planted planted = plant();
            ProblemFile original = stated(planted.problem, side);
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            original.write(format, bytes);
            ProblemFile file = Samples.read(bytes.toByteArray());

            bytes.reset();
            SolutionFile.write(planted.solution, original, format, bytes);
            assertThat(read(bytes, original)).as("case %d", k).isEqualTo(planted.solution);
            Solution restated = read(bytes, file);
            Problem problem = file.problem();
            assertThat(problem.apply(restated.x())).as("case %d", k).isEqualTo(problem.rightHandSide());
            assertThat(problem.slack(restated.y().toArray())).isEqualTo(restated.z());
            assertThat(isInCones(restated.x()) && isInCones(restated.z())).isTrue();
            assertThat(values(file, restated, format == Format.CBF))
                    .as("case %d", k)
                    .isEqualTo(values(original, planted.solution, format == Format.CBF));
        }
    }

    /** Returns both sides' values; as a CBF file counts them, the stated side's first. */
    private static List<Double> values(ProblemFile file, Solution solution, boolean asStated) {
        double primal = file.problem().objective().dot(solution.x()) + 0.0;
        double dual = 0;
        for (int k = 0; k < solution.y().entryCount(); k++) {
            dual += solution.y().value(k)
                    * file.problem().rightHandSide()[solution.y().index(k)];
        }
        if (!asStated) {
            return List.of(primal, dual);
        }
        boolean swap = file.statedSide() == Side.DUAL;
        return List.of(file.value(swap ? dual : primal), file.value(swap ? primal : dual));
    }

    /** Eliminates in each real matrix and orthant, and finds no negative pivot. */
    private static boolean isInCones(BlockMatrix matrix) {
        for (int b = 0; b < matrix.blocks().size(); b++) {
            Block block = matrix.blocks().get(b);
            double[][] a = matrix.toArray(b);
            for (int p = 0;
                    p < a.length && (block instanceof Block.Semidefinite || block instanceof Block.Nonnegative);
                    p++) {
                if (a[p][p] < 0) {
                    return false;
                }
                for (int i = p + 1; i < a.length && a[p][p] > 0; i++) {
                    for (int j = p + 1; j < a.length; j++) {
                        a[i][j] -= a[i][p] * a[p][j] / a[p][p];
                    }
                }
            }
        }
        return true;
    }

    @ParameterizedTest
    @EnumSource
    void fractionsOfAnyLengthComeBack(Format format) throws IOException {
        Rational third = Rational.of(-1, 3);
        Rational longer = Rational.of(
                BigInteger.TEN.pow(3000).add(BigInteger.ONE),
                BigInteger.valueOf(7).pow(3550));
        Problem problem = Problem.builder(Block.hermitian(2), Block.free(2))
                .fix(0, 0, 0, 1)
                .build();
        BlockMatrix x = BlockMatrix.builder(problem.blocks())
                .add(0, 0, 1, third)
                .addImaginary(0, 0, 1, Rational.of(2, 7))
                .add(1, 0, 0, third)
                .add(1, 1, 1, longer)
                .build();
        SparseVector y = SparseVector.builder(1).add(0, third).build();
        Solution solution = new Solution(x, y, problem.slack(y.toArray()));
        for (Side side : Side.values()) {
            ProblemFile file = stated(problem, side);
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            SolutionFile.writeExactly(solution, side, file, format, bytes);
            Solution back = read(bytes, file);
            assertThat(side == Side.PRIMAL ? back.x() : back.y()).isEqualTo(side == Side.PRIMAL ? x : y);
        }
    }

    @ParameterizedTest
    @EnumSource
    void damageToAnyConeOrSolutionIsReadOrLocated(Format format) throws IOException {
        for (int k = 0; k < 3 * CASES; k++) {
            Planted planted = plant();
            Side side = k % 2 == 0 ? Side.PRIMAL : Side.DUAL;
            ProblemFile file = stated(planted.problem, side);
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            file.write(format, bytes);
            Damage.survives(
                    random,
                    bytes.toByteArray(),
                    stream -> ProblemFile.read(stream, "input", Set.of(ReadOption.AS_CSDP)));
            bytes.reset();
            SolutionFile.writeExactly(planted.solution, side, file, format, bytes);
            Damage.survives(random, bytes.toByteArray(), stream -> SolutionFile.readExactly(stream, "input", file));
        }
    }
}
