package org.facialreduction.io.cbf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;
import org.facialreduction.io.Format;
import org.facialreduction.io.FormatException;
import org.facialreduction.io.ReadOption;
import org.facialreduction.io.stream.Contents;
import org.facialreduction.io.stream.Input;
import org.facialreduction.io.stream.Limits;
import org.facialreduction.io.stream.Scalar;
import org.facialreduction.io.stream.SolutionFormat;
import org.facialreduction.io.stream.Statement;
import org.facialreduction.io.stream.TextInput;
import org.jspecify.annotations.Nullable;

/**
 * Reads the Conic Benchmark Format, versions 1 to 4. As real files do, it lets keywords come in any order that declares
 * a thing before it is used, and comments and blank lines stand anywhere.
 */
public final class CbfReader {
    private static final int LAST_VERSION = 4;

    private static final Pattern POWER_CONE = Pattern.compile("@(\\d{1,9}):(POW\\*?)");

    private static final Set<String> STRUCTURE =
            Set.of("VER", "OBJSENSE", "VAR", "CON", "PSDVAR", "PSDCON", "INT", "POWCONES", "POW*CONES");

    private final TextInput text;
    private final boolean relax;
    private final Set<String> seen = new HashSet<>();
    private final Declared variables = new Declared("the variable's number", "VAR", "PSDVAR");
    private final Declared rows = new Declared("the row's number", "CON", "PSDCON");
    private final List<Entry> entries = new ArrayList<>();
    private final Set<String> warnings = new TreeSet<>();
    private final Map<Domain.Kind, List<List<Double>>> weights = new EnumMap<>(Domain.Kind.class);
    private String keyword = "";
    private int sense;
    private Scalar constant = Scalar.of(0, false);

    private record Entry(
            long row,
            long column,
            boolean above,
            double value,
            @Nullable Rational fraction,
            int line) {
        Scalar number() {
            return new Scalar(value, fraction);
        }
    }

    private CbfReader(TextInput text, boolean relax) {
        this.text = text;
        this.relax = relax;
    }

    /** Returns whether a text starts as a CBF file does, and stays in place. An SDPA file cannot start so. */
    public static boolean recognises(TextInput text) throws IOException {
        while (text.peek() == '\n') {
            text.skipLine();
        }
        return text.peek() == '#'
                || (Character.isLetter(text.peek())
                        && STRUCTURE.contains(text.preview().word()));
    }

    public static Contents read(TextInput text, Set<ReadOption> options) throws IOException {
        text.startCommentsWith('#');
        return new CbfReader(text, options.contains(ReadOption.RELAX)).read();
    }

    private Contents read() throws IOException {
        while (text.seekData()) {
            readItem();
        }
        if (sense == 0) {
            throw text.error(seen.isEmpty() ? "the file holds only comments" : "the keyword OBJSENSE is missing");
        }
        text.underflow().ifPresent(warnings::add);
        Model model = model();
        Side side = model.side();
        if (model.constraintCount(side) > Limits.COUNT) {
            throw text.error("the problem has " + model.constraintCount(side)
                    + " constraints in standard form, above the limit of " + Limits.COUNT);
        }
        Model primal = side == Side.PRIMAL ? model : model.dual();
        StandardForm form = new StandardForm(primal.variables(), primal.rows(), true);
        try {
            Problem problem = form.problem(primal.coefficients());
            Statement statement = new Statement(
                    side, side == Side.PRIMAL ? sense : -sense, new Scalar(constant.value() + 0.0, constant.exact()));
            SolutionFormat solutions = new CbfSolutions(problem, form, statement);
            return new Contents(problem, Format.CBF, statement, Optional.of(solutions), List.copyOf(warnings));
        } catch (IllegalArgumentException e) {
            throw text.error(String.valueOf(e.getMessage())); // too many blocks, or weights out of range
        }
    }

    private void readItem() throws IOException {
        if (text.atNumber() && !seen.isEmpty()) {
            throw text.error("expected a keyword, but " + keyword + " goes on for more lines than it states");
        }
        keyword = text.word();
        if (seen.isEmpty() && !keyword.equals("VER")) {
            throw text.error("a CBF file starts with the keyword VER, not " + Input.quote(keyword)
                    + "; in an SDPA file, comments start with * and not #");
        }
        if (!seen.add(keyword)) {
            throw text.error("the keyword " + keyword + " is given twice");
        }
        switch (keyword) {
            case "VER" -> readVersion();
            case "OBJSENSE" -> readSense();
            case "VAR" -> readDomains(variables);
            case "CON" -> readDomains(rows);
            case "PSDVAR" -> readOrders(variables);
            case "PSDCON" -> readOrders(rows);
            case "INT" -> readMarks("integer variables", variables, Section.Part.SCALAR);
            case "PSDVARRANK1" -> readMarks("matrices of rank one", variables, Section.Part.MATRIX);
            case "PSDCONRANK1" -> readMarks("matrices of rank one", rows, Section.Part.MATRIX);
            case "POWCONES" -> readWeights(Domain.Kind.POWER);
            case "POW*CONES" -> readWeights(Domain.Kind.DUAL_POWER);
            case "OBJBCOORD" -> {
                constant = nextLine().datum("the objective's constant");
            }
            case "CHANGE" -> throw text.error("CHANGE starts a sequence of problems, which is not supported; keep one");
            default -> readCoefficients(section());
        }
        endLine();
    }

    private Section section() throws FormatException {
        for (Section section : Section.values()) {
            if (section.name().equals(keyword)) {
                return section;
            }
        }
        throw text.error("unknown keyword " + Input.quote(keyword));
    }

    private void readVersion() throws IOException {
        int version = nextLine().integer("the version", 1, Integer.MAX_VALUE);
        if (version > LAST_VERSION) {
            throw text.error(
                    "the file has version " + version + " of CBF, but only 1 to " + LAST_VERSION + " are known");
        }
    }

    private void readSense() throws IOException {
        String word = nextLine().word();
        if (!word.equals("MIN") && !word.equals("MAX")) {
            throw text.error("expected MIN or MAX, not " + Input.quote(word));
        }
        sense = word.equals("MIN") ? 1 : -1;
    }

    private void readDomains(Declared declared) throws IOException {
        int total = nextLine().integer("the number of scalars", 0, Integer.MAX_VALUE);
        int count = text.integer("the number of cones", 0, Limits.COUNT);
        int line = text.line();
        long sum = 0;
        for (int k = 0; k < count && sum <= total; k++) {
            Domain domain = domain(nextLine().word());
            declared.add(domain);
            sum += domain.dimension();
        }
        if (sum != total) {
            throw new FormatException(
                    text.name(), line, keyword + " states " + total + " scalars, but its cones hold " + sum);
        }
    }

    private Domain domain(String word) throws IOException {
        Matcher power = POWER_CONE.matcher(word);
        boolean isPower = power.matches();
        for (Domain.Kind kind : Domain.Kind.values()) {
            if (kind != Domain.Kind.MATRIX
                    && kind.isPower() == isPower
                    && kind.word.equals(isPower ? power.group(2) : word)) {
                return isPower ? powerCone(kind, Integer.parseInt(power.group(1))) : domain(kind);
            }
        }
        throw text.error(
                Input.quote(word)
                        + " is a cone that is not supported: only F, L=, L+, L-, Q, QR, EXP, EXP*, @k:POW, @k:POW* and SVECPSD are");
    }

    private Domain powerCone(Domain.Kind kind, int number) throws IOException {
        List<List<Double>> declared = weights.getOrDefault(kind, List.of());
        if (number >= declared.size()) {
            throw text.error("@" + number + ":" + kind.word + " needs " + kind.word
                    + "CONES, which has fewer cones or comes later");
        }
        List<Double> own = declared.get(number);
        return new Domain(kind, text.integer("the cone's size", own.size(), Limits.COUNT), own);
    }

    private Domain domain(Domain.Kind kind) throws IOException {
        if (kind.isExponential()) {
            return new Domain(kind, text.integer("an exponential cone's size", 3, 3));
        }
        int size = text.integer("the cone's size", kind == Domain.Kind.ROTATED ? 2 : 1, Limits.COUNT);
        if (kind != Domain.Kind.PACKED) {
            return new Domain(kind, size);
        }
        Domain packed = new Domain(kind, (int) Math.sqrt(2.0 * size));
        if (packed.dimension() != size) {
            throw text.error("SVECPSD cannot have the size " + size + ", which is that of no triangle");
        }
        warnings.add(text.name() + ": SVECPSD's factor of sqrt(2) is rounded, so nothing about this problem is exact");
        return packed;
    }

    private void readOrders(Declared declared) throws IOException {
        for (int k = nextLine().integer("the number of matrices", 0, Limits.COUNT); k > 0; k--) {
            declared.add(new Domain(Domain.Kind.MATRIX, nextLine().integer("a matrix's order", 1, Limits.COUNT)));
        }
    }

    private void readMarks(String what, Declared declared, Section.Part part) throws IOException {
        int count = nextLine().integer("the number of " + what, 0, Integer.MAX_VALUE);
        if (count > 0 && !relax) {
            throw text.error(
                    keyword + " asks for " + what + ", which are not convex; give --relax to work on the relaxation");
        }
        for (int k = 0; k < count; k++) {
            declared.readNumber(part, nextLine());
        }
    }

    private void readWeights(Domain.Kind kind) throws IOException {
        int count = nextLine().integer("the number of power cones", 0, Limits.COUNT);
        int left = text.integer("the number of their weights", count, count == 0 ? 0 : Integer.MAX_VALUE);
        List<List<Double>> cones = new ArrayList<>();
        while (cones.size() < count) {
            List<Double> own = new ArrayList<>();
            for (int k = nextLine().integer("the number of a cone's weights", 1, Limits.COUNT); k > 0; k--, left--) {
                double weight = nextLine().number("a weight");
                if (!(weight > 0)) {
                    throw text.error("a power cone's weight must be positive, not " + weight);
                }
                own.add(weight);
            }
            cones.add(List.copyOf(own));
        }
        if (left != 0) {
            throw text.error(
                    keyword + " has " + Math.abs(left) + (left > 0 ? " fewer" : " more") + " weights than it states");
        }
        weights.put(kind, cones);
    }

    private void readCoefficients(Section section) throws IOException {
        for (int k = nextLine().integer("the number of coordinates", 0, Integer.MAX_VALUE); k > 0; k--) {
            if (!nextLine().atNumber()) {
                throw text.error(
                        keyword + " has " + k + " fewer lines than it states, before " + Input.quote(text.word()));
            }
            int row = rows.readNumber(section.row, text);
            int variable = variables.readNumber(section.variable, text);
            Declared.Coordinate i = rows.readCoordinate(section.row, row, text);
            Declared.Coordinate j = variables.readCoordinate(section.variable, variable, text);
            double value = text.number("the coefficient");
            entries.add(new Entry(i.key(), j.key(), i.above() || j.above(), value, text.fraction(), text.line()));
        }
    }

    /** Ends this line, and moves to the keyword's next. */
    private TextInput nextLine() throws IOException {
        endLine();
        if (!text.seekData()) {
            throw text.error("the file is cut off within " + keyword);
        }
        return text;
    }

    private void endLine() throws IOException {
        if (!text.atLineEnd()) {
            throw text.surplus("what a line of " + keyword + " holds");
        }
    }

    private Model model() throws FormatException {
        Axis variableAxis = variables.axis();
        Axis rowAxis = rows.axis();
        entries.sort(Comparator.comparingLong(Entry::row).thenComparingLong(Entry::column));
        List<Model.Coefficient> coefficients = new ArrayList<>(entries.size());
        Entry before = null;
        Entry mirror = null;
        for (Entry entry : entries) {
            if (before != null && before.row == entry.row && before.column == entry.column) {
                requireMirrorImages(mirror != null && mirror.above == entry.above ? mirror : before, entry);
                mirror = entry;
                continue;
            }
            mirror = null;
            before = entry;
            Scalar value = entry.number().times(entry.row == Model.NONE ? sense : 1);
            coefficients.add(new Model.Coefficient(
                    rows.index(entry.row, rowAxis),
                    variables.index(entry.column, variableAxis),
                    value.value(),
                    value.exact()));
        }
        entries.clear();
        return new Model(variableAxis, rowAxis, coefficients);
    }

    /** PICOS lists both triangles of a matrix. An entry and its mirror image with the same value are one entry. */
    private void requireMirrorImages(Entry first, Entry second) throws FormatException {
        boolean twice = first.above == second.above;
        if (twice || !first.number().isSameNumber(second.number())) {
            throw new FormatException(
                    text.name(),
                    second.line,
                    (twice ? "repeated coordinate" : "a coordinate and its mirror image differ") + ", on line "
                            + first.line + " and line " + second.line
                            + "; readers disagree on what that means, so keep one");
        }
    }
}
