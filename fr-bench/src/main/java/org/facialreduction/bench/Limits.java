package org.facialreduction.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;

/** Prints what fr does with problems whose Schur complement could not be held, and how it grows with sparse ones. */
final class Limits {
    private static final int SEPARATE = 60_000;
    private static final int CHAIN = 5_000;

    private final Programs programs;
    private final Path problems;
    private final Path scratch;

    Limits(Programs programs, Path problems, Path scratch) {
        this.programs = programs;
        this.problems = problems;
        this.scratch = scratch;
    }

    void print() throws IOException, InterruptedException {
        programs.inSmallHeap("reduce", generated(Limits::separate, 1)); // the launcher rehearses for each new option
        Tables.header(List.of("in a 2 GB heap", "whole process", "peak memory"));
        row("reduce", "hamming_9_5_6", Workload.find("hamming_9_5_6", problems));
        row("reduce", "copo68", Workload.find("copo68", problems));
        row("reduce", SEPARATE + " rows x + s = 1", generated(Limits::separate, SEPARATE));
        row("solve", "a chain of " + CHAIN + " blocks", generated(Limits::chain, CHAIN));
        row("solve", "a chain of " + 10 * CHAIN + " blocks", generated(Limits::chain, 10 * CHAIN));
    }

    private void row(String command, String name, Path file) throws IOException, InterruptedException {
        Run run = programs.inSmallHeap(command, file);
        Tables.print("| `%s`: %s | %s | %.0f MB |", command, name, Tables.time(run), run.megabytes());
    }

    private Path generated(IntFunction<Problem> family, int size) throws IOException {
        return Workload.generated("limit-" + size, family.apply(size), scratch);
    }

    private static Problem separate(int rows) {
        Problem.Builder builder = Problem.builder(Block.nonnegative(2 * rows));
        for (int i = 0; i < rows; i++) {
            builder.constrain(
                    builder.matrix()
                            .add(0, i, i, 1)
                            .add(0, rows + i, rows + i, 1)
                            .build(),
                    1);
        }
        return builder.build();
    }

    /** Blocks of order 3 and trace 1, each of which shares a diagonal entry with the next. */
    private static Problem chain(int length) {
        Problem.Builder builder = Problem.builder(Collections.nCopies(length, Block.semidefinite(3)));
        BlockMatrix.Builder objective = builder.matrix();
        for (int k = 0; k < length; k++) {
            builder.constrain(
                    builder.matrix()
                            .add(k, 0, 0, 1)
                            .add(k, 1, 1, 1)
                            .add(k, 2, 2, 1)
                            .build(),
                    1);
            if (k > 0) {
                builder.constrain(
                        builder.matrix().add(k - 1, 2, 2, 1).add(k, 0, 0, -1).build(), 0);
            }
            objective.add(k, 0, 1, Math.sin(k)).add(k, 1, 2, Math.cos(k));
        }
        return builder.minimize(objective.build()).build();
    }
}
