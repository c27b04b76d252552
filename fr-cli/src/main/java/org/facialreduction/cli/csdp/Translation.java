package org.facialreduction.cli.csdp;

import java.util.List;
import java.util.Optional;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Infeasibility;
import org.facialreduction.api.Options;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Reduction;
import org.facialreduction.api.Side;
import org.facialreduction.api.SideResult;
import org.facialreduction.api.Solution;
import org.facialreduction.api.SolveStatus;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Status;
import org.facialreduction.api.Witness;
import org.facialreduction.core.ExactPoints;
import org.facialreduction.core.FacialReduction;
import org.facialreduction.core.SolveResult;
import org.facialreduction.spi.Backend;

/**
 * Solves a problem for a caller of CSDP, and puts the result in CSDP's terms.
 *
 * <p>Most callers read y, so the dual side is asked for. Some read X, and cannot tell which side a success speaks of; so
 * a full success needs a pair that meets the tolerances, that the checker calls optimal, and a duality gap is a failure.
 */
final class Translation {
    /** CSDP calls it a partial success if no error is more than this many times its tolerance. */
    private static final double PARTIAL = 1000;

    private final FacialReduction engine;
    private final Problem problem;
    private final Parameters parameters;
    private final Options options;

    Translation(Backend backend, Problem problem, Parameters parameters, Options options) {
        this.engine = FacialReduction.on(backend);
        this.problem = problem;
        this.parameters = parameters;
        this.options = options;
    }

    /** Finds a y for a problem whose objective is zero. Then X = 0 is optimal, and a reduction is all that it takes. */
    Answer feasiblePoint() {
        Reduction reduction = engine.reduce(problem, options.withSide(Side.DUAL));
        Certificate certificate = reduction.certificate();
        if (reduction.status() == Status.INFEASIBLE) {
            return empty(reduction);
        }
        if (certificate.interiorPoint().isEmpty()) {
            return optimum();
        }
        Optional<Solution> dyadic = ExactPoints.shortDualPoint(problem, certificate);
        double[] y = (dyadic.isPresent()
                        ? dyadic.get().y()
                        : (SparseVector) certificate.interiorPoint().get())
                .toArray();
        BlockMatrix z = dyadic.isPresent() ? dyadic.get().z() : problem.slack(y);
        Solution solution = new Solution(
                zero(),
                SparseVector.of(y),
                BlockMatrix.builder(problem.blocks()).add(1, z).build());
        return judge(measure(solution), true, 0, "")
                .proving(Claims.of("the dual is feasible", reduction.verification()));
    }

    Answer optimum() {
        SolveResult result = engine.solve(problem, options.withSide(Side.DUAL));
        for (SideResult side : List.of(result.asked(), result.other())) {
            if (side.status() == SolveStatus.INFEASIBLE) {
                return empty(side);
            }
        }
        if (result.solution().isEmpty()) {
            Solution origin = new Solution(
                    zero(), SparseVector.builder(problem.constraints().size()).build(), zero());
            return measure(origin)
                    .answer(
                            failure(result.iterations()),
                            result.asked().reason().orElse(""));
        }
        return judge(measure(inDoubles(result.solution().get())), result).proving(Claims.of(result.asked()));
    }

    /** CSDP's file holds no more, and so no more is measured. */
    private Solution inDoubles(Solution solution) {
        return new Solution(
                BlockMatrix.builder(problem.blocks()).add(1, solution.x()).build(),
                SparseVector.of(solution.y().toArray()),
                BlockMatrix.builder(problem.blocks()).add(1, solution.z()).build());
    }

    private Answer judge(Measures pair, SolveResult result) {
        SideResult primal = result.other();
        if (primal.value().isPresent() && result.value().isPresent() && hasGap(result.asked(), primal)) {
            return pair.answer(
                    Verdict.NO_PROGRESS,
                    "there is a duality gap: the primal optimum is "
                            + Measures.scientific(-primal.value().orElseThrow(), 7) + " and the dual "
                            + Measures.scientific(-result.value().orElseThrow(), 7));
        }
        boolean optimal = result.status() == SolveStatus.OPTIMAL;
        if (optimal && !(pair.excess(parameters) <= PARTIAL)) {
            return withoutX(pair);
        }
        String reason = result.asked().reason().orElse("");
        return result.value().isPresent()
                ? judge(pair, optimal, result.iterations(), reason)
                : pair.answer(failure(result.iterations()), reason);
    }

    private Answer judge(Measures pair, boolean certified, int iterations, String note) {
        double excess = pair.excess(parameters);
        return pair.answer(
                certified && excess <= 1 ? Verdict.SOLVED : excess <= PARTIAL ? Verdict.PARTIAL : failure(iterations),
                note);
    }

    /** An optimal y is a partial success only if the primal side has points, and they come as near to its value. */
    private Answer withoutX(Measures pair) {
        Reduction primal = engine.reduce(problem, options.withSide(Side.PRIMAL));
        if (primal.status() == Status.INFEASIBLE) {
            return empty(primal);
        }
        boolean agree = primal.status() != Status.UNDECIDED
                && Math.abs(pair.dimacs().gap()) <= PARTIAL * parameters.gapTolerance();
        return pair.answer(
                agree ? Verdict.PARTIAL : Verdict.PRIMAL_EDGE, "y is optimal, but no feasible X was found to match it");
    }

    private boolean hasGap(SideResult dual, SideResult primal) {
        double d = dual.bounds().upperValue();
        double p = primal.bounds().lowerValue();
        return Double.isFinite(p - d) && p - d > PARTIAL * parameters.gapTolerance() * (1 + Math.abs(p) + Math.abs(d));
    }

    private Verdict failure(int iterations) {
        return iterations >= parameters.iterationLimit() ? Verdict.ITERATION_LIMIT : Verdict.NO_PROGRESS;
    }

    private Answer empty(SideResult side) {
        if (side.farkas().isPresent()) {
            return new Ray(problem, engine.backend())
                    .answer(side.farkas().get(), "")
                    .proving(Claims.of(side));
        }
        Reduction reduction = engine.reduce(problem, options.withSide(side.side()));
        return reduction.status() == Status.INFEASIBLE
                ? empty(reduction)
                : measure(new Solution(
                                zero(),
                                SparseVector.builder(problem.constraints().size())
                                        .build(),
                                zero()))
                        .answer(
                                Verdict.NO_PROGRESS,
                                "a side is infeasible, but CSDP's certificate cannot show it; see fr solve");
    }

    private Answer empty(Reduction reduction) {
        Ray ray = new Ray(problem, engine.backend());
        Witness combined =
                ray.along(reduction.certificate().chain(), parameters.infeasibilityTolerance(reduction.side()));
        boolean weak = reduction.infeasibility().orElseThrow() == Infeasibility.WEAK;
        return ray.answer(
                        combined,
                        weak
                                ? "the infeasibility is weak, so this certificate is approximate; fr reduce --certificate writes a proof"
                                : "")
                .proving(Claims.of("that side is infeasible", reduction.verification()));
    }

    private Measures measure(Solution solution) {
        return Measures.of(problem, solution, engine.backend());
    }

    private BlockMatrix zero() {
        return BlockMatrix.builder(problem.blocks()).build();
    }
}
