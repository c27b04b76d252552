package org.facialreduction.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Bounds;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Face;
import org.facialreduction.api.Infeasibility;
import org.facialreduction.api.Options;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Proof;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;
import org.facialreduction.api.SolveStatus;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Status;
import org.facialreduction.api.Transform;
import org.facialreduction.api.Verdict;
import org.facialreduction.api.Witness;
import org.facialreduction.conformance.KnownOptimum.Family;
import org.facialreduction.core.FacialReduction;
import org.facialreduction.core.SolveResult;

/** A solve's bounds hold the exact answer, and no damage to its evidence proves more than the truth. */
interface ProofProperties extends BackendUnderTest {
    /** Problems that mislead double precision are decided as written, and their certificates say the same. */
    @Property(tries = 3, edgeCases = EdgeCasesMode.NONE)
    default void hardCasesAreProved(@ForAll long seed) {
        FacialReduction fr = FacialReduction.on(backend());
        SplittableRandom random = new SplittableRandom(seed);
        for (HardCase.Kind kind : HardCase.Kind.values()) {
            HardCase hard = HardCase.of(kind, random);
            Options options = Options.defaults().withSide(hard.side()).withObjectiveConstant(hard.constant());
            SolveResult result = fr.solve(hard.problem(), options);
            Verdict verdict = fr.verify(
                            hard.problem(), result.asked().certificate().orElseThrow())
                    .verdict()
                    .orElseThrow();
            SolveStatus expected = hard.value().isPresent() ? SolveStatus.OPTIMAL : SolveStatus.INFEASIBLE;
            assertThat(List.of(result.status(), verdict.status()))
                    .as("%s", hard)
                    .containsOnly(expected);
            assertThat(List.of(result.proof(), verdict.proof()))
                    .as("%s", hard)
                    .containsOnly(Optional.of(Proof.AS_WRITTEN));
            hard.value().ifPresent(value -> {
                for (Bounds bounds : List.of(result.bounds(), verdict.bounds())) {
                    SolveCheck.assertHolds(bounds, value);
                    assertThat(bounds.restated(1, hard.constant()).width())
                            .as("%s", hard)
                            .isBetween(0.0, options.tolerance());
                }
            });
        }
    }

    /** The least eigenvalue of [1 1; 1 −1] is −√2, to 30 digits. */
    @Example
    default void thirtyDigitsAreProved() {
        Problem.Builder p = Problem.builder(Block.semidefinite(2));
        p.constrain(p.matrix().add(0, 0, 0, 1).add(0, 1, 1, 1).build(), 1);
        p.minimize(p.matrix().add(0, 0, 0, 1).add(0, 0, 1, 1).add(0, 1, 1, -1).build());
        SolveResult result = FacialReduction.on(backend())
                .solve(p.build(), Options.defaults().withSide(Side.PRIMAL).withTolerance(1e-30));
        assertThat(result.status()).isEqualTo(SolveStatus.OPTIMAL);
        assertThat(result.bounds().width()).isBetween(0.0, 1e-30);
        Rational lower = result.bounds().lower().orElseThrow();
        Rational upper = result.bounds().upper().orElseThrow();
        assertThat(Rational.of(2, 1)).isStrictlyBetween(upper.times(upper), lower.times(lower));
        BlockMatrix x = result.solution().orElseThrow().x();
        Rational trace = x.getExact(0, 0, 0).plus(x.getExact(0, 1, 1));
        assertThat(trace.minus(Rational.ONE).abs().doubleValue()).isLessThanOrEqualTo(2e-30);
    }

    /** A moved point is rejected, or gives a bound that still holds. So does a bound that is claimed across a duality gap. */
    @Property(tries = 5, edgeCases = EdgeCasesMode.NONE)
    default void forgedBoundsProveNoMoreThanTheTruth(@ForAll long seed) {
        FacialReduction fr = FacialReduction.on(backend());
        for (Family family : List.of(Family.INTEGER, Family.GAP, Family.NONSYMMETRIC)) {
            KnownOptimum known = KnownOptimum.of(seed, family);
            SolveResult result = fr.solve(known.problem(), Options.defaults().withSide(known.side()));
            Certificate honest = result.asked().certificate().orElseThrow();
            assertThat(fr.verify(known.problem(), honest).firstFailure()).isEmpty();
            for (Certificate moved : SolveForgeries.withMovedPoints(honest)) {
                // The modest claim keeps whatever bounds the moved point gives.
                Certificate modest =
                        SolveForgeries.claiming(moved, known.side(), SolveStatus.INACCURATE, 1e-8, Optional.empty());
                for (Certificate forged : List.of(moved, modest)) {
                    fr.verify(known.problem(), forged).verdict().ifPresent(verdict -> {
                        assertThat(verdict.status()).isIn(known.status(), SolveStatus.INACCURATE, SolveStatus.UNKNOWN);
                        if (known.status() == SolveStatus.OPTIMAL && known.isExact()) {
                            SolveCheck.assertHolds(verdict.bounds(), Rational.ofDouble(known.value()));
                        }
                    });
                }
            }
            if (known.otherValue().isPresent()) {
                Certificate across = SolveForgeries.claiming(
                        honest, known.side().other(), SolveStatus.INACCURATE, 1e-8, Optional.empty());
                SolveCheck.assertHolds(
                        fr.verify(known.problem(), across)
                                .verdict()
                                .orElseThrow()
                                .bounds(),
                        Rational.ofDouble(known.otherValue().getAsDouble()));
            }
        }
    }

    /** Another status, a tolerance that was not met or means nothing, and a solution that is none are rejected. */
    @Example
    default void forgedAnswersAreRejected() {
        FacialReduction fr = FacialReduction.on(backend());
        Problem.Builder p = Problem.builder(Block.semidefinite(2));
        p.constrain(p.matrix().add(0, 0, 0, 1).add(0, 1, 1, 1).build(), 1);
        Problem problem =
                p.minimize(p.matrix().add(0, 0, 0, 1).add(0, 0, 1, 1).build()).build();
        for (Side side : Side.values()) {
            Certificate honest = fr.solve(problem, Options.defaults().withSide(side))
                    .asked()
                    .certificate()
                    .orElseThrow();
            Optional<Witness> point = honest.answer().orElseThrow().point();
            assertThat(fr.verify(problem, SolveForgeries.claiming(honest, side, SolveStatus.OPTIMAL, 1e-8, point))
                            .firstFailure())
                    .isEmpty();
            List<Certificate> forged = new ArrayList<>();
            for (SolveStatus status : List.of(SolveStatus.INFEASIBLE, SolveStatus.UNBOUNDED)) {
                forged.add(SolveForgeries.claiming(honest, side, status, 1e-8, point));
            }
            for (double tolerance : new double[] {1e-20, 0, -1, 1, Double.POSITIVE_INFINITY, Double.NaN}) {
                forged.add(SolveForgeries.claiming(honest, side, SolveStatus.OPTIMAL, tolerance, point));
            }
            for (Rational factor : List.of(Rational.of(999_999, 1_000_000), Rational.of(1_000_001, 1_000_000))) {
                forged.add(SolveForgeries.claiming(
                        honest,
                        side,
                        SolveStatus.OPTIMAL,
                        1e-8,
                        point.map(given -> SolveForgeries.times(factor, given))));
            }
            forged.add(SolveForgeries.claiming(honest, side, SolveStatus.OPTIMAL, 1e-8, Optional.empty()));
            forged.add(SolveForgeries.claiming(honest, side.other(), SolveStatus.OPTIMAL, 1e-8, point));
            assertThat(forged)
                    .noneMatch(certificate -> fr.verify(problem, certificate).accepted());
        }
    }

    /** An equation may be dropped only with a relation that holds. */
    @Example
    default void forgedRedundanciesAreRejected() {
        FacialReduction fr = FacialReduction.on(backend());
        // Maximise y₀ + y₁ subject to y₀ = y₁, 2y₀ = cy₁ and y₀ ≤ 1. That is 2 if c = 2, and else 0.
        Function<Double, Problem> family = c -> {
            Problem.Builder p = Problem.builder(Block.free(2), Block.nonnegative(1));
            p.constrain(
                    p.matrix().add(0, 0, 0, 1).add(0, 1, 1, 2).add(1, 0, 0, 1).build(), 1);
            p.constrain(p.matrix().add(0, 0, 0, -1).add(0, 1, 1, -c).build(), 1);
            return p.minimize(p.matrix().add(1, 0, 0, 1).build()).build();
        };
        Problem problem = family.apply(2.0);
        Certificate honest = new Certificate(
                problem.fingerprint(),
                Side.DUAL,
                Status.STRICTLY_FEASIBLE,
                List.of(),
                new Face(List.of(Basis.identity(1))),
                Optional.of(SparseVector.of(0.5, 0.5)),
                new Certificate.Substitution(
                        SparseVector.of(0, 0),
                        List.of(SparseVector.of(1, 0), SparseVector.of(0, 1)),
                        Optional.of(List.of())),
                List.of(new Transform.Redundancy(List.of(1), List.of(SparseVector.of(-2, 1)))),
                List.of(),
                Certificate.Reading.DEFAULT,
                Optional.of(new Certificate.Answer(
                        Side.DUAL, SolveStatus.INACCURATE, 1e-8, Rational.ZERO, Optional.empty(), Optional.empty())));
        assertThat(fr.verify(problem, honest).verdict().orElseThrow().bounds().lowerValue())
                .isBetween(1 - 1e-9, 1.0);
        for (SparseVector relation : List.of(
                SparseVector.of(0, 0), SparseVector.of(2, 1), SparseVector.of(-2, 1.000001), SparseVector.of(1))) {
            Transform forged = new Transform.Redundancy(List.of(1), List.of(relation));
            assertThat(fr.verify(problem, SolveForgeries.replacing(honest, 0, forged))
                            .accepted())
                    .as("the relation %s", Arrays.toString(relation.toArray()))
                    .isFalse();
        }
        for (double c : new double[] {3, 2.000000001, 2 + 0x1p-42}) {
            Problem other = family.apply(c);
            assertThat(fr.verify(other, SolveForgeries.transplanted(honest, other))
                            .verdict()
                            .flatMap(Verdict::proof))
                    .as("the proof for c = %s", c)
                    .isEmpty();
        }
    }

    /** Infeasibility is weak only with an alternative that is empty, and never strong for want of one. */
    @Example
    default void forgedAlternativesDoNotChangeTheKind() {
        FacialReduction fr = FacialReduction.on(backend());
        // X₀₀ = 0 and X₀₁ = 1 are weakly infeasible. With X₂₂ < 0 beside them there is a ray.
        Function<Double, Problem> family = corner -> Problem.builder(Block.semidefinite(3))
                .fix(0, 0, 0, 0)
                .fix(0, 0, 1, 1)
                .fix(0, 2, 2, corner)
                .build();
        Problem weak = family.apply(1.0);
        Certificate honest = fr.solve(weak, Options.defaults().withSide(Side.PRIMAL))
                .asked()
                .certificate()
                .orElseThrow();
        assertThat(fr.verify(weak, honest).verdict().flatMap(Verdict::infeasibility))
                .contains(Infeasibility.WEAK);
        Problem strong = family.apply(-1.0);
        assertThat(fr.verify(strong, SolveForgeries.transplanted(honest, strong))
                        .verdict()
                        .flatMap(Verdict::infeasibility))
                .isNotEqualTo(Optional.of(Infeasibility.WEAK));
        Certificate alternative = honest.answer().orElseThrow().alternative().orElseThrow();
        Transform feasible = new Transform.Restriction(
                alternative.side(),
                Status.STRICTLY_FEASIBLE,
                List.of(),
                new Face(List.of(Basis.identity(3))),
                Optional.of(SparseVector.of(1e9, -1, 1e-9)));
        for (Optional<Certificate> forged : List.of(
                Optional.<Certificate>empty(),
                Optional.of(honest),
                Optional.of(SolveForgeries.replacing(
                        alternative, alternative.before().size(), feasible)))) {
            assertThat(fr.verify(weak, SolveForgeries.withAlternative(honest, forged))
                            .verdict()
                            .flatMap(Verdict::infeasibility))
                    .isIn(Optional.empty(), Optional.of(Infeasibility.UNKNOWN));
        }
    }
}
