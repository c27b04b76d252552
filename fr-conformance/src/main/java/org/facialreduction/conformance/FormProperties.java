package org.facialreduction.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Face;
import org.facialreduction.api.Options;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Restatement;
import org.facialreduction.api.Side;
import org.facialreduction.api.SolveStatus;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Status;
import org.facialreduction.api.Verdict;
import org.facialreduction.conformance.KnownOptimum.Family;
import org.facialreduction.core.FacialReduction;
import org.facialreduction.core.SolveResult;

/** The form in which a problem arrives changes neither its answer nor its cost, and no restatement can be forged. */
interface FormProperties extends BackendUnderTest {
    /** Each rewording has the planted answer, with a certificate, from a problem that is about as small as the planted one. */
    @Property(tries = 4, edgeCases = EdgeCasesMode.NONE)
    default void rewordedProblemsCostTheSame(@ForAll long seed) {
        FacialReduction fr = FacialReduction.on(backend());
        for (Family family : List.of(Family.INTEGER, Family.LORENTZ, Family.HERMITIAN, Family.GAP)) {
            KnownOptimum plain = KnownOptimum.of(seed, family);
            for (Rewording rewording : Rewording.values()) {
                KnownOptimum known = rewording.of(plain, new SplittableRandom(seed));
                String name = family + ", " + rewording;
                SolveResult result =
                        fr.solve(known.problem(), Options.defaults().withSide(known.side()));
                assertThat(SolveCheck.isDecidedAndRight(known, result)).as(name).isTrue();
                Certificate certificate = result.asked().certificate().orElseThrow();
                assertThat(fr.verify(known.problem(), certificate).verdict().map(Verdict::status))
                        .as(name)
                        .contains(known.status());
                assertThat(solvedRows(certificate))
                        .as("the rows of %s", name)
                        .isLessThanOrEqualTo(size(plain.problem()) * 3 / 2);
            }
        }
    }

    /** Returns the number of constraints that the restatements leave. */
    private static int solvedRows(Certificate certificate) {
        return certificate.transforms().stream()
                .flatMap(each -> each instanceof Certificate.Substitution first
                        ? Stream.of(first.origin().size())
                        : Stream.empty())
                .findFirst()
                .orElseThrow();
    }

    private static int size(Problem problem) {
        return problem.constraints().size()
                + problem.blocks().stream()
                        .filter(block -> !block.isCone())
                        .mapToInt(Block::size)
                        .sum();
    }

    /** A pivot has to determine a scalar that may take any value, or one whose sign follows. */
    @Example
    default void forgedEliminationsAreRejected() {
        // u + s = 1, s − t = −1, u + v + X₀₀ = 0 and t − w = 2, with u and v free.
        Problem.Builder p = Problem.builder(Block.free(2), Block.nonnegative(3), Block.semidefinite(2));
        p.constrain(p.matrix().add(0, 0, 0, 1).add(1, 0, 0, 1).build(), 1);
        p.constrain(p.matrix().add(1, 0, 0, 1).add(1, 1, 1, -1).build(), -1);
        p.constrain(p.matrix().add(0, 0, 0, 1).add(0, 1, 1, 1).add(2, 0, 0, 1).build(), 0);
        p.constrain(p.matrix().add(1, 1, 1, 1).add(1, 2, 2, -1).build(), 2);
        Problem problem = p.build();
        Restatement.Pivot u = new Restatement.Pivot(0, 0, 0);
        Restatement.Pivot t = new Restatement.Pivot(1, 1, 1);
        assertThat(isAccepted(problem, new Restatement.Elimination(List.of(u, t)), 2, 2, 2))
                .isTrue();
        Map<String, List<Restatement.Pivot>> forged = Map.of(
                "s = 1 − u may be negative", List.of(new Restatement.Pivot(0, 1, 0), new Restatement.Pivot(2, 0, 1)),
                "s = t − 1 may be negative", List.of(new Restatement.Pivot(1, 1, 0), new Restatement.Pivot(2, 0, 1)),
                "the row does not have v", List.of(new Restatement.Pivot(0, 0, 1), t),
                "the row of v has u", List.of(u, new Restatement.Pivot(2, 0, 1)),
                "t is eliminated twice", List.of(t, new Restatement.Pivot(3, 1, 1)),
                "an entry of a matrix is no scalar", List.of(new Restatement.Pivot(2, 2, 0), t),
                "there is no such row", List.of(new Restatement.Pivot(4, 0, 0), t));
        forged.forEach((fault, pivots) -> assertThat(IntStream.of(2, 3)
                        .anyMatch(signs -> isAccepted(problem, new Restatement.Elimination(pivots), 2, signs, 2)))
                .as(fault)
                .isFalse());
    }

    /** A block embeds a Hermitian one only if every matrix of the data does, to the last digit. */
    @Example
    default void forgedEmbeddingsAreRejected() {
        BiFunction<Double, Double, Problem> family = (mirror, corner) -> {
            Problem.Builder p = Problem.builder(Block.semidefinite(4));
            p.constrain(p.matrix().add(0, 1, 2, 1).add(0, 0, 3, mirror).build(), 1);
            return p.minimize(p.matrix()
                            .add(0, 0, 0, 1)
                            .add(0, 2, 2, 1)
                            .add(0, 0, 2, corner)
                            .build())
                    .build();
        };
        Restatement halved = new Restatement.Dualisation(List.of(0), List.of());
        assertThat(isAccepted(family.apply(-1.0, 0.0), halved, 4, 4)).isTrue();
        for (double mirror : new double[] {0, 1, Math.nextUp(-1.0)}) {
            assertThat(isAccepted(family.apply(mirror, 0.0), halved, 4, 4))
                    .as("a mirror image of %s", mirror)
                    .isFalse();
        }
        assertThat(isAccepted(family.apply(-1.0, 1e-30), halved, 4, 4)).isFalse();
        assertThat(isAccepted(family.apply(-1.0, 0.0), new Restatement.Dualisation(List.of(), List.of(0)), 4, 4))
                .isFalse();
    }

    /** A boost is one of a second-order cone, and the points of a proof hold for their own boost only. */
    @Example
    default void forgedRotationsAreRejected() {
        // Maximise −t subject to ‖(1 − t, 2x − 2e6, 2x + 2e6)‖ ≤ 1 + t, and x ≥ −1.
        Problem.Builder p = Problem.builder(Block.lorentz(4), Block.nonnegative(3));
        p.constrain(p.matrix().add(0, 0, 0, -1).add(0, 1, 1, 1).build(), -1);
        p.constrain(
                p.matrix().add(0, 2, 2, -2).add(0, 3, 3, -2).add(1, 0, 0, -1).build(), 0);
        BlockMatrix.Builder c =
                p.matrix().add(0, 0, 0, 1).add(0, 1, 1, 1).add(0, 2, 2, -2e6).add(0, 3, 3, 2e6);
        Problem problem = p.minimize(
                        c.add(1, 0, 0, 1).add(1, 1, 1, 1).add(1, 2, 2, 1).build())
                .build();
        FacialReduction fr = FacialReduction.on(backend());
        Certificate honest = fr.solve(problem, Options.defaults().withSide(Side.DUAL))
                .asked()
                .certificate()
                .orElseThrow();
        Verdict verdict = fr.verify(problem, honest).verdict().orElseThrow();
        assertThat(verdict.status()).isEqualTo(SolveStatus.OPTIMAL);
        SolveCheck.assertHolds(verdict.bounds(), Rational.ofDouble(-2e12));
        int exponent =
                ((Restatement.Rotation) honest.before().get(0)).boosts().get(0).exponent();
        for (Restatement.Boost boost : List.of(
                new Restatement.Boost(0, 1, exponent + 1),
                new Restatement.Boost(0, 2, exponent),
                new Restatement.Boost(0, 0, exponent),
                new Restatement.Boost(0, 1, Integer.MIN_VALUE),
                new Restatement.Boost(1, 1, exponent))) {
            Certificate forged = SolveForgeries.replacing(honest, 0, new Restatement.Rotation(List.of(boost)));
            assertThat(fr.verify(problem, forged).accepted()).as("%s", boost).isFalse();
        }
    }

    /** Returns whether a restatement is accepted on its own, where it is to leave so many rows, and cones of these sizes. */
    private boolean isAccepted(Problem problem, Restatement restatement, int rows, int... cones) {
        Certificate certificate = new Certificate(
                problem.fingerprint(),
                Side.PRIMAL,
                Status.UNDECIDED,
                List.of(),
                new Face(Arrays.stream(cones).mapToObj(Basis::identity).toList()),
                Optional.empty(),
                new Certificate.Substitution(
                        SparseVector.builder(rows).build(),
                        IntStream.range(0, rows)
                                .mapToObj(i ->
                                        SparseVector.builder(rows).add(i, 1).build())
                                .toList(),
                        Optional.of(List.of())),
                List.of(restatement),
                List.of(),
                Certificate.Reading.DEFAULT);
        return FacialReduction.on(backend()).verify(problem, certificate).accepted();
    }
}
