package org.facialreduction.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.io.ProblemFile;

/** Prints what the matrix-free engines take in a 2 GB heap, when fr chooses them by itself. */
final class Large {
    static final List<String> PROBLEMS = List.of(
            "theta6",
            "spar060-020-1_LS",
            "hamming_8_3_4",
            "hamming_9_5_6",
            "correlation",
            "kmeans",
            "nuclear-ball",
            "maxG32",
            "maxG55",
            "checker_1.5",
            "torusg3-15");

    private static final Pattern ENGINE = Pattern.compile("\"engine\"\\s*:\\s*\"([^\"]+)\"");
    private static final List<Integer> GRID_SIDES = List.of(100, 316);

    private final Programs programs;
    private final Path problems;
    private final Path scratch;

    Large(Programs programs, Path problems, Path scratch) {
        this.programs = programs;
        this.problems = problems;
        this.scratch = scratch;
    }

    /**
     * Holds the splitting engine against SCS, and the low-rank one against a script if there is one.
     *
     * @param lowRank a Python program that takes an SDPA file and a tolerance
     */
    void print(List<String> names, String python, Optional<Path> lowRank) throws IOException, InterruptedException {
        programs.inSmallHeap("solve", Workload.generated("torus", torus(10), scratch));
        Tables.header(List.of("problem", "engine", "`fr solve`", "peak memory", "peer", "ratio"));
        for (String name : names) {
            Path file = Workload.named(name, problems, scratch);
            Run fr = programs.inSmallHeap("solve", file, "--json");
            if (engine(fr).equals("splitting")) {
                Path sedumi = scratch.resolve(name + ".mat");
                ProblemFile.write(ProblemFile.read(file).problem(), sedumi);
                row(name, fr, Optional.of(programs.scs(python, sedumi)));
            } else if (lowRank.isPresent()) {
                Path sdpa = Workload.asSdpa(name, file, scratch);
                row(name, fr, Optional.of(programs.script(python, lowRank.get(), sdpa.toString(), "1e-8")));
            } else {
                row(name, fr, Optional.empty());
            }
        }
        for (int side : GRID_SIDES) {
            Path file = Workload.generated("torus", torus(side), scratch);
            Run fr = programs.inSmallHeap("solve", file, "--json", "--tolerance", "1e-4");
            row("a torus of " + side * side + " nodes, to 1e-4", fr, Optional.empty());
        }
    }

    private static void row(String name, Run fr, Optional<Programs.Solve> peer) {
        Tables.print(
                "| %s | %s | %s | %.0f MB | %s | %s |",
                name,
                engine(fr),
                Tables.time(fr),
                fr.megabytes(),
                peer.map(other -> other.solver() + " " + Tables.time(other.run()))
                        .orElse(""),
                peer.map(other -> String.format(Locale.ROOT, "%.2f", Tables.ratio(fr, other.run())))
                        .orElse(""));
    }

    private static String engine(Run fr) {
        Matcher matcher = ENGINE.matcher(fr.output());
        return matcher.find() ? matcher.group(1) : "none";
    }

    /** Max-cut on a toroidal grid, with weights of 1 and −1. */
    private static Problem torus(int side) {
        SplittableRandom random = new SplittableRandom(1);
        Problem.Builder builder = Problem.builder(Block.semidefinite(side * side));
        BlockMatrix.Builder objective = builder.matrix();
        for (int node = 0; node < side * side; node++) {
            builder.constrain(builder.matrix().add(0, node, node, 1).build(), 1);
            for (int next : new int[] {node - node % side + (node + 1) % side, (node + side) % (side * side)}) {
                objective.add(0, Math.min(node, next), Math.max(node, next), random.nextBoolean() ? 1 : -1);
            }
        }
        return builder.minimize(objective.build()).build();
    }
}
