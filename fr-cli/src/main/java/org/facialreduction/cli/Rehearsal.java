package org.facialreduction.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;

/** Small runs of the common kinds. The launcher notes which classes they load, and archives those for a quick start. */
public final class Rehearsal {
    private Rehearsal() {}

    /** Rehearses in the folder that is the only argument. */
    public static void main(String[] args) {
        Path folder = Path.of(args[0]);
        String dense = folder.resolve("dense.dat-s").toString();
        String sparse = folder.resolve("sparse.dat-s").toString();
        String matlab = folder.resolve("sparse.mat").toString();
        String reduced = folder.resolve("reduced.dat-s").toString();
        String certificate = folder.resolve("certificate.json").toString();
        String[][] runs = {
            {"generate", "staircase", "--degree", "2", "--idle-rows", "1", "-o", dense},
            {"generate", "qap", "--size", "3", "-o", sparse},
            {"generate", "graph-partition", "--vertices", "8", "-o", matlab},
            {"reduce", dense, "-o", reduced, "--side", "dual", "--time-limit", "10", "--progress"},
            {"reduce", dense, "-o", reduced, "--certificate", certificate, "--json"},
            {"reduce", matlab, "-o", folder.resolve("reduced.mat").toString()},
            {"reduce", sparse, "-o", reduced, "--certificate", certificate},
            {"verify", sparse, certificate},
            {"reduce", "--help"}
        };
        PrintStream silence = new PrintStream(OutputStream.nullOutputStream(), false, UTF_8);
        for (String[] run : runs) {
            Main.run(new Console(InputStream.nullInputStream(), silence, silence, true), run);
        }
    }
}
