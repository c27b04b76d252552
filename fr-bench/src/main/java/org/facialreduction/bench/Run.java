package org.facialreduction.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * What a whole process cost.
 *
 * @param seconds the wall-clock time, or infinity if it was stopped at its limit
 * @param megabytes the peak resident set, in units of 10⁶ bytes
 */
record Run(double seconds, double megabytes, int exitStatus, String output) {
    /** GNU time, which reports the peak memory. */
    static final Path TIME = Path.of("/usr/bin/time");

    /** Runs a command in a folder. */
    static Run of(List<String> command, Path folder, double limitSeconds) throws IOException, InterruptedException {
        Path memory = folder.resolve("memory");
        Path output = folder.resolve("output");
        List<String> timed = new ArrayList<>(List.of(TIME.toString(), "-q", "-f", "%M", "-o", memory.toString()));
        timed.addAll(command);
        ProcessBuilder builder = new ProcessBuilder(timed)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        long start = System.nanoTime();
        Process process = builder.start();
        if (!process.waitFor((long) (limitSeconds * 1e3), TimeUnit.MILLISECONDS)) {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly().waitFor();
            return new Run(Double.POSITIVE_INFINITY, Double.NaN, -1, "");
        }
        double seconds = (System.nanoTime() - start) / 1e9;
        double kibibytes = Double.parseDouble(Files.readString(memory));
        return new Run(
                seconds,
                kibibytes * 1024 / 1e6,
                process.exitValue(),
                Files.readString(output, StandardCharsets.ISO_8859_1));
    }

    /** Returns the run of median time (the slower of the middle two), with the highest peak of them all. */
    static Run median(List<Run> runs) {
        List<Run> sorted =
                runs.stream().sorted(Comparator.comparingDouble(Run::seconds)).toList();
        Run middle = sorted.get(sorted.size() / 2);
        double peak = runs.stream().mapToDouble(Run::megabytes).max().orElseThrow();
        return new Run(middle.seconds, peak, middle.exitStatus, middle.output);
    }

    boolean finished() {
        return Double.isFinite(seconds);
    }
}
