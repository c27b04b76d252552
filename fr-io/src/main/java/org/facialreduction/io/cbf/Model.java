package org.facialreduction.io.cbf;

import java.util.ArrayList;
import java.util.List;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;
import org.jspecify.annotations.Nullable;

/**
 * A conic problem as CBF states it: minimise ⟨c, v⟩ for v in the variables' domains, with Av + b in the rows' domains.
 * In each product, an entry off a matrix's diagonal counts twice.
 *
 * @param variables the coordinates of v
 * @param rows the coordinates of b
 * @param coefficients those of A, b and c
 */
record Model(Axis variables, Axis rows, List<Coefficient> coefficients) {
    /** The row of c's coefficients, and the column of b's. */
    static final long NONE = -1;

    /**
     * One non-zero.
     *
     * @param row its coordinate among the rows
     * @param column its coordinate among the variables
     * @param value its value
     * @param fraction the same, if its digits are kept and its double does not have them
     */
    record Coefficient(
            long row, long column, double value, @Nullable Rational fraction) {
        /** Returns this value, times 1 or −1, in another place. */
        Coefficient moved(long newRow, long newColumn, int sign) {
            return new Coefficient(
                    newRow, newColumn, sign * value, fraction == null || sign > 0 ? fraction : fraction.negate());
        }
    }

    /** Returns the dual, which has the same form: minimise ⟨b, u⟩, with u and c − Aᵀu in the dual domains. */
    Model dual() {
        List<Coefficient> transposed = new ArrayList<>(coefficients.size());
        for (Coefficient old : coefficients) {
            boolean inA = old.row != NONE && old.column != NONE;
            transposed.add(old.moved(/* newRow= */ old.column, /* newColumn= */ old.row, inA ? -1 : 1));
        }
        return new Model(rows.dual(), variables.dual(), transposed);
    }

    /**
     * Returns the side of a problem that is to hold this model. A standard form or an LMI stays one. Anything else needs
     * slacks either way, and goes where it leaves fewer constraints.
     */
    Side side() {
        if (variables.dimensionWithout(Domain.Kind.FREE) == 0) {
            return Side.DUAL;
        }
        boolean equations = rows.domains().stream()
                .allMatch(domain -> domain.kind() == Domain.Kind.ZERO || domain.kind() == Domain.Kind.FREE);
        return equations || constraintCount(Side.PRIMAL) <= constraintCount(Side.DUAL) ? Side.PRIMAL : Side.DUAL;
    }

    long constraintCount(Side side) {
        return side == Side.PRIMAL
                ? rows.dimensionWithout(Domain.Kind.FREE)
                : variables.dimensionWithout(Domain.Kind.ZERO);
    }
}
