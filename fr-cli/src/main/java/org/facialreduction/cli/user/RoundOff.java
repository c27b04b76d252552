package org.facialreduction.cli.user;

import java.util.DoubleSummaryStatistics;
import java.util.function.Function;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Transform;
import org.facialreduction.api.Verification;
import org.facialreduction.core.SolveResult;

/** Finds out whether a solve rests on taking numbers of the data for round-off. Only the checker counts them. */
final class RoundOff {
    /** At the default accuracy, data that span less than this have no such number. They are spared a second check. */
    private static final double LEAST_SPAN = 1e12;

    private RoundOff() {}

    /** Returns how many were taken so, in the faces and proofs of the side that was asked for. */
    static int takenIn(SolveResult result, Problem problem, Function<Certificate, Verification> checker) {
        return result.asked()
                .certificate()
                .filter(certificate -> hasSteps(certificate) && span(problem) >= LEAST_SPAN)
                .map(checker)
                .map(Verification::roundOffEntries)
                .orElse(0);
    }

    private static boolean hasSteps(Certificate certificate) {
        return certificate.transforms().stream()
                .anyMatch(transform -> transform instanceof Transform.Restriction face
                        && !face.chain().isEmpty());
    }

    /** Returns the ratio of the largest number to the smallest but zero. */
    private static double span(Problem problem) {
        DoubleSummaryStatistics sizes = new DoubleSummaryStatistics();
        add(sizes, problem.objective());
        problem.constraints().forEach(row -> add(sizes, row));
        for (double value : problem.rightHandSide()) {
            add(sizes, value);
        }
        return sizes.getMax() / sizes.getMin();
    }

    private static void add(DoubleSummaryStatistics sizes, BlockMatrix matrix) {
        for (int k = 0; k < matrix.entryCount(); k++) {
            add(sizes, matrix.value(k));
        }
    }

    private static void add(DoubleSummaryStatistics sizes, double value) {
        if (value != 0) {
            sizes.accept(Math.abs(value));
        }
    }
}
