package org.facialreduction.core.splitting;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.EngineChoice;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;
import org.facialreduction.api.Solution;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.TooLargeException;
import org.facialreduction.api.Witness;
import org.facialreduction.core.cone.Cone;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.dense.Heap;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.engine.MatrixFree;
import org.facialreduction.core.sparse.Tolerances;

/**
 * The splitting engine. It factorises only AAᵀ, and a step costs one projection on the cone.
 *
 * <ol>
 *   <li>{@link Centring} finds a point well inside each side.
 *   <li>{@link DouglasRachford} approaches the optimum, in epochs of growing length. After each, the {@link Model}'s units are
 *       balanced anew. After a slow one {@link SemismoothNewton} takes over, and hands back in the same case.
 *   <li>Each side's {@link Bound} turns the iterates into strictly feasible points. The gap is that of these points, and so the
 *       one that the checker will prove.
 * </ol>
 */
public final class Splitting implements MatrixFree {
    /** Most problems of its kind take fewer steps than this, and some many more. */
    private static final double USUAL_STEPS = 1000;

    /** Nearly all centres are found within the first of these numbers of rounds. After the second, the search is given up. */
    private static final int OVERDUE = 10;

    private static final int HOPELESS = 100;

    /** A run that has no digits yet is foreseen to take this many times its work so far. */
    private static final double FORESIGHT = 10;

    /** An epoch multiplies the work so far by this. Newton's are longer, since their errors fall only at the end. */
    private static final double EPOCH = 4.0 / 3;

    private static final double NEWTON_EPOCH = 3;

    /** Until it has done the work of so many steps the splitting is not called slow, and the engine not stalled. */
    private static final double WARM_UP = 150;

    private static final double PATIENCE = 3000;

    /** The work of so many steps ends the run, as it does in SCS. */
    private static final double MOST_STEPS = 1e5;

    /** The errors have to fall to about this share of the gap that is wanted. */
    private static final double ERROR_PER_GAP = 1e-2;

    private final Model model;
    private final Goal goal;
    private final Bound upper;
    private final Bound lower;

    /** The searches that are still open, which take turns. */
    private final Deque<Centring> centrings = new ArrayDeque<>();

    private Iteration iteration;
    private Iteration.Pair at;
    private int steps;

    /** The least error so far. */
    private double error = 1;

    /** Where the epoch began, and where the error last halved. */
    private Mark epoch;

    private Mark halving;

    /** A pair with the least error up to it, and the work up to it in steps of the splitting. */
    private record Mark(Iteration.Pair pair, double error, double effort) {}

    /**
     * Factorises the rows.
     *
     * @throws TooLargeException if the problem does not fit in memory
     */
    public Splitting(Kernels kernels, Problem problem, Goal goal) {
        Heap.require(bytes(problem), "the splitting engine");
        this.goal = goal;
        model = new Model(kernels, problem);
        upper = new Bound(model, Side.PRIMAL);
        lower = new Bound(model, Side.DUAL);
        centrings.add(new Centring(model, upper));
        centrings.add(new Centring(model, lower));
        at = new Iteration.Pair(new double[model.c.length], new double[model.c.length]);
        iteration = new DouglasRachford(model, at);
        epoch = new Mark(at, error, 0);
        halving = epoch;
    }

    /** Returns about the work that a problem takes; infinity if it does not fit in memory. */
    public static double foresee(Problem problem) {
        return bytes(problem) > Runtime.getRuntime().maxMemory()
                ? Double.POSITIVE_INFINITY
                : USUAL_STEPS * workOfStep(problem);
    }

    /** Returns about the memory that it needs, with the points that it hands over. */
    private static double bytes(Problem problem) {
        return (double) Double.BYTES * (2 * Anderson.MEMORY + Space.VECTORS) * sum(problem, Cone::dimension);
    }

    /** Returns about the work of one step of the splitting, if AAᵀ has a sparse factor. */
    static double workOfStep(Problem problem) {
        double entries = problem.constraints().stream()
                .mapToDouble(BlockMatrix::entryCount)
                .sum();
        return sum(problem, ConeProjection::work)
                + Space.LOOP * (2 * Anderson.MEMORY * sum(problem, Cone::dimension) + 5 * entries);
    }

    private static double sum(Problem problem, ToDoubleFunction<Cone> measure) {
        return problem.blocks().stream()
                .map(Layout::coneOf)
                .mapToDouble(measure)
                .sum();
    }

    @Override
    public String name() {
        return EngineChoice.SPLITTING.toString();
    }

    @Override
    public boolean isFinished() {
        boolean bounded = upper.hasCentre() && lower.hasCentre();
        return (bounded ? gap() : Math.max(gap(), error)) <= goal.tolerance()
                || error <= Tolerances.CANCELLATION / 100
                || effort() > Math.min(MOST_STEPS, Math.max(PATIENCE, NEWTON_EPOCH * NEWTON_EPOCH * halving.effort));
    }

    @Override
    public boolean hasIndependentRows() {
        return model.equations.areIndependent();
    }

    @Override
    public boolean hasMet(Side side) {
        return bound(side).hasCentre();
    }

    @Override
    public boolean isOverdue(Side side) {
        return centrings.stream().anyMatch(centring -> centring.side == side && centring.rounds() >= OVERDUE);
    }

    /** The digits that are missing are foreseen to come at the pace of those so far. */
    @Override
    public double work() {
        double done = Math.log(error) / Math.log(ERROR_PER_GAP * goal.tolerance());
        return model.space.work() / Math.max(1 / FORESIGHT, Math.min(1, done));
    }

    private double effort() {
        return model.space.work() / model.workOfStep;
    }

    @Override
    public void step() {
        steps++;
        Centring open = centrings.peek();
        if (open != null) {
            boolean over = open.round() || open.rounds() >= HOPELESS;
            centrings.remove();
            if (!over) {
                centrings.add(open);
            }
            epoch = new Mark(at, error, effort());
            return;
        }
        at = iteration.round();
        double negligible = ERROR_PER_GAP
                * goal.tolerance()
                * (1 + Math.abs(Vectors.dot(model.c, at.x()) + goal.offset().doubleValue()));
        upper.offer(at.x(), negligible);
        lower.offer(at.z(), negligible);
        error = Math.min(error, Math.max(upper.error(), lower.error()));
        Mark now = new Mark(at, error, effort());
        halving = error < halving.error / 2 ? now : halving;
        if (now.effort >= epoch.effort * (iteration instanceof SemismoothNewton ? NEWTON_EPOCH : EPOCH)) {
            startEpoch(isSlow(now));
        }
    }

    /** Returns whether, at the pace of this epoch, the rest would take more than twice as long as all so far. */
    private boolean isSlow(Mark now) {
        double pace = Math.log(epoch.error / now.error) / (now.effort - epoch.effort);
        return now.effort > WARM_UP
                && pace * 2 * (now.effort + WARM_UP) < Math.log(now.error / (ERROR_PER_GAP * goal.tolerance()));
    }

    private void startEpoch(boolean otherMethod) {
        boolean newton = iteration instanceof SemismoothNewton;
        Optional<Iteration.Pair> balanced = newton ? Optional.empty() : model.balance(epoch.pair, at);
        at = balanced.orElse(at);
        if (otherMethod || balanced.isPresent()) {
            iteration = newton == otherMethod ? new DouglasRachford(model, at) : new SemismoothNewton(model, at);
        }
        epoch = new Mark(at, error, effort());
    }

    /** Returns what a gap is measured beside. */
    private double size() {
        double offset = goal.offset().doubleValue();
        return 1 + Math.abs(upper.value() + offset) + Math.abs(lower.value() + offset);
    }

    private double gap() {
        return centrings.isEmpty() ? Math.abs(upper.value() - lower.value()) / size() : 1;
    }

    @Override
    public int steps() {
        return steps;
    }

    @Override
    public Estimate current() {
        return best();
    }

    @Override
    public Estimate best() {
        return new Estimate(
                Rational.ofDouble(upper.value()),
                Rational.ofDouble(lower.value()),
                upper.error(),
                lower.error(),
                gap());
    }

    @Override
    public Solution solution() {
        BlockMatrix x = (BlockMatrix) point(Side.PRIMAL);
        return new Solution(
                x,
                (SparseVector) point(Side.DUAL),
                BlockMatrix.builder(x.blocks()).build());
    }

    @Override
    public Witness point(Side side) {
        return bound(side).point(0);
    }

    /** The best point is only just inside. A loss that hardly widens the bounds is tried before a larger one. */
    @Override
    public List<Supplier<Optional<Witness>>> evidence(Side side, double loss) {
        return DoubleStream.of(Math.min(loss, Math.max(goal.tolerance(), ERROR_PER_GAP * gap())), loss)
                .distinct()
                .filter(any -> bound(side).hasCentre())
                .<Supplier<Optional<Witness>>>mapToObj(
                        each -> () -> Optional.of(bound(side).point(each * size())))
                .toList();
    }

    private Bound bound(Side side) {
        return side == Side.PRIMAL ? upper : lower;
    }
}
