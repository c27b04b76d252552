package org.facialreduction.core.engine;

import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.sparse.Accumulator;
import org.facialreduction.core.sparse.Sparse;

/** The eigenvalues of the first X and Z: multiples of the identity that should exceed a solution. */
@SuppressWarnings("ArrayRecordComponent")
record Start(double[] x, double[] z) {
    /** The first X and Z are at least this many times the size of the data. One that is too small crawls. */
    private static final double LEAST = 30;

    /** Returns the usual ones, enlarged by a factor. */
    static Start of(ScaledProblem problem, double enlargement) {
        Layout layout = problem.layout;
        double[] squares = new double[layout.partCount()];
        Sparse c = problem.objective;
        for (int k = 0; k < c.size(); k++) {
            squares[layout.partOf(c.row(k))] += (c.isOnDiagonal(k) ? 1 : 2) * c.value(k) * c.value(k);
        }
        Start start = new Start(new double[layout.degree()], new double[layout.degree()]);
        for (int p = 0; p < layout.partCount(); p++) {
            boolean scalars = p == layout.scalarPart();
            for (int k : layout.valuesOf(p)) {
                start.x[k] = enlargement
                        * Math.max(LEAST, scalars ? 0 : layout.cone(p).degree());
                start.z[k] = enlargement * Math.max(LEAST, scalars ? 0 : Math.sqrt(squares[p]));
            }
        }
        return start;
    }

    /** Returns C − Z, in a layout that has one eigenvalue for each index. */
    Sparse dualResidual(ScaledProblem problem) {
        Accumulator diagonal = new Accumulator();
        for (int i = 0; i < z.length; i++) {
            diagonal.add(Sparse.key(i, i), z[i]);
        }
        return problem.objective.plus(-1, diagonal.finish());
    }
}
