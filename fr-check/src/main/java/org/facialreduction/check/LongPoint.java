package org.facialreduction.check;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Witness;

/** One side's point in integers of any length, so that its residual, its slack and its objective have no error at all. */
final class LongPoint {
    /** A refinement gains up to so many binary digits, and there are so many. */
    private static final int GAIN = 60;

    private static final int REFINEMENTS = 2;

    private final IntegerProblem problem;
    private final Places places;
    private final Side side;

    /** X by {@link Places}, or y, over the denominator. */
    private final BigInteger[] numerators;

    private final BigInteger denominator;

    private LongPoint(IntegerProblem problem, Side side, BigInteger[] numerators, BigInteger denominator) {
        this.problem = problem;
        this.places = problem.places;
        this.side = side;
        this.numerators = numerators;
        this.denominator = denominator;
    }

    static LongPoint of(IntegerProblem problem, Witness point) {
        if (point instanceof SparseVector y) {
            return of(problem, Side.DUAL, ExactVector.of(y).dense(y.size()));
        }
        BlockMatrix x = (BlockMatrix) point;
        Rational[] entries = ExactVector.zeros(problem.places.count());
        for (int k = 0; k < x.entryCount(); k++) {
            entries[problem.places.of(x, k)] = x.exactValue(k);
        }
        return of(problem, Side.PRIMAL, entries);
    }

    private static LongPoint of(IntegerProblem problem, Side side, Rational[] entries) {
        BigInteger common = IntegerProblem.commonDenominator(Arrays.stream(entries));
        return new LongPoint(
                problem,
                side,
                Arrays.stream(entries)
                        .map(x -> IntegerProblem.numerator(x, common))
                        .toArray(BigInteger[]::new),
                common);
    }

    /** Returns the denominator of a sum of data times unknowns. */
    private BigInteger ofSums() {
        return denominator.multiply(problem.denominator);
    }

    Rational objective() {
        return Rational.of(problem.objective(side, numerators), ofSums());
    }

    /** Returns f − Ev, rounded away from zero. */
    double[] residual() {
        BigInteger[] exact = problem.residual(side, numerators, denominator);
        BigInteger q = ofSums();
        return Dense.vector(exact.length, i -> exact[i].signum() * Rounding.up(Rounding.quotient(exact[i].abs(), q)));
    }

    /**
     * Returns the objective of an exactly feasible interior point near this one, if there is shown to be one.
     *
     * @param rounded the same point, after its own proof
     */
    Optional<Enclosure> prove(Tools tools, RoundedPoint rounded) {
        if (Arrays.stream(residual()).allMatch(r -> r == 0)) {
            return ifInterior();
        }
        return rounded.repairs.isEmpty()
                ? eliminated(tools, rounded.sizes()).flatMap(LongPoint::ifInterior)
                : rounded.repairs.stream()
                        .flatMap(repair -> prove(repair, rounded).stream())
                        .findFirst();
    }

    private Optional<Enclosure> prove(Repair repair, RoundedPoint rounded) {
        LongPoint best = this;
        double[] residual = residual();
        for (int round = 0; round < REFINEMENTS; round++) {
            LongPoint next = best.moved(repair.change(residual));
            double[] left = next.residual();
            if (!(repair.radius(left) < repair.radius(residual))) {
                break;
            }
            best = next;
            residual = left;
        }
        double radius = repair.radius(residual);
        double[] radii = Dense.vector(numerators.length, j -> radius * repair.units[j]);
        double[] none = new double[places.count()];
        double[] errors = side == Side.PRIMAL ? none : rounded.slackErrors(radii);
        double[] ball = side == Side.PRIMAL ? radii : none;
        return best.clears((b, x) -> places.cones[b].margins(x, places.part(errors, b), places.part(ball, b)))
                ? Optional.of(new Enclosure(best.objective(), repair.effect(radius, rounded.cost)))
                : Optional.empty();
    }

    private Optional<Enclosure> ifInterior() {
        return clears((b, x) -> new double[places.cones[b].size()])
                ? Optional.of(new Enclosure(objective(), 0))
                : Optional.empty();
    }

    private LongPoint moved(double[] change) {
        double least =
                Arrays.stream(change).map(Math::abs).filter(x -> x > 0).min().orElse(1);
        if (!Arrays.stream(change).allMatch(Double::isFinite)) {
            return this;
        }
        int longer = Math.max(0, GAIN - Math.getExponent(least) - denominator.bitLength());
        BigInteger q = denominator.shiftLeft(longer);
        BigInteger[] sum = new BigInteger[change.length];
        Arrays.setAll(sum, j -> {
            int exponent = Math.getExponent(change[j]) - GAIN;
            BigInteger digits = BigInteger.valueOf((long) Math.scalb(change[j], -exponent));
            return numerators[j].shiftLeft(longer).add(digits.multiply(q).shiftLeft(exponent));
        });
        return new LongPoint(problem, side, sum, q);
    }

    /** Solves the equations in fractions. That tells rows which are dependent from those which only nearly are. */
    private Optional<LongPoint> eliminated(Tools tools, double[] sizes) {
        double floor = Rounding.UNIT * Arrays.stream(sizes).max().orElse(0) + Double.MIN_NORMAL;
        Rational[] units = Arrays.stream(sizes)
                .mapToObj(size -> Rational.ofDouble(Rounding.powerOfTwo(size > 0 ? size : floor)))
                .toArray(Rational[]::new);
        Rational[] residual = Arrays.stream(problem.residual(side, numerators, denominator))
                .map(r -> Rational.of(r, BigInteger.ONE))
                .toArray(Rational[]::new);
        Rational unit = Rational.of(BigInteger.ONE, denominator);
        return Elimination.within(Limits.ELIMINATION, problem.equations(side, units), units.length, tools.checkpoint())
                .flatMap(equations -> equations.solve(residual))
                .map(change -> of(
                        problem,
                        side,
                        IntStream.range(0, change.length)
                                .mapToObj(j -> Rational.of(numerators[j], BigInteger.ONE)
                                        .plus(change[j].times(units[j]))
                                        .times(unit))
                                .toArray(Rational[]::new)))
                .filter(point -> Arrays.stream(point.residual()).allMatch(r -> r == 0));
    }

    /** Returns whether no eigenvalue of X or Z is below zero by more than this. */
    boolean isNearCone(double violation) {
        return clears((b, x) -> places.cones[b].tolerating(violation));
    }

    /** Takes each block's margins, as a function of its number and its rounded entries. */
    private boolean clears(BiFunction<Integer, double[], double[]> margins) {
        BigInteger[] matrix = side == Side.PRIMAL ? numerators : problem.slack(numerators, denominator);
        BigInteger q = side == Side.PRIMAL ? denominator : ofSums();
        Rational scale = Rational.of(q, BigInteger.ONE);
        return IntStream.range(0, places.cones.length).allMatch(b -> {
            BigInteger[] x = Arrays.copyOfRange(matrix, places.start(b), places.start(b + 1));
            double[] spare = margins.apply(b, Dense.vector(x.length, k -> Rounding.quotient(x[k], q)));
            return Arrays.stream(spare).allMatch(Double::isFinite)
                    && places.cones[b]
                            .on(side)
                            .clears(
                                    Arrays.stream(x)
                                            .map(p -> Rational.of(p, BigInteger.ONE))
                                            .toArray(Rational[]::new),
                                    Arrays.stream(spare)
                                            .mapToObj(m -> Rational.ofDouble(m).times(scale))
                                            .toArray(Rational[]::new));
        });
    }
}
