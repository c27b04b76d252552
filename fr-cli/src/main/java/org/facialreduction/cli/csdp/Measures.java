package org.facialreduction.cli.csdp;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Solution;
import org.facialreduction.core.DimacsErrors;
import org.facialreduction.spi.Backend;

/** A pair's objectives and errors as CSDP defines them: it maximises, and takes errors beside the data's 2-norms. */
record Measures(
        Solution solution,
        double primalObjective,
        double dualObjective,
        double primalError,
        double dualError,
        DimacsErrors dimacs) {
    static Measures of(Problem problem, Solution solution, Backend backend) {
        DimacsErrors dimacs = DimacsErrors.of(problem, solution, backend);
        BlockMatrix c = problem.objective();
        double[] b = problem.rightHandSide();
        double[] y = solution.y().toArray();
        double gain = 0;
        double largestOfB = 0;
        double squareOfB = 0;
        for (int i = 0; i < b.length; i++) {
            gain += b[i] * y[i];
            largestOfB = Math.max(largestOfB, Math.abs(b[i]));
            squareOfB += b[i] * b[i];
        }
        double largestOfC = 0;
        for (int k = 0; k < c.entryCount(); k++) {
            largestOfC = Math.max(largestOfC, Math.abs(c.value(k)));
        }
        return new Measures(
                solution,
                -c.dot(solution.x()),
                -gain,
                dimacs.primalResidual() * (1 + largestOfB) / (1 + Math.sqrt(squareOfB)),
                dimacs.dualResidual() * (1 + largestOfC) / (1 + Math.sqrt(c.dot(c))),
                dimacs);
    }

    /** Returns the largest ratio of an error to its tolerance. Leaving the cone counts as infeasibility. */
    double excess(Parameters limits) {
        double primal = Math.max(primalError, dimacs.primalCone()) / limits.primalTolerance();
        double dual = Math.max(dualError, dimacs.dualCone()) / limits.dualTolerance();
        return Math.max(Math.max(primal, dual), Math.abs(dimacs.gap()) / limits.gapTolerance());
    }

    Answer answer(Verdict verdict, String note) {
        StringBuilder six = new StringBuilder("DIMACS error measures:");
        for (double error : new double[] {
            dimacs.primalResidual(),
            dimacs.primalCone(),
            dimacs.dualResidual(),
            dimacs.dualCone(),
            dimacs.gap(),
            dimacs.complementarity()
        }) {
            six.append(' ').append(scientific(error, 2));
        }
        List<String> figures = List.of(
                "Primal objective value: " + scientific(primalObjective, 7) + " ",
                "Dual objective value: " + scientific(dualObjective, 7) + " ",
                "Relative primal infeasibility: " + scientific(primalError, 2) + " ",
                "Relative dual infeasibility: " + scientific(dualError, 2) + " ",
                "Real Relative Gap: " + scientific(dimacs.gap(), 2) + " ",
                "XZ Relative Gap: " + scientific(dimacs.complementarity(), 2) + " ",
                six.toString());
        return new Answer(verdict, solution, figures, note);
    }

    /** Returns C's %.Ne, which rounds the exact value, and a tie to even; Java's formatter does neither. */
    static String scientific(double x, int decimals) {
        if (!Double.isFinite(x)) {
            return Double.isNaN(x) ? "nan" : x > 0 ? "inf" : "-inf";
        }
        BigDecimal rounded = new BigDecimal(Math.abs(x)).round(new MathContext(decimals + 1, RoundingMode.HALF_EVEN));
        String digits = rounded.unscaledValue() + "0".repeat(decimals);
        int exponent = rounded.precision() - rounded.scale() - 1;
        return (x < 0 ? "-" : "") + digits.charAt(0) + "." + digits.substring(1, decimals + 1)
                + (exponent < 0 ? "e-" : "e+") + (Math.abs(exponent) < 10 ? "0" : "") + Math.abs(exponent);
    }
}
