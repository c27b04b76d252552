package org.facialreduction.core.solve;

import org.facialreduction.api.Options;
import org.facialreduction.api.Problem;
import org.facialreduction.core.SolveResult;
import org.facialreduction.spi.Backend;

/** Solves a problem whether or not it has interior points. */
public final class CompleteMethod {
    private CompleteMethod() {}

    public static SolveResult solve(Backend backend, Problem problem, Options options) {
        throw new UnsupportedOperationException("the solver is not part of this build");
    }
}
