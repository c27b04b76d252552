package org.facialreduction.check;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Witness;

/**
 * What a point of a problem shows. Each question is put in double precision first, and then, if the problem is small enough,
 * in integers of any length.
 */
final class Points {
    /** Double precision has done if its errors are below this share of the tolerance. */
    private static final double NEGLIGIBLE = 1.0 / 64;

    private Points() {}

    /**
     * Proves that there is an exactly feasible point near a given one, in the interior of the cone, and encloses its objective.
     *
     * @param precision for a value of the objective, the error that would use up the tolerance
     */
    static Optional<Enclosure> interior(
            Tools tools, ExactProblem problem, Witness point, DoubleUnaryOperator precision) {
        Optional<Enclosure> rough = Optional.empty();
        try {
            RoundedPoint rounded = new RoundedPoint(tools, problem.nearest(), point, !problem.affordsIntegers());
            if (!isNearlyFeasible(rounded)) {
                return Optional.empty();
            }
            rough = rounded.prove();
            if (rough.isPresent() && point instanceof SparseVector y && rounded.equations.count() == 0) {
                problem.interior = y;
            }
            boolean enough = rough.filter(value -> isPrecise(value, precision)).isPresent();
            Optional<Enclosure> exact = enough || !problem.affordsIntegers()
                    ? Optional.empty()
                    : LongPoint.of(problem.integers(), point).prove(tools, rounded);
            return exact.isPresent() ? exact : rough;
        } catch (ArithmeticException | ExactProblem.NotRational e) {
            return rough;
        }
    }

    /** A point far from its equations might still be repaired, but it would not be the point that is claimed. */
    private static boolean isNearlyFeasible(RoundedPoint point) {
        return Rounding.norm(point.residual().values())
                <= Limits.SEPARATION * (1 + Rounding.norm(point.equations.terms(point.sizes())));
    }

    /**
     * Returns the objective of a solution whose residual and distance from the cone are within a tolerance, as DIMACS measures
     * them. On a problem too large for integers, the rounding errors of that measurement are left out of account. A point of
     * rounded doubles has to bear them, since it will be printed and summed in doubles; one of fractions is taken exactly.
     *
     * @param precision as for {@link #interior}
     */
    static Optional<Enclosure> solution(
            Tools tools, ExactProblem problem, Witness point, double tolerance, DoubleUnaryOperator precision) {
        Problem data = problem.nearest();
        BlockMatrix c = data.objective();
        double[] constants =
                point instanceof SparseVector ? Dense.vector(c.entryCount(), c::value) : data.rightHandSide();
        double allowed =
                tolerance * (1 + Arrays.stream(constants).map(Math::abs).max().orElse(0));
        try {
            RoundedPoint rounded = new RoundedPoint(tools, data, point, !problem.affordsIntegers());
            Dots residual = rounded.residual();
            Optional<Enclosure> objective = rounded.objective();
            if (!problem.affordsIntegers()) {
                return objective.filter(value -> Rounding.norm(residual.values()) <= allowed
                        && (point.equals(problem.interior) || rounded.isNearCone(allowed, 0)));
            }
            boolean feasible = Rounding.norm(residual.magnitudes()) <= allowed;
            boolean plain = feasible && rounded.isNearCone(allowed, 1);
            if (plain && objective.filter(value -> isPrecise(value, precision)).isPresent()) {
                return objective;
            }
            if (isRounded(point)) {
                // The bound on Cholesky's error is far above what printing does to the cone.
                return objective.filter(value -> plain
                        || (feasible
                                && rounded.isNearCone(allowed / 2, 0)
                                && LongPoint.of(problem.integers(), point).isNearCone(allowed / 2)));
            }
            LongPoint exact = LongPoint.of(problem.integers(), point);
            return Rounding.norm(exact.residual()) <= allowed && exact.isNearCone(allowed)
                    ? Optional.of(new Enclosure(exact.objective(), 0))
                    : Optional.empty();
        } catch (ArithmeticException | ExactProblem.NotRational e) {
            return Optional.empty();
        }
    }

    static boolean hasFractions(Witness point) {
        return point instanceof BlockMatrix x
                ? IntStream.range(0, x.remainder().entryCount()).anyMatch(x.remainder()::isFraction)
                : point instanceof SparseVector y
                        && IntStream.range(0, y.entryCount()).anyMatch(y::isFraction);
    }

    private static boolean isRounded(Witness point) {
        int count = point instanceof SparseVector y ? y.entryCount() : ((BlockMatrix) point).entryCount();
        IntToDoubleFunction value = point instanceof SparseVector y ? y::value : ((BlockMatrix) point)::value;
        return !hasFractions(point)
                && IntStream.range(0, count).anyMatch(k -> Shortness.of(value.applyAsDouble(k), 0) == Shortness.FULL);
    }

    private static boolean isPrecise(Enclosure value, DoubleUnaryOperator precision) {
        return value.radius()
                <= NEGLIGIBLE * precision.applyAsDouble(value.centre().doubleValue());
    }
}
