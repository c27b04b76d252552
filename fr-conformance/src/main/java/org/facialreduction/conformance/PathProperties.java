package org.facialreduction.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.facialreduction.conformance.Reference.assertClose;
import static org.facialreduction.conformance.Reference.column;
import static org.facialreduction.conformance.Reference.norm;
import static org.facialreduction.conformance.Reference.product;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.core.generate.Generators;
import org.facialreduction.core.generate.Instance;
import org.facialreduction.core.generate.Staircase;
import org.facialreduction.core.paper.ParametricPath;
import org.facialreduction.core.paper.PathPoint;
import org.facialreduction.core.paper.PathResult;
import org.facialreduction.core.paper.PathSettings;
import org.facialreduction.spi.Matrix;

/** The paper's path (3.5): its equations at any α, and its limit. */
interface PathProperties extends BackendUnderTest {
    /** ZX = αI, A(X) = b + αA(I) and Z = A*(y), with X and Z positive definite. */
    @Property(tries = 20, edgeCases = EdgeCasesMode.NONE)
    default void pathPointsSolveTheirEquations(
            @ForAll long seed, @ForAll @IntRange(max = 4) int degree, @ForAll @IntRange(min = -8, max = 2) int decade) {
        Staircase shape = Staircase.of(new SplittableRandom(seed).nextInt(2, 7), degree);
        Problem problem = Generators.staircase(shape, seed).problem();
        double alpha = Math.pow(10, decade);
        PathPoint point = pathPoint(problem, alpha);
        Matrix x = square(point.x());
        Matrix z = square(point.z());
        int n = x.rows();

        Matrix target = Matrix.identity(n);
        Arrays.setAll(target.data(), k -> alpha * target.data()[k]);
        assertClose("ZX = αI", product(z, x), target, norm(z) * norm(x));
        double[] perturbed = Disguises.thickened(problem, alpha).rightHandSide();
        assertClose("A(X) = b + αA(I)", column(problem.apply(point.x())), column(perturbed), norm(x));
        assertClose("Z = A*(y)", square(problem.adjoint(point.y().toArray())), z, norm(z));
        assertThat(isDefinite(x)).as("X ≻ 0").isTrue();
        assertThat(isDefinite(z)).as("Z ≻ 0").isTrue();
    }

    /** The limit is feasible and has the true rank; rank X + rank Z is n less the gap. */
    @Property(tries = 12, edgeCases = EdgeCasesMode.NONE)
    default void pathTendsToTheRelativeInterior(@ForAll long seed, @ForAll @IntRange(max = 2) int gap) {
        SplittableRandom random = new SplittableRandom(seed);
        int n = random.nextInt(8, 13);
        int rank = random.nextInt(3, n - gap - 1);
        Instance instance = Generators.weiWolkowicz(n, n, rank, gap, seed).optimalSet();
        Problem problem = instance.problem();
        PathPoint earlier = pathPoint(problem, 1e-8);
        PathPoint last = pathPoint(problem, 1e-10);

        assertThat(problem.apply(last.x())).as("A(X)").containsExactly(problem.rightHandSide(), within(1e-8));
        int rankOfX = lasting(earlier.eigenvaluesX(), last.eigenvaluesX());
        int rankOfZ = lasting(earlier.eigenvaluesZ(), last.eigenvaluesZ());
        assertThat(rankOfX).as("rank X").isEqualTo(rank);
        assertThat(rankOfX + rankOfZ)
                .as("rank X + rank Z, at singularity degree %d", instance.singularityDegree())
                .isEqualTo(n - gap);
    }

    private PathPoint pathPoint(Problem problem, double alpha) {
        PathResult result = ParametricPath.on(backend())
                .follow(problem, PathSettings.defaults().withAlpha(alpha));
        assertThat(result.outcome()).as("outcome: %s", result.reason()).isEqualTo(PathResult.Outcome.REACHED);
        PathPoint point = result.point().orElseThrow();
        assertThat(point.alpha()).isEqualTo(alpha);
        return point;
    }

    /** Counts the eigenvalues that keep half their size while α falls a hundredfold; one like √α keeps a tenth. */
    private static int lasting(List<Double> earlier, List<Double> later) {
        return (int) IntStream.range(0, later.size())
                .filter(i -> later.get(i) > earlier.get(i) / 2)
                .count();
    }

    /** Returns whether elimination meets only positive pivots. */
    private static boolean isDefinite(Matrix s) {
        Matrix a = s.copy();
        for (int k = 0; k < a.rows(); k++) {
            for (int j = k + 1; j < a.rows(); j++) {
                for (int i = k + 1; i < a.rows(); i++) {
                    a.set(i, j, a.get(i, j) - a.get(i, k) * a.get(k, j) / a.get(k, k));
                }
            }
        }
        return IntStream.range(0, a.rows()).allMatch(k -> a.get(k, k) > 0);
    }

    private static Matrix square(BlockMatrix s) {
        return Reference.ofRows(s.toArray(0));
    }
}
