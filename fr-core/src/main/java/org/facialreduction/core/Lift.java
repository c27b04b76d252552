package org.facialreduction.core;

import java.util.Locale;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.api.Solution;
import org.facialreduction.core.LiftedSolution.Recovery;
import org.facialreduction.core.lift.ChainWalk;
import org.facialreduction.spi.Backend;

/**
 * Turns a solution of a reduced problem into one of the original.
 *
 * <p>The side that was reduced lifts exactly. The other side's matrix is at first positive semidefinite only on the
 * face. It is mended by walking back along the chain of exposing vectors, which leaves its objective as it is. That
 * cannot succeed when this side's optimum is not attained, as is common without Slater's condition; the {@linkplain
 * LiftedSolution#recovery() result} says how it went.
 */
public final class Lift {
    /** A DIMACS error that counts as solved; solvers aim a digit or two lower. */
    private static final double SOLVED = 1e-6;

    /** The least relative cone violation that the walk allows itself: an interior-point solver's accuracy. */
    private static final double LEAST_ALLOWANCE = 1e-8;

    /** How much larger than the given solution's error the recovered side's may be. */
    private static final double ERROR_GROWTH = 10;

    /**
     * The ratio between the allowances of two walks. Towards an optimum that is not attained the multiples grow as the
     * inverse of the allowance, or faster, and otherwise they settle; the square root of this ratio parts the two.
     */
    private static final double RELAXATION = 100;

    private final Backend backend;
    private final Problem problem;
    private final Side side;

    private Lift(Backend backend, Problem problem, Side side) {
        this.backend = backend;
        this.problem = problem;
        this.side = side;
    }

    /**
     * Lifts a solution of the reduced problem that a certificate describes. The certificate is not verified, but the
     * result's errors are measured against the original problem alone.
     *
     * @throws IllegalArgumentException if the certificate is another problem's or proves infeasibility, or if the
     *     solution does not have the reduced problem's shape
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    public static LiftedSolution lift(Backend backend, Problem original, Certificate certificate, Solution reduced) {
        ChainWalk walk = new ChainWalk(backend, original, certificate, reduced);
        return new Lift(backend, original, certificate.side())
                .recover(walk, certificate.chain().isEmpty());
    }

    private LiftedSolution recover(ChainWalk walk, boolean nothingWasCut) {
        Measured start = measure(walk.start(LEAST_ALLOWANCE), 0);
        if (nothingWasCut) {
            return result(start, Recovery.RECOVERED, "");
        }
        double accuracy = Math.max(LEAST_ALLOWANCE, givenError(start.errors()));
        double tolerance = Math.max(SOLVED, ERROR_GROWTH * accuracy);
        Measured tight = walk(walk, accuracy, start);
        if (tight.errors().worst() <= tolerance && tight.growth() <= ChainWalk.MODEST_GROWTH) {
            return result(tight, Recovery.RECOVERED, "");
        }
        Measured loose = walk(walk, RELAXATION * accuracy, start);
        boolean diverges = tight.growth() > Math.sqrt(RELAXATION) * Math.max(1, loose.growth());
        Measured best = better(better(start, tight), loose);
        if (best.errors().worst() > tolerance) {
            best = better(best, walk(walk, Math.sqrt(RELAXATION) * accuracy, start));
        }
        String other = side == Side.PRIMAL ? "dual" : "primal";
        String matrix = side == Side.PRIMAL ? "Z" : "X";
        if (best.errors().worst() > tolerance) {
            return result(
                    best,
                    Recovery.FAILED,
                    "no " + other + " solution was found: " + matrix + " is positive semidefinite on the face, but"
                            + " could not be made so beyond it; the " + other + " optimum may not be attained");
        }
        if (diverges) {
            return result(
                    best,
                    Recovery.APPROACHED,
                    "the " + other + " optimum appears not to be attained: " + matrix + " grows without bound as it"
                            + " nears the cone, and here is " + String.format(Locale.ROOT, "%.0e", best.growth())
                            + " times its natural size");
        }
        return result(best, Recovery.RECOVERED, "");
    }

    /** The errors that no walk changes: the reduced side's feasibility, and the gap. */
    private double givenError(DimacsErrors errors) {
        double feasibility = side == Side.PRIMAL
                ? Math.max(errors.primalResidual(), errors.primalCone())
                : Math.max(errors.dualResidual(), errors.dualCone());
        return Math.max(feasibility, Math.abs(errors.gap()));
    }

    private Measured walk(ChainWalk walk, double allowance, Measured start) {
        return walk.run(allowance)
                .map(end -> measure(end.solution(), end.growth()))
                .orElse(new Measured(start.solution(), start.errors(), Double.POSITIVE_INFINITY));
    }

    private Measured measure(Solution solution, double growth) {
        return new Measured(solution, DimacsErrors.of(backend, problem, solution), growth);
    }

    private static Measured better(Measured first, Measured second) {
        return second.errors().worst() < first.errors().worst() ? second : first;
    }

    private LiftedSolution result(Measured measured, Recovery recovery, String reason) {
        return new LiftedSolution(problem, side, measured.solution(), measured.errors(), recovery, reason);
    }

    private record Measured(Solution solution, DimacsErrors errors, double growth) {}
}
