package org.facialreduction.bench;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Times fr, the solvers and a bare JVM, each as the median of some runs. */
final class Programs {
    /** No single run may take longer than this many seconds. */
    static final double LIMIT = 300;

    /** A solver that takes this many times as long as the other is not the faster, whatever the noise. */
    private static final double HOPELESS = 1.5;

    /** The faster solver's name and run. */
    record Solve(String solver, Run run) {}

    private final Path launcher;
    private final Path scratch;
    private final int runs;

    Programs(Path launcher, Path scratch, int runs) {
        this.launcher = launcher;
        this.scratch = scratch;
        this.runs = runs;
    }

    /** Lets fr build itself and fill its caches, which it does once and no user waits for again. */
    void warmUp() throws IOException, InterruptedException {
        Run run = Run.of(reduceCommand(Workload.graphPartition(10, scratch)), scratch, LIMIT);
        if (run.exitStatus() != 0) {
            throw new IOException(launcher + " does not run: " + run.output());
        }
    }

    Run reduce(Workload workload, String... options) throws IOException, InterruptedException {
        List<String> command = reduceCommand(workload, options);
        return repeat(command, Run.of(command, scratch, LIMIT));
    }

    private List<String> reduceCommand(Workload workload, String... options) {
        List<String> command = new ArrayList<>(List.of(
                launcher.toString(),
                "reduce",
                workload.file().toString(),
                "-o",
                "reduced.dat-s",
                "--certificate",
                "certificate.json"));
        command.addAll(List.of(options));
        return command;
    }

    Solve solve(Workload workload) throws IOException, InterruptedException {
        String file = workload.sdpaFile().toString();
        List<String> csdp = List.of("csdp", file, "solution");
        List<String> sdpa = List.of("sdpa", "-ds", file, "-o", "solution");
        Run first = solved(csdp, LIMIT, "Iter:");
        Run second = solved(sdpa, Math.min(LIMIT, HOPELESS * first.seconds()), "phase.value");
        if (first.seconds() < HOPELESS * second.seconds()) {
            first = repeat(csdp, first);
        }
        second = repeat(sdpa, second);
        return first.seconds() <= second.seconds() ? new Solve("CSDP", first) : new Solve("SDPA", second);
    }

    /** A solver that refuses a file is quick, and SDPA even exits with 0; so look for a sign that it iterated. */
    private Run solved(List<String> command, double limit, String sign) throws IOException, InterruptedException {
        Run run = Run.of(command, scratch, limit);
        if (run.finished() && !run.output().contains(sign)) {
            throw new IOException(String.join(" ", command) + " did not solve: "
                    + run.output().strip());
        }
        return run;
    }

    Run loadOnly(String... jvmOptions) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of(jvmOptions));
        String classPath = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(entry -> entry.matches(".*(bytedeco|fr-(api|core|bench|backend-openblas)).*"))
                .collect(Collectors.joining(File.pathSeparator));
        command.addAll(List.of("-cp", classPath, LoadOnly.class.getName()));
        Run warmUp = Run.of(command, scratch, LIMIT);
        if (warmUp.exitStatus() != 0) {
            throw new IOException("OpenBLAS does not load: " + warmUp.output());
        }
        return repeat(command, Run.of(command, scratch, LIMIT));
    }

    private Run repeat(List<String> command, Run first) throws IOException, InterruptedException {
        List<Run> all = new ArrayList<>(List.of(first));
        while (first.finished() && all.size() < runs) {
            all.add(Run.of(command, scratch, LIMIT));
        }
        return Run.median(all);
    }
}
