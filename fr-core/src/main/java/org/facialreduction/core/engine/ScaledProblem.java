package org.facialreduction.core.engine;

import java.util.Arrays;
import java.util.List;
import org.facialreduction.core.cone.Blocks;
import org.facialreduction.core.cone.Free;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.cone.Psd;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Sizes;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.newton.Subspace;
import org.facialreduction.core.sparse.Sparse;
import org.jspecify.annotations.Nullable;

/** A problem in the solver's terms, whose rows, b and C are of size about 1. */
final class ScaledProblem {
    /** Says how large residuals are for the user. */
    interface Errors {
        /** Those of the problem as it is. */
        Errors PLAIN = new Errors() {
            @Override
            public double primal(double[] residual) {
                return Vectors.norm(residual);
            }

            @Override
            public double dual(Sparse residual) {
                return residual.norm();
            }
        };

        /** Returns the size of b − A(X). */
        double primal(double[] residual);

        /** Returns the size of C − A*(y) − Z. */
        double dual(Sparse residual);
    }

    final Kernels kernels;
    final Layout layout;
    final Subspace subspace;
    final List<Sparse> rows;
    final double[] b;
    final Sparse objective;
    final Errors errors;

    /** The objective in dense form, once that is needed. */
    private @Nullable Blocks c;

    ScaledProblem(Subspace subspace, List<Sparse> rows, double[] b, Sparse objective, Errors errors) {
        this.subspace = subspace;
        this.rows = rows;
        this.b = b;
        this.objective = objective;
        this.errors = errors;
        kernels = subspace.kernels();
        layout = subspace.layout();
    }

    /** Returns C, which must not be changed. */
    Blocks c() {
        if (c == null) {
            c = Blocks.of(layout, objective);
        }
        return c;
    }

    /** Returns C − A*(y). */
    Blocks slack(double[] y) {
        return subspace.adjoint(Vectors.scaled(-1, y)).add(1, c());
    }

    /** Returns whether a step costs so little that no shortcut is worth taking. */
    boolean isSmall() {
        return layout.dimension() * b.length <= Sizes.SMALL;
    }

    /** Returns whether a factorisation costs much more than a solve with it. */
    boolean isSchurBound() {
        int order = 0;
        for (int p = 0; p < layout.partCount(); p++) {
            order = Math.max(
                    order, layout.cone(p) instanceof Psd ? layout.cone(p).size() : 0);
        }
        return b.length >= Subspace.ROWS_PER_INDEX * order;
    }

    boolean isFree(int part) {
        return layout.cone(part) instanceof Free;
    }

    /** Returns the sum of the squares of a vector's free variables. */
    double freeSquares(Blocks x) {
        double sum = 0;
        for (int p = 0; p < layout.partCount(); p++) {
            sum += isFree(p) ? Vectors.dot(x.part(p).data(), x.part(p).data()) : 0;
        }
        return sum;
    }

    /** Sets a vector's free variables to zero, in place, and returns it. */
    Blocks dropFree(Blocks x) {
        for (int p = 0; p < layout.partCount(); p++) {
            if (isFree(p)) {
                Arrays.fill(x.part(p).data(), 0);
            }
        }
        return x;
    }

    /** Returns a copy of a vector's free parts, with zeros elsewhere. */
    Blocks onFree(Blocks x) {
        return new Blocks(
                layout, p -> isFree(p) ? x.part(p).copy() : layout.cone(p).zeros());
    }
}
