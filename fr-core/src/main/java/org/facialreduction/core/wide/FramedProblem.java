package org.facialreduction.core.wide;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;
import org.facialreduction.api.SparseVector;
import org.facialreduction.check.ExactVector;
import org.facialreduction.core.cone.Blocks;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.cone.Placement;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.exact.ExactFace;
import org.facialreduction.core.exact.Homogeneous;
import org.facialreduction.core.exact.Packing;
import org.facialreduction.core.newton.Subspace;
import org.facialreduction.core.sparse.Accumulator;
import org.facialreduction.core.sparse.Sparse;

/**
 * A problem in long numbers, restated again and again around a moving pair so that double precision can go on from there.
 * In each {@link Frame} X is the identity, y is zero, the rows are nearly orthonormal and the objective is the slack.
 *
 * <p>Free variables and dependent rows are eliminated first, in fractions.
 */
public final class FramedProblem {

    /** The work that any problem is allowed, and what a frame takes for each entry and for each product of T with one. */
    private static final double LEAST_WORK = 3e9;

    private static final double PER_ENTRY = 3e3;
    private static final double PER_PRODUCT = 10;

    /** The binary exponent beyond which a point's products are out of the range of doubles. */
    private static final int LARGEST = 450;

    /** A slack so many binary digits below the objective is zero. */
    private static final int VANISHED = 300;

    /** y moves until the objective's part along the rows is no more than this many times the rest. */
    private static final double ALONG_ROWS = 1e3;

    private final Homogeneous problem;
    private final ExactStage stage;
    private final Budget budget;
    private final Frame frame;

    /** The rows as combinations of the problem's, and their right-hand sides, which are integers too. */
    private final List<ExactVector> sources = new ArrayList<>();

    private final LongVector b;

    /** The slack at the origin, times the weight that makes it integers. */
    private final LongVector c;

    private final Rational weight;
    private final ExactVector origin;
    private LongVector y;

    /** The frame's objective is the slack over 2 to this power. */
    private int unit;

    private Sparse objective = Sparse.ZERO;

    /**
     * Starts at X = I and y = 0.
     *
     * @param frames about how many will be needed, which sets the work that is allowed
     * @param checkpoint runs often, and may throw
     * @throws ArithmeticException here and later, if that work is used up or the equations of a side contradict each other
     */
    public FramedProblem(Kernels kernels, Problem given, Certificate.Reading reading, int frames, Runnable checkpoint) {
        double entries = entries(given);
        int m = given.constraints().size();
        budget = new Budget(kernels, LEAST_WORK + frames * entries * (PER_ENTRY + PER_PRODUCT * m), checkpoint);
        problem = new Homogeneous(given, Side.DUAL, reading::exact);
        stage = new ExactStage(problem, problem.cone(), budget);
        int last = stage.rows.size() - 1;
        weight = last < 0 ? Rational.ZERO : stage.sources.get(last).at(m);
        if (weight.signum() == 0
                || stage.idle.stream().anyMatch(idle -> idle.dot(problem.b).signum() != 0)) {
            throw new ArithmeticException("the equations contradict each other");
        }
        origin = stage.sources.get(last);
        List<ExactVector> rows = new ArrayList<>();
        BigInteger[] values = new BigInteger[last];
        for (int j = 0; j < last; j++) {
            Rational value = stage.sources.get(j).dot(problem.b);
            Rational factor = Rational.of(value.denominator(), BigInteger.ONE);
            values[j] = value.numerator();
            rows.add(new ExactVector.Builder().add(stage.rows.get(j), factor).build());
            sources.add(
                    new ExactVector.Builder().add(stage.sources.get(j), factor).build());
        }
        Packing packing = ExactFace.leading(problem.packing, problem.t).to;
        frame = new Frame(packing, rows, budget);
        b = new LongVector(values, 0);
        c = new LongVector(
                Arrays.stream(stage.rows.get(last).dense(stage.packing.entryCount()), 0, packing.entryCount())
                        .map(Rational::numerator)
                        .toArray(BigInteger[]::new),
                0);
        y = LongVector.zeros(last);
        chooseUnit();
    }

    /** Returns a problem's rows times the dimension of its space. */
    public static double entries(Problem problem) {
        return (double) new Placement(problem.blocks()).layout().dimension()
                * Math.max(1, problem.constraints().size());
    }

    /** Pays for work that the caller does in this frame, in operations on doubles. */
    public void charge(double operations) {
        budget.charge(operations);
    }

    public Layout layout() {
        return frame.layout;
    }

    public Subspace subspace() {
        return frame.subspace();
    }

    public List<Sparse> rows() {
        return frame.rows();
    }

    public double[] rightHandSide() {
        return frame.rightHandSide(b);
    }

    public Sparse objective() {
        return objective;
    }

    /** Returns the least change of X that meets a residual. */
    public Blocks repair(double[] residual) {
        return subspace().adjoint(frame.solve(residual));
    }

    /** Returns the y that takes as much as it can from a matrix. */
    public double[] alongRows(Blocks z) {
        return frame.solve(subspace().apply(z));
    }

    /** Moves to the frame of a pair of this one, and returns its Z there. */
    public Blocks move(Blocks x, double[] change, Blocks z) {
        y = y.plus(frame.weights(change).scaled(unit));
        Blocks moved = z.compress(budget.kernels, frame.move(x, frame.towards(x)));
        if (Math.max(
                        y.magnitude() - weight.bitLength(),
                        frame.expand(Blocks.identity(layout())).magnitude())
                > LARGEST) {
            throw new ArithmeticException("the pair grows without bound");
        }
        int size = Math.getExponent(moved.norm());
        unit += size;
        restateObjective();
        return moved.times(Math.scalb(1.0, -size));
    }

    /** Moves to the frame of an X of this one, where nothing is known of Z. */
    public void move(Blocks x) {
        frame.move(x, frame.towards(x));
        chooseUnit();
    }

    /** Without a Z, the unit is the size of the least slack; or if that vanishes, of the objective. */
    private void chooseUnit() {
        unit = IntegerMatrix.bitLength(c.digits()) == 0 ? 0 : frame.compress(c).magnitude();
        int first = unit;
        for (restateObjective(); objective.norm() < 1 / ALONG_ROWS; restateObjective()) {
            unit += Math.max(Math.getExponent(objective.norm()), -Frame.DIGITS);
            if (unit < first - VANISHED) {
                unit = first;
                restateObjective();
                return;
            }
        }
    }

    /** Takes the slack for the objective. What y can still take from it would only cost digits. */
    private void restateObjective() {
        while (true) {
            objective = frame.rounded(frame.compress(c.minus(frame.adjoint(y))).scaled(-unit));
            Blocks whole = Blocks.of(layout(), objective);
            double[] change = alongRows(whole);
            double rest = whole.copy().add(-1, subspace().adjoint(change)).norm();
            if (!(whole.norm() > ALONG_ROWS * Math.max(rest, Math.ulp(1.0)))) {
                return;
            }
            y = y.plus(frame.weights(change).scaled(unit));
        }
    }

    /** Returns a matrix of the problem's cones in the first frame. */
    public Blocks inFirstFrame(BlockMatrix x) {
        ExactVector packed = problem.row(x, Rational.ZERO);
        Accumulator cones = new Accumulator();
        for (int k = 0; k < packed.size(); k++) {
            int i = problem.packing.row(packed.index(k));
            if (i < problem.t) {
                cones.add(
                        Sparse.key(i, problem.packing.column(packed.index(k))),
                        packed.value(k).doubleValue());
            }
        }
        return Blocks.of(layout(), cones.finish());
    }

    /** Returns the problem's objective for that of the frame. */
    public Rational value(double ofFrame) {
        Rational[] values = Arrays.copyOf(problem.b, problem.b.length + 1);
        values[problem.b.length] = Rational.ZERO;
        return y.dot(b.digits()).minus(origin.dot(values)).dividedBy(weight).plus(difference(ofFrame));
    }

    /** Returns the change of the problem's objective for one of the frame's. */
    public Rational difference(double ofFrame) {
        if (!Double.isFinite(ofFrame)) {
            throw new ArithmeticException("the objective is beyond the range of doubles");
        }
        return Rational.ofDouble(ofFrame)
                .times(LongVector.fraction(BigInteger.ONE, unit))
                .dividedBy(weight);
    }

    /** Returns the problem's X for a matrix of the frame. It misses the equations by far less than that did, if that nearly met them. */
    public BlockMatrix point(Blocks x, boolean feasible) {
        LongVector cones = feasible ? frame.matrix(x, b) : frame.expand(x);
        ExactVector packed = ExactVector.of(
                IntStream.range(0, cones.digits().length).mapToObj(cones::at).toArray(Rational[]::new));
        ExactVector whole = new ExactVector.Builder()
                .add(packed, Rational.ONE)
                .add(stage.freeVariables(problem, packed, problem.b), Rational.ONE)
                .build();
        return problem.matrix(inRange(whole), Rational.ONE);
    }

    private static ExactVector inRange(ExactVector point) {
        if (IntStream.range(0, point.size())
                .anyMatch(k -> Math.getExponent(point.value(k).doubleValue()) > 2 * LARGEST)) {
            throw new ArithmeticException("the point is beyond the range of doubles");
        }
        return point;
    }

    /** Returns the problem's y for one of the frame. It meets the equations of the free blocks exactly. */
    public SparseVector multipliers(double[] change) {
        LongVector sum = y.plus(frame.weights(change).scaled(unit));
        ExactVector.Builder weights = new ExactVector.Builder().add(origin, Rational.ONE.negate());
        for (int j = 0; j < sources.size(); j++) {
            weights.add(sources.get(j), sum.at(j));
        }
        return problem.multipliers(
                inRange(new ExactVector.Builder()
                        .add(weights.build(), Rational.ONE.dividedBy(weight))
                        .build()),
                Rational.ONE);
    }
}
