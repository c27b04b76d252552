package org.facialreduction.cli.csdp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.facialreduction.api.Options;
import org.facialreduction.api.Side;

/** The settings in param.csdp. Those that tune CSDP's own steps are accepted, and have no effect. */
final class Parameters {
    private static final List<String> TUNING = List.of(
            "minstepfrac",
            "maxstepfrac",
            "minstepp",
            "minstepd",
            "usexzgap",
            "tweakgap",
            "affine",
            "perturbobj",
            "fastmode");

    /** No solver in double precision gets further than this, and none is of use above that. */
    private static final double LEAST_TOLERANCE = 1e-16;

    private static final double MOST_TOLERANCE = 0.5;

    private final Map<String, Double> values = new HashMap<>(Map.of(
            "axtol",
            1e-8,
            "atytol",
            1e-8,
            "objtol",
            1e-8,
            "pinftol",
            1e8,
            "dinftol",
            1e8,
            "maxiter",
            100.0,
            "printlevel",
            1.0));

    private Parameters() {}

    /** Reads the file if there is one. A line that makes no sense is passed over with a complaint, as CSDP does. */
    static Parameters read(Path file, Consumer<String> complaints) {
        Parameters parameters = new Parameters();
        try {
            for (String line : Files.isRegularFile(file) ? Files.readAllLines(file, ISO_8859_1) : List.<String>of()) {
                if (!line.isBlank() && !line.strip().startsWith("#")) {
                    parameters.set(line, complaints);
                }
            }
        } catch (IOException e) {
            complaints.accept("param.csdp cannot be read; using the defaults");
        }
        return parameters;
    }

    private void set(String line, Consumer<String> complaints) {
        int equals = line.indexOf('=');
        String key = line.substring(0, Math.max(equals, 0)).strip().toLowerCase(Locale.ROOT);
        if (equals < 0) {
            complaints.accept("param.csdp line missing =.  Skipping to next line.");
        } else if (values.containsKey(key)) {
            double value = leadingNumber(line.substring(equals + 1).strip());
            if (value >= 0) {
                values.put(key, value);
            } else {
                complaints.accept("param.csdp: " + key + " needs a number from 0 up; keeping its default");
            }
        } else if (!TUNING.contains(key)) {
            complaints.accept("param.csdp: unrecognized parameter, " + key);
        }
    }

    private static double leadingNumber(String text) {
        int end = 0;
        while (end < text.length() && "0123456789+-.eE".indexOf(text.charAt(end)) >= 0) {
            end++;
        }
        try {
            return Double.parseDouble(text.substring(0, end));
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    private double value(String key) {
        return Objects.requireNonNull(values.get(key));
    }

    double primalTolerance() {
        return value("axtol");
    }

    double dualTolerance() {
        return value("atytol");
    }

    double gapTolerance() {
        return value("objtol");
    }

    /** Returns how far outside the cone a certificate that this side is empty may be. */
    double infeasibilityTolerance(Side side) {
        return 1 / value(side == Side.PRIMAL ? "pinftol" : "dinftol");
    }

    int iterationLimit() {
        return (int) value("maxiter");
    }

    boolean prints() {
        return value("printlevel") >= 1;
    }

    Options options() {
        double least = Math.min(gapTolerance(), Math.min(primalTolerance(), dualTolerance()));
        return Options.defaults()
                .withTolerance(Math.max(LEAST_TOLERANCE, Math.min(least, MOST_TOLERANCE)))
                .withIterationLimit(iterationLimit());
    }
}
