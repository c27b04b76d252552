package org.facialreduction.core;

import java.util.Locale;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.api.Solution;
import org.facialreduction.core.LiftedSolution.Recovery;
import org.facialreduction.core.lift.ChainWalk;
import org.facialreduction.core.lift.WayBack;
import org.facialreduction.core.transform.Pipeline;
import org.facialreduction.spi.Backend;

/** Judges a lift: tries {@linkplain ChainWalk walks} of a few allowances, keeps the best, and says what it is worth. */
final class Lift {
    /** A DIMACS error that counts as solved; solvers aim a digit or two lower. */
    private static final double SOLVED = 1e-6;

    /** With an error above this, what was given solves nothing, and there is no accuracy to recover. */
    private static final double UNSOLVED = 1e-2;

    /** The least relative cone violation that the walk allows itself: an interior-point solver's accuracy. */
    private static final double LEAST_ALLOWANCE = 1e-8;

    /** How much larger than the given solution's error the recovered side's may be. */
    private static final double ERROR_GROWTH = 10;

    /** A walk that enlarges the matrix by no more than this has plainly found an optimum that is attained. */
    private static final double MODEST_GROWTH = 10;

    /**
     * The ratio between the allowances of two walks. Towards an optimum that is not attained the multiples grow as the
     * inverse of the allowance, or faster, and otherwise they settle; the square root of this ratio parts the two.
     */
    private static final double RELAXATION = 100;

    /** The allowance of a last walk, relative to the given error: half of what is accepted, with the rest for rounding. */
    private static final double COMPROMISE = ERROR_GROWTH / 2;

    private final Backend backend;
    private final Problem problem;
    private final Certificate certificate;
    private final WayBack walk;
    private final Measured start;

    private Lift(Backend backend, Problem problem, Certificate certificate, Solution reduced) {
        this.backend = backend;
        this.problem = problem;
        this.certificate = certificate;
        this.walk = Pipeline.start(backend, problem)
                .then(certificate)
                .links()
                .get(0)
                .undo(reduced);
        this.start = measure(walk.onFace(), 0);
    }

    /** Takes a certificate of a non-empty set, its reduced problem, and a solution of that problem's shape. */
    static LiftedSolution of(
            Problem original, Certificate certificate, Problem reduced, Solution solution, Backend backend) {
        double given = error(DimacsErrors.of(reduced, solution, backend));
        return new Lift(backend, original, certificate, solution).recover(Math.max(given, LEAST_ALLOWANCE));
    }

    private LiftedSolution recover(double accuracy) {
        boolean primal = certificate.side() == Side.PRIMAL;
        String other = primal ? "dual" : "primal";
        String matrix = primal ? "Z" : "X";
        if (!(accuracy <= UNSOLVED)) {
            return result(
                    start,
                    Recovery.FAILED,
                    "no " + other + " solution was sought: what was given solves the reduced problem only to "
                            + rounded(accuracy));
        }
        if (certificate.chain().isEmpty()) {
            return result(start, Recovery.RECOVERED, "");
        }
        double tolerance = Math.max(SOLVED, ERROR_GROWTH * accuracy);
        Measured tight = walk(accuracy);
        if (tight.error() <= tolerance && tight.growth() <= MODEST_GROWTH) {
            return result(tight, Recovery.RECOVERED, "");
        }
        Measured loose = walk(RELAXATION * accuracy);
        Measured best = better(better(start, tight), loose);
        if (best.error() > tolerance) {
            // The tight walk may have drowned in rounding, where the loose one allowed too much.
            best = better(best, walk(COMPROMISE * accuracy));
        }
        if (best.error() > tolerance) {
            return result(
                    best,
                    Recovery.FAILED,
                    "no " + other + " solution was found: " + matrix + " is positive semidefinite on the face, but"
                            + " could not be made so beyond it; the " + other + " optimum may not be attained");
        }
        if (best.growth() > 1 && tight.growth() > Math.sqrt(RELAXATION) * Math.max(1, loose.growth())) {
            return result(
                    best,
                    Recovery.APPROACHED,
                    "the " + other + " optimum appears not to be attained: " + matrix + " grows without bound as it"
                            + " nears the cone, and here is " + rounded(best.growth()) + " times its natural size");
        }
        return result(best, Recovery.RECOVERED, "");
    }

    private Measured walk(double allowance) {
        return walk.recover(allowance)
                .map(end -> measure(end.solution(), end.growth()))
                .orElse(new Measured(start.solution(), start.errors(), Double.POSITIVE_INFINITY));
    }

    private Measured measure(Solution solution, double growth) {
        return new Measured(solution, DimacsErrors.of(problem, solution, backend), growth);
    }

    private static Measured better(Measured first, Measured second) {
        return second.error() < first.error() ? second : first;
    }

    private LiftedSolution result(Measured measured, Recovery recovery, String reason) {
        return new LiftedSolution(
                problem, certificate.side(), measured.solution(), measured.errors(), recovery, reason);
    }

    /** Feasibility and the gap. ⟨X, Z⟩ adds only a residual times the other point, which is huge if that drifted. */
    private static double error(DimacsErrors errors) {
        double primal = Math.max(errors.primalResidual(), errors.primalCone());
        double dual = Math.max(errors.dualResidual(), errors.dualCone());
        return Math.max(Math.max(primal, dual), Math.abs(errors.gap()));
    }

    private static String rounded(double value) {
        return String.format(Locale.ROOT, "%.0e", value);
    }

    private record Measured(Solution solution, DimacsErrors errors, double growth) {
        double error() {
            return Lift.error(errors);
        }
    }
}
