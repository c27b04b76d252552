package org.facialreduction.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.facialreduction.cli.shell.Console;

/** Small runs of the common kinds. The launcher notes which classes they load, and archives those for a quick start. */
public final class Rehearsal {
    /** The sums of squares (x − 1)²(x² + 1), in whose LMI there is no interior point, and the bounds −9 ≤ y ≤ 9. */
    private static final String THIN = """
            1
            2
            3 -2
            1
            0 1 1 1 -1
            0 1 1 2 1
            0 1 2 2 -2
            0 1 2 3 1
            0 1 3 3 -1
            0 2 1 1 -9
            0 2 2 2 -9
            1 1 1 3 -0.5
            1 1 2 2 1
            1 2 1 1 1
            1 2 2 2 -1
            """;

    /** 1 ≤ y ≤ 0. */
    private static final String EMPTY = "1\n1\n2\n1\n0 1 1 1 1\n1 1 1 1 1\n1 1 2 2 -1\n";

    /** An exponential cone on a face that a sign shows, beside one that is whole. */
    private static final String ENTROPY = "VER;3;OBJSENSE;MAX;VAR;6 2;EXP 3;EXP 3;CON;3 1;L= 3;OBJACOORD;2;2 1;5 1;"
            .concat("ACOORD;3;0 0 1;1 1 1;2 3 1;BCOORD;2;0 -1;2 -1;")
            .replace(';', '\n');

    /** A matrix variable and a large square, as a modelling tool states them. */
    private static final String MODEL = "VER;3;OBJSENSE;MIN;VAR;7 1;F 7;PSDCON;1;3;CON;4 2;L= 1;QR 3;OBJACOORD;1;6 1;"
            .concat("ACOORD;5;0 0 1;0 2 1;0 5 1;1 6 1;3 1 1;BCOORD;3;0 -3;2 1;3 1e4;")
            .concat("HCOORD;6;0 0 0 0 1;0 1 1 0 1;0 2 1 1 1;0 3 2 0 1;0 4 2 1 1;0 5 2 2 1;DCOORD;1;0 0 0 -0.1;")
            .replace(';', '\n');

    /** What was found of OpenBLAS's files. The launcher gets these as options for the JVM, which spares later runs the search. */
    private static final List<String> NATIVE_FILES = List.of("fr.openblas.files", "fr.openblas.sizes");

    private Rehearsal() {}

    /** Takes a folder to rehearse in. */
    public static void main(String[] args) throws IOException {
        Path folder = Path.of(args[0]);
        String dense = folder.resolve("dense.dat-s").toString();
        String sparse = folder.resolve("sparse.dat-s").toString();
        String large = folder.resolve("large.dat-s").toString();
        String matlab = folder.resolve("sparse.mat").toString();
        String reduced = folder.resolve("reduced.dat-s").toString();
        String certificate = folder.resolve("certificate.json").toString();
        String solution = folder.resolve("solution").toString();
        String thin = Files.writeString(folder.resolve("thin.dat-s"), THIN).toString();
        String empty = Files.writeString(folder.resolve("empty.dat-s"), EMPTY).toString();
        String entropy =
                Files.writeString(folder.resolve("entropy.cbf"), ENTROPY).toString();
        String model = Files.writeString(folder.resolve("model.cbf"), MODEL).toString();
        String[][] runs = {
            {"generate", "staircase", "--degree", "2", "--idle-rows", "1", "-o", dense},
            {"generate", "qap", "--size", "4", "-o", sparse},
            {"generate", "graph-partition", "--vertices", "8", "-o", matlab},
            {"reduce", dense, "-o", reduced, "--side", "dual", "--time-limit", "10", "--progress"},
            {"reduce", dense, "-o", reduced, "--certificate", certificate, "--json"},
            {"generate", "graph-partition", "--vertices", "200", "-o", large},
            {"solve", large, "-o", solution, "--tolerance", "1e-3"},
            {"reduce", large, "--side", "both"},
            {"reduce", matlab, "-o", folder.resolve("reduced.mat").toString()},
            {"reduce", sparse, "-o", reduced, "--certificate", certificate},
            {"verify", sparse, certificate},
            {"solve", sparse, "-o", solution, "--certificate", certificate},
            {"solve", sparse, "--json", "--backend", "openblas"},
            {"solve", thin, "--side", "dual"},
            {"solve", dense},
            {"solve", entropy, "-o", solution},
            {"solve", model, "-o", solution, "--json"},
            {"solve", thin, "--tolerance", "1e-20", "-o", solution},
            {"reduce", "--help"}
        };
        PrintStream silence = new PrintStream(OutputStream.nullOutputStream(), false, UTF_8);
        Console console = new Console(InputStream.nullInputStream(), silence, silence, true);
        for (String[] run : runs) {
            Main.run(console, run);
        }
        Main.run(console, "csdp");
        Files.writeString(folder.resolve("param.csdp"), "objtol=1e-8\n");
        for (String problem : List.of(thin, empty)) {
            for (String goal : List.of("feasible", "optimal")) {
                Main.csdp(console, folder, goal, List.of(problem, solution));
            }
        }
        StringBuilder options = new StringBuilder();
        for (String property : NATIVE_FILES) {
            String value = System.getProperty(property, "");
            if (!value.isEmpty() && value.chars().allMatch(c -> c >= ' ' && c <= '~' && c != '"' && c != '\\')) {
                options.append("\"-D" + property + "=" + value + "\"\n");
            }
        }
        Files.writeString(folder.resolve("native"), options);
    }
}
