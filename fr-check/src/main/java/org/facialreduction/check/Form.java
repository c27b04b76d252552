package org.facialreduction.check;

import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Bounds;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Restatement;
import org.facialreduction.api.Side;
import org.facialreduction.api.Transform;
import org.facialreduction.api.Verdict;
import org.facialreduction.api.Witness;

/**
 * A real problem after some {@linkplain Restatement restatements}, each of them checked, and the way back. Its numbers are
 * exact under the given problem's reading, so what is proved of it as written holds for that one as written.
 */
public final class Form {
    private final Problem given;
    private final Certificate.Reading reading;
    private final List<Transform> transforms;
    private final List<Change> changes;
    private final double cancellation;

    /** The given objective is sign × this one + offset, where the sign is negative if the sides are exchanged. */
    private final int sign;

    private final Rational offset;

    private Form(
            Problem given,
            Certificate.Reading reading,
            List<Transform> transforms,
            List<Change> changes,
            double cancellation) {
        this.given = given;
        this.reading = reading;
        this.transforms = transforms;
        this.changes = changes;
        this.cancellation = cancellation;
        int direction = 1;
        Rational sum = Rational.ZERO;
        for (Change change : changes) {
            sum = direction > 0 ? sum.plus(change.offset()) : sum.minus(change.offset());
            direction = change instanceof Dualised ? -direction : direction;
        }
        sign = direction;
        offset = sum;
    }

    /** Returns a problem as it is. */
    public static Form of(Problem problem, Certificate.Reading reading) {
        return new Form(problem, reading, List.of(), List.of(), 1);
    }

    /**
     * Makes the first of some transforms, up to the last restatement.
     *
     * @throws IllegalArgumentException as {@link #then} does
     */
    public static Form of(Problem problem, Certificate.Reading reading, List<Transform> transforms) {
        int count = transforms.size();
        while (count > 0 && !(transforms.get(count - 1) instanceof Restatement)) {
            count--;
        }
        Form form = of(problem, reading);
        for (Transform transform : transforms.subList(0, count)) {
            form = form.then(transform);
        }
        return form;
    }

    /**
     * Returns the form after one more restatement, or a merge.
     *
     * @throws IllegalArgumentException if that does not hold, or takes a number out of the range of doubles
     */
    public Form then(Transform transform) {
        Arithmetic exact = new Arithmetic(reading, true);
        Change change;
        try {
            if (transform instanceof Restatement.Elimination elimination) {
                change = new Eliminated(problem(), elimination.pivots(), exact);
            } else if (transform instanceof Restatement.Omission omission) {
                change = new Omitted(problem(), omission.scalars());
            } else if (transform instanceof Restatement.Dualisation dualisation) {
                change = new Dualised(problem(), dualisation);
            } else if (transform instanceof Restatement.Rotation rotation) {
                change = new Rotated(problem(), rotation.boosts(), exact);
            } else {
                Change.require(transform instanceof Transform.Merge, "nothing but merges comes before a restatement");
                change = Merged.of(problem(), (Transform.Merge) transform);
            }
        } catch (ArithmeticException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
        return new Form(
                given,
                reading,
                Stream.concat(transforms.stream(), Stream.of(transform)).toList(),
                Stream.concat(changes.stream(), Stream.of(change)).toList(),
                Math.min(cancellation, exact.cancellation()));
    }

    /** Returns the dualisation of this form that knows of every Hermitian matrix among its slacks. */
    public Restatement.Dualisation dualisation() {
        BitSet halved = Dualised.embeddings(problem(), false);
        BitSet interleaved = Dualised.embeddings(problem(), true);
        interleaved.andNot(halved);
        return new Restatement.Dualisation(
                halved.stream().boxed().toList(), interleaved.stream().boxed().toList());
    }

    public Problem given() {
        return given;
    }

    Certificate.Reading reading() {
        return reading;
    }

    /** Returns the problem after all the changes. */
    public Problem problem() {
        return changes.isEmpty() ? given : changes.get(changes.size() - 1).result();
    }

    public List<Transform> transforms() {
        return transforms;
    }

    /** Returns the least share of its terms that a new number has, other than none. A tiny one may be the data's round-off. */
    public double cancellation() {
        return cancellation;
    }

    /** Returns by what factor a backward error of this form may be larger in the given problem. */
    double distortion() {
        return changes.stream().mapToDouble(Change::distortion).reduce(1, (a, b) -> a * b);
    }

    /** Returns the side of this form that one of the given problem is, or the other way round. */
    public Side side(Side side) {
        return sign > 0 ? side : side.other();
    }

    /** Returns the constant with which this form's objective is the user's, or its negative. */
    public Rational constant(Rational ofGiven) {
        return sign > 0 ? ofGiven.plus(offset) : ofGiven.plus(offset).negate();
    }

    /** Returns the given problem's objective for this form's. */
    public Rational lift(Rational value) {
        return sign > 0 ? offset.plus(value) : offset.minus(value);
    }

    public Bounds lift(Bounds bounds) {
        return bounds.restated(sign, offset);
    }

    public Verdict lift(Verdict verdict) {
        return new Verdict(
                verdict.status(),
                lift(verdict.bounds()),
                verdict.infeasibility(),
                verdict.proof(),
                verdict.backwardError(),
                verdict.roundOffEntries());
    }

    /** Returns the given problem's point for one of this form: exactly if it has fractions, and else in floating point. */
    public Witness lift(Witness point) {
        return lift(point, false);
    }

    /** The same for a direction in which a side's points go on without end. */
    public Witness liftRay(Witness ray) {
        return lift(ray, true);
    }

    private Witness lift(Witness point, boolean ray) {
        if (changes.isEmpty()) {
            return point;
        }
        Arithmetic arithmetic =
                new Arithmetic(reading, Points.hasFractions(point instanceof BlockMatrix x ? x.remainder() : point));
        Witness lifted = point;
        for (int k = changes.size() - 1; k >= 0; k--) {
            lifted = changes.get(k).lift(lifted, ray, arithmetic);
        }
        return lifted;
    }
}
