package org.facialreduction.core;

import java.util.Optional;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Options;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.RealEmbedding;
import org.facialreduction.api.Side;
import org.facialreduction.api.Solution;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Verification;
import org.facialreduction.api.Witness;
import org.facialreduction.check.PointCheck;
import org.facialreduction.core.exact.RationalSide;

/**
 * Rational points that are exactly feasible, so that their objectives are proved bounds on the optimum.
 *
 * <pre>{@code
 * ExactPoints.Result result = ExactPoints.on(FacialReduction.create()).solve(problem, Options.defaults());
 * Rational bound = result.value().orElseThrow();
 * }</pre>
 *
 * <p>A point's fractions are the {@link BlockMatrix#exactValue exact values} of X or y. An instance is immutable, and
 * serves any number of threads.
 */
public final class ExactPoints {
    private final FacialReduction engine;

    /**
     * A solve whose point was made exact, if it could be.
     *
     * @param solve is optimal only if the asked side's point is exactly feasible and within the tolerance of the optimum
     * @param value the objective of that point, as a {@link Problem} counts it; present if the point is exactly feasible
     */
    public record Result(SolveResult solve, Optional<Rational> value) {}

    /**
     * The exact check of a point.
     *
     * @param verification is accepted if the point is feasible
     * @param value the point's objective, as a {@link Problem} counts it
     * @param simpleFractions whether the data had to be {@linkplain Certificate.Reading read as simple fractions}
     */
    public record Check(Verification verification, Rational value, boolean simpleFractions) {}

    private ExactPoints(FacialReduction engine) {
        this.engine = engine;
    }

    /** Returns an instance that reduces and solves with this one. */
    public static ExactPoints on(FacialReduction engine) {
        return new ExactPoints(engine);
    }

    /**
     * Solves a problem, and makes the asked side's point exact, and the interior point of its certificate. That needs a
     * rational face; where no point is found, the status is at best inaccurate, and its reason says so.
     */
    public Result solve(Problem problem, Options options) {
        return new ExactSolve(engine, problem, options).run();
    }

    /**
     * Checks X for the primal side, or y for the dual, in rational arithmetic. The problem's numbers are taken as they
     * were written; if that fails, and the options' accuracy is not 0, long decimals are tried as simple fractions.
     *
     * @throws IllegalArgumentException if the point does not have the problem's shape
     */
    public static Check verify(Problem problem, Witness point, Options options) {
        PointCheck literal = PointCheck.of(problem, point, new Certificate.Reading(options.accuracy(), false));
        if (!literal.verification().accepted() && options.accuracy().orElse(1) != 0) {
            PointCheck meant = PointCheck.of(problem, point, Certificate.Reading.DEFAULT);
            if (meant.verification().accepted()) {
                return new Check(meant.verification(), meant.objective(), true);
            }
        }
        return new Check(literal.verification(), literal.objective(), false);
    }

    /**
     * Returns a y well inside the dual side's face whose denominator is a small power of two, with its slack and X = 0.
     * It survives the rounding of a program that wants a rational point. There may be none, even on a rational face.
     *
     * @param certificate of the dual side's reduction alone, for a problem with real blocks
     * @throws IllegalArgumentException for any other certificate
     */
    public static Optional<Solution> shortDualPoint(Problem problem, Certificate certificate) {
        if (certificate.side() != Side.DUAL
                || !certificate.before().isEmpty()
                || RealEmbedding.of(problem.blocks()).isNeeded()
                || !certificate.problem().equals(problem.fingerprint())) {
            throw new IllegalArgumentException(
                    "the certificate is not of a real problem's dual side alone, or is another's");
        }
        return certificate.interiorPoint().flatMap(y -> RationalSide.on(
                        problem, Side.DUAL, certificate.face(), certificate.reading(), () -> {})
                .flatMap(side -> side.shortPoint((SparseVector) y)));
    }
}
