package org.facialreduction.core.presolve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Restatement;
import org.facialreduction.check.Form;

/**
 * The units of the second-order cones that bound a sum of squares. That is 2uv ≥ ‖r‖² with v = 1, or
 * ‖(2r, t − 1)‖ ≤ t + 1; either way it loses as many digits as u has beyond v. A boost, which is an automorphism, makes them equal.
 */
public final class Balance {
    /** The residual of a fit is taken to be this share of its data, until a point shows what it is. */
    private static final double RESIDUAL = 1.0 / 16;

    /** A boost by less than two to this power is not worth a change: it gains about two digits. */
    private static final int NEGLIGIBLE = 4;

    private final Form form;
    private final List<Restatement.Boost> boosts;

    /** By boost: the sign that its exponent has. A sum of squares that is below the constant needs no digits of its own. */
    private final List<Integer> signs;

    private Balance(Form form, List<Restatement.Boost> boosts, List<Integer> signs) {
        this.signs = signs;
        this.form = form;
        this.boosts = boosts;
    }

    /** Finds those cones, and guesses their units from the data. */
    public static Balance of(Form form) {
        Problem problem = form.problem();
        Pair[] pairs = problem.blocks().stream()
                .map(block -> block instanceof Block.Lorentz cone && cone.size() > 2 ? new Pair(cone) : null)
                .toArray(Pair[]::new);
        double[] b = problem.rightHandSide();
        for (int i = 0; i <= b.length; i++) {
            BlockMatrix row = i < b.length ? problem.constraints().get(i) : problem.objective();
            double share = i < b.length && b[i] != 0 ? b[i] * b[i] / row.dot(row) : 0;
            int from = 0;
            while (from < row.entryCount()) {
                int to = from + 1;
                while (to < row.entryCount() && row.block(to) == row.block(from)) {
                    to++;
                }
                Pair pair = pairs[row.block(from)];
                if (pair != null && i < b.length) {
                    pair.noteConstraint(row, from, to, b[i], share);
                } else if (pair != null) {
                    pair.noteObjective(row, from, to);
                }
                from = to;
            }
        }
        List<Restatement.Boost> boosts = new ArrayList<>();
        List<Integer> signs = new ArrayList<>();
        for (int k = 0; k < pairs.length; k++) {
            if (pairs[k] != null && pairs[k].index() > 0 && pairs[k].sign() != 0) {
                boosts.add(new Restatement.Boost(k, pairs[k].index(), pairs[k].guess()));
                signs.add(pairs[k].sign());
            }
        }
        return new Balance(form, boosts, signs);
    }

    /** Returns the form in these units. A rotated cone that keeps its own needs no change. */
    public Form form() {
        List<Restatement.Boost> changes = boosts.stream()
                .filter(boost -> boost.exponent() != 0
                        || !((Block.Lorentz) form.problem().blocks().get(boost.block())).rotated())
                .toList();
        try {
            return changes.isEmpty() ? form : form.then(new Restatement.Rotation(changes));
        } catch (IllegalArgumentException e) {
            return form; // a number would leave the range of doubles
        }
    }

    /** Returns whether there are no such cones. */
    public boolean isEmpty() {
        return boosts.isEmpty();
    }

    /** Returns the units in which an X of this {@link #form} is balanced, unless it nearly is. */
    public Optional<Balance> at(BlockMatrix x) {
        List<Restatement.Boost> better = new ArrayList<>();
        for (Restatement.Boost boost : boosts) {
            // The smaller of the two may have drowned in the rounding errors of the larger.
            double u = x.get(boost.block(), 0, 0);
            double v = x.get(boost.block(), 1, 1);
            int change = exponent(Math.sqrt(Math.max(u, Math.ulp(v)) / Math.max(v, Math.ulp(u))));
            int sign = signs.get(better.size());
            better.add(new Restatement.Boost(
                    boost.block(), boost.index(), sign * Math.max(0, sign * (boost.exponent() + change))));
        }
        return better.equals(boosts) ? Optional.empty() : Optional.of(new Balance(form, better, signs));
    }

    private static int exponent(double factor) {
        int exponent = factor > 0 && Double.isFinite(factor) ? Math.getExponent(factor) : 0;
        return Math.abs(exponent) < NEGLIGIBLE ? 0 : exponent;
    }

    /** What the data say of one cone's pair, as u = 0 and v = 1. In a plain cone those are x₀ ± xₖ. */
    private static final class Pair {
        private final boolean rotated;

        /** The k of a constraint that has only x₀ ± xₖ, and that of all constraints if each has x₀ ± xₖ or neither. */
        private int fixing;

        private int mirror;

        /** By member: its constant value in X, or in Z; zero if it has none. */
        private final double[] inX = new double[2];

        private final double[] inZ = new double[2];

        /** By member: whether a constraint has it, so that it is no constant in Z. */
        private final boolean[] varies = new boolean[2];

        /** The squares of the constants beside the other scalars, in X and in Z. */
        private double restOfX;

        private double restOfZ;

        Pair(Block.Lorentz cone) {
            rotated = cone.rotated();
        }

        /** Takes a row with its entries in this cone, and the squared norm of the least X that satisfies it. */
        void noteConstraint(BlockMatrix row, int from, int to, double b, double share) {
            int first = row.row(from);
            double a = row.value(from);
            if (first >= (rotated ? 2 : 1)) {
                restOfX += share;
            } else if (rotated) {
                varies[first] = true;
                varies[1] |= to > from + 1 && row.row(from + 1) == 1;
                inX[first] = row.entryCount() == 1 ? Math.abs(b / a) : inX[first];
            } else {
                int k = from + 1;
                while (k < to && Math.abs(row.value(k)) != Math.abs(a)) {
                    k++;
                }
                int member = k < to && row.value(k) == a ? 0 : 1;
                mirror = k < to && (mirror == 0 || mirror == row.row(k)) ? row.row(k) : -1;
                varies[member] = true;
                if (k < to && row.entryCount() == 2) {
                    fixing = row.row(k);
                    inX[member] = Math.abs(b / a);
                }
            }
        }

        void noteObjective(BlockMatrix c, int from, int to) {
            int k = index();
            double first = c.get(c.block(from), 0, 0);
            double second = k > 0 ? c.get(c.block(from), k, k) : 0;
            inZ[0] = varies[0] ? 0 : Math.abs(rotated ? first : first + second);
            inZ[1] = varies[1] ? 0 : Math.abs(rotated ? second : first - second);
            for (int e = from; e < to; e++) {
                restOfZ += c.row(e) == 0 || c.row(e) == k ? 0 : c.value(e) * c.value(e);
            }
        }

        int index() {
            return rotated ? 1 : fixing > 0 ? fixing : mirror;
        }

        /** A boost by α divides u and multiplies v in X, and does the opposite in Z. This is the way that raises a constant member. */
        int sign() {
            return (inX[1] + inZ[0] > 0 ? 1 : 0) - (inX[0] + inZ[1] > 0 ? 1 : 0);
        }

        int guess() {
            int member = sign() > 0 ? 1 : 0;
            return sign() * Math.max(excess(restOfX, inX[member]), excess(restOfZ, inZ[1 - member]));
        }

        /** Returns by what power of two the other scalars are likely to exceed a constant member, if there is one. */
        private static int excess(double squares, double constant) {
            return constant == 0 ? 0 : Math.max(0, exponent(RESIDUAL * Math.sqrt(squares) / constant));
        }
    }
}
