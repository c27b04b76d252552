package org.facialreduction.core.wide;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;
import org.facialreduction.check.ExactVector;
import org.facialreduction.core.cone.Blocks;
import org.facialreduction.core.exact.ExactFace;
import org.facialreduction.core.exact.Packing;
import org.facialreduction.core.face.path.HomogeneousPath;
import org.facialreduction.core.face.path.Pair;

/** One homogeneous path on one exact stage, followed leg by leg, each in a new {@link Frame}. */
final class WidePass {
    /** The factor by which a leg lowers α. It leaves half of a double's digits. */
    private static final double LEG = 1e-8;

    /** A leg that rounding ends above this α has failed. */
    private static final double SHORTEST_LEG = 1e-2;

    private static final int MOST_STEPS = 200;

    /** A pivot that changes by fewer binary digits than this, over the later half of the path, is level. */
    private static final double LEVEL = 4;

    /** A face that is known to this many binary digits and shows no fractions is taken to be irrational. */
    private static final int IRRATIONAL = 160;

    /** The shares of the gap below the exposed pivots to which the face may be known: at worst half, at best all. */
    private static final double[] KNOWN = {0.5, 0.7, 0.95};

    /** The binary digits by which the face may be worse than that. */
    private static final int MARGIN = 3;

    /** What a step costs beyond its floating-point operations, in units of the budget. */
    private static final double PER_STEP = 1e6;

    /** How a pass ends. */
    sealed interface End {}

    /** A positive definite point: a matrix on the primal side, weights of the rows on the dual. */
    record Interior(ExactVector point) implements End {}

    /** An exposing vector, weights on the primal side and a matrix on the dual, and the face that it leaves. */
    record Exposure(ExactVector vector, ExactFace face) implements End {}

    /** Neither could be shown. */
    record Stuck(String reason) implements End {}

    /** The point at the end of a leg, and the binary digits by which α had fallen. */
    private record Mark(double depth, List<GradedFactor> factors) {}

    private final ExactStage stage;
    private final Packing packing;
    private final Side side;
    private final Budget budget;
    private final Frame frame;
    private final List<Mark> marks = new ArrayList<>();

    WidePass(ExactStage stage, Side side, Budget budget) {
        this.stage = stage;
        this.side = side;
        this.budget = budget;
        packing = stage.packing;
        frame = new Frame(packing, stage.rows, budget);
        marks.add(new Mark(0, graded(frame.towards(Blocks.identity(frame.layout)))));
    }

    private List<GradedFactor> graded(List<BlockFrame> g) {
        return g.stream().map(block -> block.graded(budget)).toList();
    }

    /** Follows the path for at most so many legs. */
    End follow(int legs) {
        for (int leg = 0; leg < legs; leg++) {
            HomogeneousPath path = new HomogeneousPath(frame.subspace());
            Optional<End> end = walk(path);
            if (end.isPresent()) {
                return end.get();
            }
            if (path.alpha() > SHORTEST_LEG) {
                return new Stuck("the path stalled");
            }
            end = conclude(path);
            if (end.isPresent()) {
                return end.get();
            }
        }
        return new Stuck(String.format(
                Locale.ROOT, "the path found no interior point down to alpha = 1e-%.0f", depth() * Math.log10(2)));
    }

    private double depth() {
        return marks.get(marks.size() - 1).depth;
    }

    /** Follows one leg, unless an interior point shows. */
    private Optional<End> walk(HomogeneousPath path) {
        double m = stage.rows.size();
        for (int step = 0; step < MOST_STEPS && path.alpha() > 1.01 * LEG; step++) {
            budget.charge(PER_STEP + m * packing.entryCount() * (m + 2 * packing.order()) / 2);
            Optional<ExactVector> point = path.extrapolate(side)
                    .flatMap(limit -> definite(side == Side.PRIMAL, ExactFace.whole(packing), limit));
            if (point.isPresent() || !path.advance(LEG)) {
                return point.map(Interior::new);
            }
        }
        return Optional.empty();
    }

    private Optional<ExactVector> definite(boolean inKernel, ExactFace range, Pair near) {
        return inKernel
                ? stage.inKernel(
                        range,
                        frame.matrix(near.x(), LongVector.zeros(stage.rows.size()))
                                .digits())
                : stage.inSpan(range, frame.weights(near.y()).digits());
    }

    /** Ends the pass with the face that the leg shows, or else moves the frame to where the leg ended. */
    private Optional<End> conclude(HomogeneousPath path) {
        Pair pair = path.current();
        List<BlockFrame> next = frame.towards(pair.x());
        Mark now = new Mark(depth() - Math.log(path.alpha()) / Math.log(2), graded(next));
        marks.add(now);
        int[] ranks = ranks(marks.get((marks.size() - 1) / 2), now);
        int large = Arrays.stream(ranks).sum();
        if (large != (side == Side.PRIMAL ? packing.order() : 0)) {
            Pair feasible = new Pair(pair.x().copy().shift(-path.alpha()), pair.y(), pair.z());
            for (ExactFace span : roundings(now, ranks)) {
                ExactFace range = side == Side.PRIMAL ? span.conjugate() : span;
                Optional<ExactVector> vector = definite(side == Side.DUAL, range, feasible);
                if (vector.isPresent()) {
                    return Optional.of(new Exposure(vector.get(), range.conjugate()));
                }
            }
            double gap = IntStream.range(0, ranks.length)
                    .mapToDouble(b -> now.factors.get(b).gap(ranks[b]))
                    .min()
                    .orElseThrow();
            if (Double.isFinite(gap) && gap * KNOWN[0] > IRRATIONAL) {
                return Optional.of(new Stuck("the next face has no basis of fractions: it looks irrational"));
            }
        }
        frame.move(pair.x(), next);
        return Optional.empty();
    }

    /**
     * Returns how many of X's pivots in each block are large. On the primal side those are the face, and the others fall
     * as α does. On the dual side X exposes, and they are the level ones.
     */
    private int[] ranks(Mark then, Mark now) {
        double limit = side == Side.PRIMAL ? now.depth - then.depth - LEVEL : LEVEL;
        int[] ranks = new int[packing.blockCount()];
        for (int b = 0; b < ranks.length; b++) {
            for (int k = 0; k < packing.order(b); k++) {
                ranks[b] += then.factors.get(b).logs[k] - now.factors.get(b).logs[k] < limit ? 1 : 0;
            }
        }
        return ranks;
    }

    /** Returns the distinct faces in fractions that the large pivots may span. */
    private List<ExactFace> roundings(Mark now, int[] ranks) {
        Set<List<List<List<Rational>>>> found = new LinkedHashSet<>();
        for (double share : KNOWN) {
            List<List<List<Rational>>> blocks = new ArrayList<>();
            for (int b = 0; b < ranks.length && blocks.size() == b; b++) {
                GradedFactor factor = now.factors.get(b);
                factor.roundedSpan(ranks[b], (int) (share * factor.gap(ranks[b]) - MARGIN))
                        .ifPresent(blocks::add);
            }
            if (blocks.size() == ranks.length) {
                found.add(blocks);
            }
        }
        return found.stream()
                .flatMap(blocks -> face(now, ranks, blocks).withRaysOnBoundary().stream())
                .toList();
    }

    private ExactFace face(Mark now, int[] ranks, List<List<List<Rational>>> weights) {
        int[] pivots = IntStream.range(0, ranks.length)
                .flatMap(b ->
                        Arrays.stream(now.factors.get(b).order, 0, ranks[b]).map(i -> packing.start(b) + i))
                .sorted()
                .toArray();
        ExactVector[] rows = new ExactVector[packing.order()];
        for (int b = 0; b < ranks.length; b++) {
            int start = packing.start(b);
            int[] order = now.factors.get(b).order;
            for (int i = 0; i < order.length; i++) {
                ExactVector.Builder row = new ExactVector.Builder();
                for (int k = 0; k < ranks[b]; k++) {
                    Rational weight = i >= ranks[b]
                            ? weights.get(b).get(i - ranks[b]).get(k)
                            : i == k ? Rational.ONE : Rational.ZERO;
                    row.add(Arrays.binarySearch(pivots, start + order[k]), weight);
                }
                rows[start + order[i]] = row.build();
            }
        }
        return new ExactFace(packing, pivots, List.of(rows));
    }
}
