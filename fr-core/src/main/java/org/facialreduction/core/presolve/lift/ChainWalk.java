package org.facialreduction.core.presolve.lift;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.api.Solution;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Transform;
import org.facialreduction.api.Witness;
import org.facialreduction.core.cone.Blocks;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.sparse.Sparse;
import org.jspecify.annotations.Nullable;

/**
 * Makes the {@linkplain OtherSide other side's} matrix M positive semidefinite on ever larger faces, from the end of
 * the chain back to the whole cone.
 *
 * <p>At each step M = [S B; Bᵀ T], with S ⪰ 0 on the smaller face, and the exposing vector is [0 0; 0 W] with W ≻ 0.
 * Adding t times it is enough once tW ⪰ BᵀS⁻¹B − T. At an optimum S is singular, so S + shift stands in for it, which
 * lets M miss the cone by the shift; and where t would be large, the cross terms B are first {@linkplain CrossTerms
 * cancelled}.
 */
public final class ChainWalk implements WayBack {
    /** Where the faces select coordinates, huge entries disturb no others, and only the backends' range sets a limit. */
    private static final double HOPELESS_GROWTH = 1e90;

    /** After this growth a projection would see nothing but the rounding in the huge entries. */
    private static final double BEYOND_CANCELLING = 1e9;

    /** The least multiple would leave S singular for the next step, so all steps but the last take this much more. */
    private static final double OVERSHOOT = 2;

    /** The eigenvalues of an exposing vector, or of S + shift, are taken as at least this, relative to it: below lies rounding. */
    private static final double FAINTEST = 1e-16;

    /** A shift below this share of M is lost in the rounding of its eigenvalues. */
    private static final double RESOLUTION = 1e-15;

    private final Kernels kernels;
    private final Problem problem;
    private final Transform.Restriction restriction;
    private final BlockMatrix x;
    private final SparseVector y;
    private @Nullable Outset outset;

    /** The first step's cancellation, and the allowance that it kept to. It serves any wider one. */
    private @Nullable OtherSide firstCancelled;

    private double firstAllowance = Double.POSITIVE_INFINITY;

    /**
     * What all walks share.
     *
     * @param missed how far the solver's point is from the cone on the face
     */
    private record Outset(Constraints constraints, NestedFaces faces, OtherSide point, double missed) {}

    /** Takes X and y of the problem, as the expansion and the substitution give them. */
    public ChainWalk(
            Kernels kernels, Problem problem, Transform.Restriction restriction, BlockMatrix x, SparseVector y) {
        this.kernels = kernels;
        this.problem = problem;
        this.restriction = restriction;
        this.x = x;
        this.y = y;
    }

    @Override
    public Solution onFace() {
        return WayBack.pair(problem, x, y);
    }

    private Outset outset() {
        if (outset == null) {
            Constraints constraints = new Constraints(kernels, problem);
            NestedFaces faces = new NestedFaces(
                    kernels, constraints.layout(), restriction.chain(), constraints.factors(restriction.side()));
            OtherSide point = restriction.side() == Side.PRIMAL
                    ? new DualPoint(constraints, x, y.toArray())
                    : new PrimalPoint(constraints, constraints.dense(Side.PRIMAL, x), y);
            FaceCoordinates coordinates = faces.everywhere();
            double[] face = coordinates.face(restriction.chain().size());
            outset = new Outset(
                    constraints,
                    faces,
                    point,
                    coordinates.largestOn(
                            coordinates.enter(point.matrix()).stretch(face).times(-1), face));
        }
        return outset;
    }

    @Override
    public Optional<End> recover(double allowance) {
        List<Certificate.Step> chain = restriction.chain();
        NestedFaces faces = outset().faces;
        CrossTerms crossTerms = new CrossTerms(kernels, faces.everywhere(), allowance);
        OtherSide point = outset().point;
        double scale = outset().constraints.scale(restriction.side().other());
        double missed = outset().missed;

        double size = Math.max(scale, FaceCoordinates.maxAbs(point.matrix()));
        double allowed = Math.max(allowance * scale, RESOLUTION * size);
        double growth = 0;
        for (int step = chain.size() - 1; step >= 0; step--) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("the lift was interrupted");
            }
            // A share of the allowance is kept for each later step, so that its S + shift is clearly definite.
            double shift = missed + allowed * (chain.size() - step / 2.0) / chain.size();
            Witness vector = chain.get(step).exposingVector();
            Sparse w = point.exposing(vector);
            boolean first = step == chain.size() - 1;
            FaceCoordinates coordinates = first ? faces.everywhere() : faces.around(w);
            // X comes with its block on the face alone, and does not satisfy its equations before it has the rest.
            boolean incomplete = first && point instanceof PrimalPoint;
            Need need = incomplete ? Need.UNKNOWN : need(coordinates, point, w, step, shift);
            // Later steps have less freedom to cancel, so the demand on all that lies beyond the face counts now.
            if (growth < BEYOND_CANCELLING && (need.multiple * w.maxAbs() > size || need.demand > size)) {
                OtherSide cancelled = first && firstCancelled != null && firstAllowance <= allowance
                        ? firstCancelled
                        : crossTerms.cancel(point, step + 1, shift, size);
                if (first && allowance < firstAllowance) {
                    firstCancelled = cancelled;
                    firstAllowance = allowance;
                }
                Need after = need(coordinates, cancelled, w, step, shift);
                if (incomplete || after.demand < need.demand) {
                    point = cancelled;
                    need = after;
                }
            }
            growth = Math.max(growth, need.multiple * w.maxAbs() / size);
            if (!(growth < HOPELESS_GROWTH)) {
                return Optional.empty();
            }
            point = point.moved(step > 0 ? OVERSHOOT * need.multiple : need.multiple, vector);
        }
        return Optional.of(new End(point.solution(), growth));
    }

    /**
     * What one step takes.
     *
     * @param multiple the least t
     * @param demand the size of Bᵀ(S + shift)⁻¹B, over all that lies beyond the smaller face
     */
    private record Need(double multiple, double demand) {
        static final Need UNKNOWN = new Need(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    private Need need(FaceCoordinates coordinates, OtherSide point, Sparse w, int step, double shift) {
        Blocks m = coordinates.enter(point.matrix());
        double[] face = coordinates.face(step + 1);
        double[] exposed = coordinates.exposedBy(step);
        Blocks s = m.stretch(face).add(shift, face);
        double[] units = FaceCoordinates.units(s);
        Blocks root = coordinates.functionOn(s.stretch(units), face, value -> 1 / Math.sqrt(Math.max(value, FAINTEST)));
        Blocks half = coordinates
                .crossTerms(m, step + 1)
                .stretch(units)
                .product(kernels, root)
                .times(2);
        Blocks demand = half.product(kernels, half).stretch(coordinates.beyond(step + 1));
        double floor = Math.max(FAINTEST * w.maxAbs(), Double.MIN_NORMAL);
        Blocks whitening = coordinates.functionOn(
                coordinates.enter(Blocks.of(point.matrix().layout(), w)),
                exposed,
                value -> 1 / Math.sqrt(Math.max(value, floor)));
        Blocks shortfall = coordinates.between(demand.copy().add(-1, m).stretch(exposed), whitening);
        return new Need(coordinates.largestOn(shortfall, exposed), FaceCoordinates.maxAbs(demand));
    }
}
