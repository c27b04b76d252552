package org.facialreduction.core.check;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.SparseVector;
import org.facialreduction.spi.Matrix;

/**
 * The condition on a step between faces that only select coordinates. There a zero must come from terms that cancel,
 * and not from terms that are all small: xₖ₊₁ = 1e-6·xₖ makes x₄ = 1e-18·x₁, which is small in norm but is not zero.
 */
final class Cancellation {
    private final Problem problem;
    private final Units units;

    /** By block: the coordinates that have been cut. */
    private final BitSet[] gone;

    Cancellation(Problem problem, Units units, BitSet[] gone) {
        this.problem = problem;
        this.units = units;
        this.gone = gone;
    }

    /**
     * Returns the largest sum beside its terms, among the entries of A*(y) that must be zero and, unless the step proves
     * the set empty, bᵀy.
     */
    double primal(SparseVector y, boolean provesEmpty) {
        double[] b = problem.rightHandSide();
        double floor = Limits.NOISE * Dense.size(y, units);
        Map<List<Integer>, Sum> sums = new HashMap<>();
        Sum gap = new Sum();
        for (int e = 0; e < y.entryCount(); e++) {
            int i = y.index(e);
            BlockMatrix a = problem.constraints().get(i);
            if (a.entryCount() > 0 && Math.abs(y.value(e)) * units.norm(i) <= floor) {
                continue;
            }
            for (int k = 0; k < a.entryCount(); k++) {
                BitSet cut = gone[a.block(k)];
                if (!cut.get(a.row(k)) && !cut.get(a.column(k)) && isReal(units.scaled(a, k), units.norm(i))) {
                    sums.computeIfAbsent(List.of(a.block(k), a.row(k), a.column(k)), key -> new Sum())
                            .add(y.value(e) * a.value(k));
                }
            }
            gap.add(!provesEmpty && isReal(units.rightHandSide() * b[i], units.norm(i)) ? y.value(e) * b[i] : 0);
        }
        return sums.values().stream().mapToDouble(Sum::share).reduce(gap.share(), Math::max);
    }

    /** Returns the same among the entries of A(W) and, unless the step proves the set empty, ⟨C, W⟩. */
    double dual(Matrix[] w, boolean provesEmpty) {
        double floor = Limits.NOISE * Dense.norm(w);
        double largest = provesEmpty ? 0 : share(problem.objective(), units.objectiveNorm(), w, floor);
        for (int i = 0; i < problem.constraints().size(); i++) {
            largest = Math.max(largest, share(problem.constraints().get(i), units.norm(i), w, floor));
        }
        return largest;
    }

    private double share(BlockMatrix a, double norm, Matrix[] w, double floor) {
        Sum sum = new Sum();
        for (int k = 0; k < a.entryCount(); k++) {
            if (isReal(units.scaled(a, k), norm) && Math.abs(Dense.at(w, a, k)) > floor) {
                sum.add((a.row(k) == a.column(k) ? 1 : 2) * units.scaled(a, k) * Dense.at(w, a, k));
            }
        }
        return sum.share();
    }

    private static boolean isReal(double entry, double norm) {
        return Math.abs(entry) > Limits.NOISE * norm;
    }

    private static final class Sum {
        private double value;
        private double magnitude;

        void add(double term) {
            value += term;
            magnitude += Math.abs(term);
        }

        double share() {
            return Dense.ratio(Math.abs(value), magnitude);
        }
    }
}
