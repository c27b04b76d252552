package org.facialreduction.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.facialreduction.api.Problem;
import org.facialreduction.core.generate.Generators;
import org.facialreduction.io.ProblemFile;

/** The files of the benchmarks' problems. */
final class Workload {
    static final String PAPER = "paper-140";

    static final String SVM = "svm-5000";

    private Workload() {}

    /** Finds a problem by name, or generates the paper's. A compressed one is unpacked, since the solvers cannot. */
    static Path named(String name, Path problems, Path scratch) throws IOException {
        if (name.equals(PAPER)) {
            return generated(
                    name,
                    Generators.weiWolkowicz(140, 280, 70, 0, 1).optimalSet().problem(),
                    scratch);
        }
        if (name.equals(SVM)) {
            return Files.writeString(scratch.resolve(name + ".cbf"), supportVectorMachine(5000, 50));
        }
        Path file = find(name, problems);
        return file.toString().endsWith(".dat-s.gz") ? asSdpa(name, file, scratch) : file;
    }

    /** Finds a problem by name anywhere under a folder. */
    static Path find(String name, Path problems) throws IOException {
        List<String> names =
                List.of(name + ".dat-s", name + ".dat-s.gz", name + ".mat", name + ".mat.gz", name + ".cbf.gz");
        try (Stream<Path> files = Files.walk(problems.toRealPath())) {
            return files.filter(path -> names.contains(String.valueOf(path.getFileName())))
                    .min(Comparator.naturalOrder())
                    .orElseThrow(
                            () -> new IOException("there is no " + String.join(" or ", names) + " under " + problems));
        }
    }

    /** Returns the problem in the format that CSDP and SDPA read. */
    static Path asSdpa(String name, Path file, Path scratch) throws IOException {
        return file.toString().endsWith(".dat-s")
                ? file
                : generated(name, ProblemFile.read(file).problem(), scratch);
    }

    static Path graphPartition(int vertices, Path scratch) throws IOException {
        return generated(
                "partition-" + vertices, Generators.graphPartition(vertices, 1).problem(), scratch);
    }

    static Path generated(String name, Problem problem, Path scratch) throws IOException {
        Path file = scratch.resolve(name + ".dat-s");
        ProblemFile.write(problem, file);
        return file;
    }

    /** Returns the CBF of min t + Σ ξᵢ with ‖(2w, 2t − 1)‖ ≤ 2t + 1, yᵢ(aᵢᵀw + b) + ξᵢ ≥ 1 and ξ ≥ 0, for noisy labels. */
    static String supportVectorMachine(int samples, int features) {
        Random random = new Random(1);
        double[] planted =
                DoubleStream.generate(random::nextGaussian).limit(features).toArray();
        int b = features;
        int t = features + 1;
        List<String> costs = new ArrayList<>(List.of(t + " 1"));
        List<String> entries = new ArrayList<>(List.of(samples + " " + t + " 2", (samples + 1) + " " + t + " 2"));
        List<String> constants = new ArrayList<>(List.of(samples + " 1", (samples + 1) + " -1"));
        for (int j = 0; j < features; j++) {
            entries.add((samples + 2 + j) + " " + j + " 2");
        }
        for (int i = 0; i < samples; i++) {
            double[] a =
                    DoubleStream.generate(random::nextGaussian).limit(features).toArray();
            double label = Math.signum(IntStream.range(0, features)
                            .mapToDouble(j -> a[j] * planted[j])
                            .sum()
                    + 2 * random.nextGaussian());
            for (int j = 0; j <= b; j++) {
                entries.add(i + " " + j + " " + (j < b ? label * a[j] : label));
            }
            entries.add(i + " " + (t + 1 + i) + " 1");
            costs.add((t + 1 + i) + " 1");
            constants.add(i + " -1");
        }
        int small = features + 2;
        return String.join(
                "\n\n",
                "VER\n3",
                "OBJSENSE\nMIN",
                "VAR\n" + (small + samples) + " 2\nF " + small + "\nL+ " + samples,
                "CON\n" + (samples + small) + " 2\nL+ " + samples + "\nQ " + small,
                section("OBJACOORD", costs),
                section("ACOORD", entries),
                section("BCOORD", constants) + "\n");
    }

    private static String section(String keyword, List<String> lines) {
        return keyword + "\n" + lines.size() + "\n" + String.join("\n", lines);
    }
}
