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
        Run run = Run.of(command("reduce", Workload.graphPartition(10, scratch)), scratch, LIMIT);
        if (run.exitStatus() != 0) {
            throw new IOException(launcher + " does not run: " + run.output());
        }
    }

    Run reduce(Path problem, String... options) throws IOException, InterruptedException {
        return fr("reduce", problem, options);
    }

    /** Runs a command so that it writes what the solvers do, or for a reduction all that it takes to go on. */
    Run fr(String name, Path problem, String... options) throws IOException, InterruptedException {
        List<String> command = command(name, problem, options);
        return repeat(command, Run.of(command, scratch, LIMIT));
    }

    Run inSmallHeap(String name, Path problem, String... options) throws IOException, InterruptedException {
        List<String> command =
                new ArrayList<>(List.of("env", "FR_JAVA_OPTS=-Xmx2g", launcher.toString(), name, problem.toString()));
        command.addAll(List.of(options));
        return repeat(command, Run.of(command, scratch, LIMIT));
    }

    private List<String> command(String name, Path problem, String... options) {
        List<String> command = new ArrayList<>(List.of(launcher.toString(), name, problem.toString(), "-o"));
        command.addAll(
                name.equals("reduce")
                        ? List.of("reduced.dat-s", "--certificate", "certificate.json")
                        : List.of("solution"));
        command.addAll(List.of(options));
        return command;
    }

    /** Takes a Python that has Clarabel and SciPy. */
    Solve clarabel(String python, Path problem) throws IOException, InterruptedException {
        List<String> command = List.of(
                python, launcher.resolveSibling("fr-bench/clarabel_solve.py").toString(), problem.toString());
        return new Solve("Clarabel", repeat(command, solved(command, LIMIT, "Clarabel:")));
    }

    /** Takes a Python that has SCS and SciPy, and a SeDuMi file. */
    Solve scs(String python, Path problem) throws IOException, InterruptedException {
        List<String> command =
                List.of(python, launcher.resolveSibling("fr-bench/scs_solve.py").toString(), problem.toString());
        return new Solve("SCS", repeat(command, solved(command, LIMIT, "SCS:")));
    }

    Solve script(String python, Path script, String... arguments) throws IOException, InterruptedException {
        List<String> command =
                new ArrayList<>(List.of(python, "-B", script.toAbsolutePath().toString()));
        command.addAll(List.of(arguments));
        return new Solve(String.valueOf(script.getFileName()), repeat(command, Run.of(command, scratch, LIMIT)));
    }

    /** Returns the faster of CSDP and SDPA. */
    Solve solve(Path problem) throws IOException, InterruptedException {
        String file = problem.toString();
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
