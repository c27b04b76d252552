package org.facialreduction.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.RealEmbedding;
import org.facialreduction.api.Side;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Verification;
import org.facialreduction.api.Verification.Condition;
import org.facialreduction.api.Witness;

/**
 * Checks in rational arithmetic that a point is feasible. It needs no face and no certificate, and allows no error.
 *
 * @param verification the conditions, up to the first that fails
 * @param objective ⟨C, X⟩, or bᵀy
 */
public record PointCheck(Verification verification, Rational objective) {
    /**
     * Checks X for the primal side, or y for the dual.
     *
     * @param reading how the problem's numbers are taken
     * @throws IllegalArgumentException if the point does not have the problem's shape
     */
    public static PointCheck of(Problem problem, Witness point, Certificate.Reading reading) {
        RealEmbedding embedding = RealEmbedding.of(problem.blocks());
        if (point instanceof BlockMatrix x && x.blocks().equals(problem.blocks())) {
            return primal(embedding.embed(problem), embedding.embedPoint(x), reading::exact);
        }
        if (point instanceof SparseVector y && y.size() == problem.constraints().size()) {
            return dual(embedding.embed(problem), y, reading::exact);
        }
        throw new IllegalArgumentException("the point does not have the shape of " + problem);
    }

    /**
     * Returns a bound on how far below zero the least eigenvalue of a real matrix of fractions is.
     *
     * @param rounded that of its doubles, from which the search goes down
     */
    public static double violation(BlockMatrix m, Side side, double rounded) {
        Places places = new Places(m.blocks());
        Rational[] entries = ExactVector.zeros(places.count());
        for (int k = 0; k < m.entryCount(); k++) {
            entries[places.of(m, k)] = m.exactValue(k);
        }
        DoublePredicate within =
                violation -> IntStream.range(0, places.cones.length).allMatch(b -> places.cones[b]
                        .on(side)
                        .clears(
                                Arrays.copyOfRange(entries, places.start(b), places.start(b + 1)),
                                Arrays.stream(places.cones[b].tolerating(violation))
                                        .mapToObj(Rational::ofDouble)
                                        .toArray(Rational[]::new)));
        if (within.test(0)) {
            return 0;
        }
        double least = rounded;
        for (int digits = 256; digits > 1; digits /= 2) {
            least = within.test(Math.scalb(least, -digits)) ? Math.scalb(least, -digits) : least;
        }
        return least;
    }

    private static PointCheck primal(Problem problem, BlockMatrix point, DoubleFunction<Rational> reading) {
        List<Map<Long, Rational>> x = zeros(problem);
        add(x, Rational.ONE, point, Rational::asWritten);
        double[] b = problem.rightHandSide();
        int met = 0;
        while (met < b.length && dot(problem.constraints().get(met), x, reading).equals(reading.apply(b[met]))) {
            met++;
        }
        List<Condition> conditions = new ArrayList<>();
        conditions.add(condition("A(X) = b exactly", met < b.length ? "constraint " + (met + 1) : ""));
        if (met == b.length) {
            conditions.add(condition("X is in the cone", outside(problem.blocks(), x, true)));
        }
        return new PointCheck(new Verification(conditions, true), dot(problem.objective(), x, reading));
    }

    private static PointCheck dual(Problem problem, SparseVector y, DoubleFunction<Rational> reading) {
        List<Map<Long, Rational>> z = zeros(problem);
        add(z, Rational.ONE, problem.objective(), reading);
        double[] b = problem.rightHandSide();
        Rational objective = Rational.ZERO;
        for (int k = 0; k < y.entryCount(); k++) {
            add(z, y.exactValue(k).negate(), problem.constraints().get(y.index(k)), reading);
            objective = objective.plus(y.exactValue(k).times(reading.apply(b[y.index(k)])));
        }
        Condition inCone = condition("the slack of y is in the cone", outside(problem.blocks(), z, false));
        return new PointCheck(new Verification(List.of(inCone), true), objective);
    }

    private static Condition condition(String claim, String exception) {
        return exception.isEmpty() ? new Condition(claim, 0, 0) : new Condition(claim + ", in " + exception, 1, 0);
    }

    private static List<Map<Long, Rational>> zeros(Problem problem) {
        List<Map<Long, Rational>> blocks = new ArrayList<>();
        while (blocks.size() < problem.blocks().size()) {
            blocks.add(new HashMap<>());
        }
        return blocks;
    }

    private static void add(
            List<Map<Long, Rational>> sum, Rational factor, BlockMatrix a, DoubleFunction<Rational> reading) {
        for (int k = 0; k < a.entryCount(); k++) {
            Rational term = factor.times(entry(a, k, reading));
            sum.get(a.block(k)).merge(position(a.row(k), a.column(k)), term, Rational::plus);
        }
    }

    private static Rational dot(BlockMatrix a, List<Map<Long, Rational>> x, DoubleFunction<Rational> reading) {
        Rational sum = Rational.ZERO;
        for (int k = 0; k < a.entryCount(); k++) {
            Rational term = entry(a, k, reading).times(at(x.get(a.block(k)), a.row(k), a.column(k)));
            sum = sum.plus(a.row(k) == a.column(k) ? term : term.plus(term));
        }
        return sum;
    }

    private static Rational entry(BlockMatrix a, int k, DoubleFunction<Rational> reading) {
        return a.isFraction(k) ? a.exactValue(k) : reading.apply(a.value(k));
    }

    private static long position(int row, int column) {
        return (long) row * Block.MAX_SIZE + column;
    }

    private static Rational at(Map<Long, Rational> block, int row, int column) {
        return block.getOrDefault(position(row, column), Rational.ZERO);
    }

    /** Names the first block that is outside its cone, if there is one. */
    private static String outside(List<Block> blocks, List<Map<Long, Rational>> matrix, boolean primal) {
        for (int b = 0; b < blocks.size(); b++) {
            Block block = blocks.get(b);
            if ((block.isCone() || !primal) && !contains(block, matrix.get(b))) {
                return "block " + (b + 1);
            }
        }
        return "";
    }

    private static boolean contains(Block block, Map<Long, Rational> entries) {
        return switch (block.kind()) {
            case SEMIDEFINITE, HERMITIAN -> isSemidefinite(block.size(), entries);
            case NONNEGATIVE -> entries.values().stream().allMatch(x -> x.signum() >= 0);
            case FREE -> entries.values().stream().allMatch(x -> x.signum() == 0);
            case LORENTZ -> isInLorentzCone((Block.Lorentz) block, entries);
            case EXPONENTIAL, POWER ->
                throw new IllegalArgumentException(
                        "no point of an exponential or a power cone is checked exactly: their boundaries are not rational");
        };
    }

    private static boolean isInLorentzCone(Block.Lorentz cone, Map<Long, Rational> entries) {
        Rational first = at(entries, 0, 0);
        Rational second = cone.rotated() ? at(entries, 1, 1).times(Rational.of(2, 1)) : first;
        Rational room = first.times(second);
        for (int i = cone.rotated() ? 2 : 1; i < cone.size(); i++) {
            room = room.minus(at(entries, i, i).times(at(entries, i, i)));
        }
        return first.signum() >= 0 && second.signum() >= 0 && room.signum() >= 0;
    }

    private static boolean isSemidefinite(int order, Map<Long, Rational> entries) {
        Rational[][] lower = new Rational[order][];
        for (int i = 0; i < lower.length; i++) {
            lower[i] = new Rational[i + 1];
            for (int j = 0; j <= i; j++) {
                lower[i][j] = at(entries, j, i);
            }
        }
        return Semidefiniteness.rank(lower).isPresent();
    }
}
