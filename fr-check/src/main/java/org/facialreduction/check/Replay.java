package org.facialreduction.check;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Problem;
import org.facialreduction.api.RealEmbedding;
import org.facialreduction.api.Side;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Status;
import org.facialreduction.api.Transform;
import org.facialreduction.spi.Backend;

/** The problem that some transforms leave. Making it checks that their parts fit, and none of their evidence. */
public final class Replay {
    private final Problem problem;
    private final double offset;

    private Replay(Problem problem, double offset) {
        this.problem = problem;
        this.offset = offset;
    }

    /**
     * Makes the changes that a certificate lists.
     *
     * @throws IllegalArgumentException if it belongs to another problem, or its parts do not fit
     */
    public static Replay of(Backend backend, Problem problem, Certificate certificate) {
        if (!certificate.problem().equals(problem.fingerprint())) {
            throw new IllegalArgumentException("the certificate belongs to another problem");
        }
        RealEmbedding embedding = RealEmbedding.of(problem.blocks());
        List<Transform> transforms = embedding.embed(certificate, "").transforms();
        Form form = Form.of(embedding.embed(problem), certificate.reading(), transforms);
        Replay real =
                of(backend, form.problem(), transforms.subList(form.transforms().size(), transforms.size()));
        return new Replay(embedding.after(certificate).restore(real.problem), real.offset);
    }

    /**
     * Changes a real problem. A restriction is followed by its substitution; if it claims that its side is empty, they
     * change nothing and come last.
     *
     * @throws IllegalArgumentException if a transform does not fit the problem that those before it leave
     */
    public static Replay of(Backend backend, Problem problem, List<Transform> transforms) {
        Replay replay = new Replay(problem, 0);
        for (int at = 0; at < transforms.size(); at++) {
            Optional<String> fault = Shape.fault(replay.problem, transforms, at);
            if (fault.isPresent()) {
                throw new IllegalArgumentException("the certificate is damaged; it must hold that " + fault.get());
            }
            if (transforms.get(at) instanceof Transform.Merge merge) {
                replay = new Replay(merged(replay.problem, merge), replay.offset);
            } else if (transforms.get(at) instanceof Transform.Redundancy redundancy) {
                replay = new Replay(without(replay.problem, redundancy), replay.offset);
            } else if (transforms.get(at) instanceof Transform.Restriction restriction
                    && transforms.get(at + 1) instanceof Certificate.Substitution substitution
                    && restriction.status() != Status.INFEASIBLE) {
                replay = new Replay(
                        restricted(backend, replay.problem, restriction, substitution),
                        replay.offset + gain(substitution.origin(), replay.problem.rightHandSide(), Limits.CANCELLED));
            }
        }
        return replay;
    }

    /** Returns the problem after the changes. */
    public Problem problem() {
        return problem;
    }

    /** Returns the first problem's objective minus this one's. */
    public double offset() {
        return offset;
    }

    static Problem merged(Problem problem, Transform.Merge merge) {
        Renumbering to = Renumbering.of(problem.blocks(), merge);
        return mapped(problem, to.blocks, row -> moved(row, to));
    }

    static Problem without(Problem problem, Transform.Redundancy redundancy) {
        return mapped(problem, problem.blocks(), new RedundancyCheck(problem.blocks(), redundancy)::without);
    }

    /** Returns the point of some blocks that has the positive and negative part of each variable that a merge has made of them. */
    public static BlockMatrix split(BlockMatrix point, List<Block> blocks, Transform.Merge merge) {
        BlockMatrix x = point.remainder();
        Map<List<Integer>, Arithmetic.Datum> parts = new HashMap<>();
        for (int k = x.entryCount() - 1; k >= 0 && x.block(k) == x.blocks().size() - 1; k--) {
            Transform.Merge.Pair pair = merge.pairs().get(x.row(k));
            if (x.value(k) < 0) {
                parts.put(
                        List.of(pair.minusBlock(), pair.minusIndex()),
                        Arithmetic.Datum.of(x, k).negate());
            } else {
                parts.put(List.of(pair.plusBlock(), pair.plusIndex()), Arithmetic.Datum.of(x, k));
            }
        }
        return Renumbering.without(blocks, merge)
                .restore(
                        point,
                        blocks,
                        (block, index) -> parts.getOrDefault(List.of(block, index), Arithmetic.Datum.ZERO));
    }

    /** Returns a point with zeros for the variables that a redundancy drops. */
    public static BlockMatrix without(BlockMatrix x, Transform.Redundancy redundancy) {
        return new RedundancyCheck(x.blocks(), redundancy).without(x);
    }

    /** Returns a problem with each matrix changed into one with other blocks. */
    public static Problem mapped(Problem problem, List<Block> blocks, UnaryOperator<BlockMatrix> change) {
        Problem.Builder builder = Problem.builder(blocks);
        double[] b = problem.rightHandSide();
        for (int i = 0; i < b.length; i++) {
            BlockMatrix row = change.apply(problem.constraints().get(i));
            double value = b[i];
            problem.rightHandSideFraction(i)
                    .ifPresentOrElse(fraction -> builder.constrain(row, fraction), () -> builder.constrain(row, value));
        }
        return builder.minimize(change.apply(problem.objective())).build();
    }

    static BlockMatrix moved(BlockMatrix a, Renumbering to) {
        BlockMatrix.Builder moved = BlockMatrix.builder(to.blocks);
        for (int k = 0; k < a.entryCount(); k++) {
            int b = a.block(k);
            if (to.keeps(b, a.row(k), a.column(k))) {
                int i = to.index(b, a.row(k));
                int j = to.index(b, a.column(k));
                copy(a, k, moved, to.block(b, a.row(k)), i, j);
            }
        }
        return moved.build();
    }

    /** Adds an entry to another matrix, with its fraction if it has one. */
    public static void copy(BlockMatrix a, int entry, BlockMatrix.Builder to, int block, int row, int column) {
        if (a.isFraction(entry)) {
            to.add(block, row, column, a.exactValue(entry));
        } else {
            to.add(block, row, column, a.value(entry));
        }
    }

    /** The primal side has VᵀAV. A slack that is VRVᵀ has R on the pivots, so the dual side only selects those. */
    static Problem restricted(
            Backend backend,
            Problem problem,
            Transform.Restriction restriction,
            Certificate.Substitution substitution) {
        if (restriction.chain().isEmpty() && ExactSubstitution.isIdentity(substitution)) {
            return problem;
        }
        Confinement face = Confinement.of(problem.blocks(), restriction);
        Renumbering to = Renumbering.of(face);
        boolean shrinks = !restriction.chain().isEmpty();
        UnaryOperator<Sums> action = shrinks && face.side == Side.PRIMAL
                ? face.action(backend, block -> (i, j, value) -> true)
                : UnaryOperator.identity();
        double cancelled =
                Arrays.stream(face.bases).allMatch(Rationality::of) ? Limits.CANCELLED : Limits.BACKWARD_ERROR;
        List<Block> blocks = shrinks ? to.blocks : problem.blocks();
        Problem.Builder builder = Problem.builder(blocks);
        double[] b = problem.rightHandSide();
        for (SparseVector direction : substitution.directions()) {
            builder.constrain(
                    !shrinks && direction.entryCount() == 1 && direction.value(0) == 1
                            ? problem.constraints().get(direction.index(0))
                            : matrix(action.apply(combine(problem, 0, 1, direction)), to, blocks, cancelled),
                    gain(direction, b, cancelled));
        }
        SparseVector origin = substitution.origin();
        return builder.minimize(
                        !shrinks && origin.entryCount() == 0
                                ? problem.objective()
                                : matrix(action.apply(combine(problem, 1, -1, origin)), to, blocks, cancelled))
                .build();
    }

    private static Sums combine(Problem problem, double weightOfObjective, double sign, SparseVector y) {
        Sums sums = new Sums(
                y.entryCount() == 0 ? 0 : problem.constraints().get(y.index(0)).entryCount());
        if (weightOfObjective != 0) {
            sums.add(weightOfObjective, problem.objective());
        }
        for (int e = 0; e < y.entryCount(); e++) {
            sums.add(sign * y.value(e), problem.constraints().get(y.index(e)));
        }
        return sums;
    }

    /** An entry whose terms cancel is an exact zero. */
    private static BlockMatrix matrix(Sums given, Renumbering to, List<Block> blocks, double cancelled) {
        Sums sums = given.sorted();
        BlockMatrix.Builder matrix = BlockMatrix.builder(blocks);
        for (int k = 0; k < sums.count(); k++) {
            int b = sums.block(k);
            int i = sums.row(k);
            if (to.keeps(b, i, sums.column(k)) && !isCancelled(sums.value(k), sums.terms(k), cancelled)) {
                matrix.add(to.block(b, i), to.index(b, i), to.index(b, sums.column(k)), sums.value(k));
            }
        }
        return matrix.build();
    }

    private static double gain(SparseVector y, double[] b, double cancelled) {
        double sum = 0;
        double terms = 0;
        for (int e = 0; e < y.entryCount(); e++) {
            sum += y.value(e) * b[y.index(e)];
            terms += Math.abs(y.value(e) * b[y.index(e)]);
        }
        return isCancelled(sum, terms, cancelled) ? 0 : sum;
    }

    private static boolean isCancelled(double sum, double terms, double share) {
        return Double.isFinite(terms) && Math.abs(sum) <= share * terms;
    }
}
