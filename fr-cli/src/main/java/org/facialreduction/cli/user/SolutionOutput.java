package org.facialreduction.cli.user;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.api.Solution;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.TooLargeException;
import org.facialreduction.api.Witness;
import org.facialreduction.cli.shell.Console;
import org.facialreduction.cli.shell.Model;
import org.facialreduction.core.SolveResult;
import org.facialreduction.io.Format;
import org.facialreduction.io.SolutionFile;
import org.facialreduction.io.atomic.OutputFiles;

/**
 * What {@code fr solve -o} writes: the best pair, or as other solvers do the ray that proves a side empty.
 *
 * @param exact the side whose point is written in fractions
 * @param digits the significant digits that its numbers need, if doubles do not hold them
 */
record SolutionOutput(Solution solution, boolean isRay, Optional<Side> exact, OptionalInt digits) {
    private static final int OF_DOUBLE = 17;

    /** A factor whose product has more entries than this would make gigabytes of text. */
    private static final double MOST_LISTED = 2e7;

    static Optional<SolutionOutput> of(Problem problem, SolveResult result, boolean exact) {
        Optional<Witness> ray =
                switch (result.status()) {
                    case INFEASIBLE -> result.asked().farkas();
                    case UNBOUNDED -> result.other().farkas();
                    default -> Optional.empty();
                };
        if (result.value().isEmpty()) {
            return ray.map(
                    witness -> new SolutionOutput(pair(problem, witness), true, Optional.empty(), OptionalInt.empty()));
        }
        Optional<Side> side = exact ? Optional.of(result.asked().side()) : Optional.empty();
        OptionalInt digits = result.digits() > OF_DOUBLE ? OptionalInt.of(result.digits()) : OptionalInt.empty();
        return result.solution().map(pair -> new SolutionOutput(pair, false, side, digits));
    }

    /** Returns the direction in which a side improves without end, with zero for the other side. */
    private static Solution pair(Problem problem, Witness farkas) {
        BlockMatrix zero = BlockMatrix.builder(problem.blocks()).build();
        SparseVector.Builder y = SparseVector.builder(problem.constraints().size());
        if (farkas instanceof SparseVector weights) {
            for (int k = 0; k < weights.entryCount(); k++) {
                y.add(weights.index(k), -weights.value(k));
            }
            return new Solution(zero, y.build(), problem.adjoint(weights.toArray()));
        }
        return new Solution((BlockMatrix) farkas, y.build(), zero);
    }

    /** Returns the input's own format, unless the name asks for a MAT-file. */
    static Format format(Model model, Path target) {
        return Format.forName(target) == Format.SEDUMI
                ? Format.SEDUMI
                : model.file().format();
    }

    /** It is a MAT-file also if only that can hold the solution. */
    OutputFiles.Content content(Model model, Path target, Console console) {
        Format wanted = format(model, target);
        Format format = isListable(solution.x()) ? wanted : Format.SEDUMI;
        if (format != wanted) {
            console.warn("X is too large to list, so " + target + " is a MAT-file with its factor R");
        }
        if (format == Format.SEDUMI && digits.isPresent() && exact.isEmpty()) {
            console.warn("the solution needs " + digits.getAsInt() + " digits, and a MAT-file holds only its doubles");
        }
        return stream -> {
            if (exact.isPresent()) {
                SolutionFile.writeExactly(solution, exact.get(), model.file(), format, stream);
            } else if (digits.isPresent()) {
                SolutionFile.write(solution, model.file(), format, digits.getAsInt(), stream);
            } else {
                SolutionFile.write(solution, model.file(), format, stream);
            }
        };
    }

    private static boolean isListable(BlockMatrix x) {
        double entries = x.blocks().stream()
                .mapToDouble(block -> block.isDiagonal() ? 0 : Math.pow(block.size(), 2) / 2)
                .sum();
        if (!x.isFactored() || entries > MOST_LISTED) {
            return !x.isFactored();
        }
        try {
            x.entryCount(); // lists them, and keeps the list for the writer
            return true;
        } catch (TooLargeException e) {
            return false;
        }
    }
}
