package org.facialreduction.io.stream;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Optional;
import org.facialreduction.api.Rational;
import org.facialreduction.io.FormatException;
import org.jspecify.annotations.Nullable;

/**
 * Reads numbers from lines of text, straight from the bytes.
 *
 * <p>Blanks and SDPA's punctuation separate numbers. A line ends with LF, CR or both.
 */
public final class TextInput {
    /** Programs print a double with up to so many digits. */
    private static final int USUAL_DIGITS = 19;

    /** Up to here every integer is a double. */
    private static final double EXACT_INTEGERS = 0x1p53;

    /** What {@link #peek} returns at the end of the file. */
    public static final int END = -1;

    /** How much is kept in the buffer on either side of the position, so that a number never straddles a refill. */
    private static final int MARGIN = Limits.NUMBER_LENGTH + 2;

    private static final int CAPACITY = 1 << 16;
    private static final String SEPARATORS = " \t\f\13\32,;(){}[]";
    private static final boolean[] SEPARATES = table(SEPARATORS);
    private static final boolean[] ENDS_NUMBER = table(SEPARATORS + "\r\n=");

    private final String name;
    private final @Nullable Input input;
    private final DecimalScanner decimal = new DecimalScanner();

    /** Holds a line feed at the limit, which stops every scan. */
    private final byte[] buffer = new byte[CAPACITY + 1];

    private int position;
    private int limit;
    private boolean exhausted;
    private int line = 1;
    private int mostDigits;
    private @Nullable String underflow;
    private boolean allDigits;
    private boolean excessDigits;
    private @Nullable Rational fraction;
    private String comments = "*\"";

    TextInput(Input input) throws IOException {
        this.name = input.name();
        this.input = input;
        input.decodeText();
        refill();
    }

    private TextInput(TextInput original) {
        name = original.name;
        input = null;
        exhausted = true;
        line = original.line;
        allDigits = original.allDigits;
        excessDigits = original.excessDigits;
        limit = original.limit;
        while (!original.exhausted && limit > original.position && !isLineEnd(original.buffer[limit - 1])) {
            limit--;
        }
        position = original.position;
        System.arraycopy(original.buffer, 0, buffer, 0, limit);
        buffer[limit] = '\n';
    }

    /** Returns the next whole lines, up to 64 kB of them, as a file of their own; and stays in place. */
    public TextInput preview() throws IOException {
        if (!exhausted) {
            refill();
        }
        return new TextInput(this);
    }

    /** From here on, takes this character to start a comment, in place of SDPA's two. */
    public void startCommentsWith(char mark) {
        comments = String.valueOf(mark);
    }

    /** From here on, keeps the {@link #fraction} of each {@link #number}. */
    public void keepAllDigits() {
        allDigits = true;
    }

    /** The same for the numbers that say more than their doubles. */
    public void keepExcessDigits() {
        excessDigits = true;
    }

    public String name() {
        return name;
    }

    public int line() {
        return line;
    }

    /** Skips separators, and returns the next byte: '\n' for any line end, or {@link #END}. */
    public int peek() throws IOException {
        int p = buffer[position] == ' ' ? position + 1 : position;
        int next = buffer[p] & 0xff;
        if (SEPARATES[next] || limit - p < MARGIN) {
            return peekFurther();
        }
        position = p;
        return next == '\r' ? '\n' : next;
    }

    private int peekFurther() throws IOException {
        while (true) {
            int p = position;
            while (SEPARATES[buffer[p] & 0xff]) {
                p++;
            }
            position = p;
            if (limit - p >= MARGIN || exhausted) {
                return p == limit ? END : buffer[p] == '\r' ? '\n' : buffer[p] & 0xff;
            }
            refill();
        }
    }

    /** Returns whether the line has nothing left but, perhaps, a comment. */
    public boolean atLineEnd() throws IOException {
        int next = peek();
        return next == '\n' || next == END || comments.indexOf(next) >= 0;
    }

    /** Passes over line ends and comments, and returns whether anything is left. */
    public boolean seekData() throws IOException {
        while (atLineEnd() && peek() != END) {
            skipLine();
        }
        return peek() != END;
    }

    /** Reads what stands before the next blank on this line. */
    public String word() throws IOException {
        peek();
        int start = position;
        while ((buffer[position] & 0xff) > ' ' && position - start < Limits.NUMBER_LENGTH) {
            position++;
        }
        return new String(buffer, start, position - start, StandardCharsets.ISO_8859_1);
    }

    /** Returns whether what comes next on this line starts as a number does. */
    public boolean atNumber() throws IOException {
        int next = peek();
        int p = next == '+' || next == '-' ? position + 1 : position;
        return isDigit(buffer[p]) || (buffer[p] == '.' && isDigit(buffer[p + 1]));
    }

    /** Moves to the start of the next line, or to the end of the file. */
    public void skipLine() throws IOException {
        while (true) {
            while (!isLineEnd(buffer[position])) {
                position++;
            }
            if (limit - position >= MARGIN || exhausted) {
                break;
            }
            refill();
        }
        if (position < limit) {
            position += buffer[position] == '\r' && buffer[position + 1] == '\n' && position + 1 < limit ? 2 : 1;
            line++;
        }
    }

    /** Reads a whole number in a range from this line; {@code what} names it in errors. */
    public int integer(String what, int min, int max) throws IOException {
        peek();
        int start = position;
        int p = start;
        int value = 0;
        while (isDigit(buffer[p]) && p - start < 9) {
            value = 10 * value + (buffer[p++] - '0');
        }
        if (p > start && ENDS_NUMBER[buffer[p] & 0xff] && value >= min && value <= max) {
            position = p;
            return value;
        }
        return unusualInteger(what, min, max);
    }

    private int unusualInteger(String what, int min, int max) throws IOException {
        String token = token();
        double value = number(what);
        if (value != Math.rint(value)) {
            throw error(what + " must be a whole number, not " + Input.quote(token));
        }
        if (value < min || value > max) {
            throw error(what + " " + Input.quote(token) + " is out of range: it must be from " + min + " to " + max);
        }
        return (int) value;
    }

    /** Reads a finite number from this line; {@code what} names it in errors. */
    public double number(String what) throws IOException {
        peek();
        int end = decimal.scan(buffer, position);
        if (end == position || !ENDS_NUMBER[buffer[end] & 0xff] || end - position > Limits.NUMBER_LENGTH) {
            if (allDigits && end - position > Limits.NUMBER_LENGTH) {
                Scalar number = exactly(what, false);
                fraction = number.exact();
                return number.value();
            }
            throw notANumber(what);
        }
        if (Double.isInfinite(decimal.value())) {
            throw error(what + " " + Input.quote(token()) + " is too large for double precision");
        }
        boolean kept =
                allDigits ? !decimal.isPlainlyItsDouble(buffer, position) : excessDigits && saysMoreThanItsDouble();
        fraction = kept ? scannedFraction(what) : null;
        if (!allDigits && decimal.value() == 0 && decimal.digits() > 0 && underflow == null) {
            underflow = name + ":" + line + ": " + Input.quote(token())
                    + " is too small for double precision; it is read as 0, and so is any other such number";
        }
        position = end;
        mostDigits = Math.max(mostDigits, decimal.digits());
        return decimal.value();
    }

    /** Printing a double gives no such number: 2⁵³ + 1, say. Only integers and numbers longer than a usual print are examined. */
    private boolean saysMoreThanItsDouble() {
        double size = Math.abs(decimal.value());
        if ((decimal.digits() <= USUAL_DIGITS && size < EXACT_INTEGERS)
                || size <= Double.MIN_NORMAL
                || decimal.isPlainlyItsDouble(buffer, position)) {
            return false;
        }
        BigDecimal written = Scalar.parseDecimal(token()).stripTrailingZeros();
        return new BigDecimal(decimal.value())
                        .round(new MathContext(written.precision()))
                        .compareTo(written)
                != 0;
    }

    private Rational scannedFraction(String what) throws FormatException {
        Rational exact = decimal.value() == 0 ? null : Scalar.decimal(token());
        // A fraction's double may be another than the decimal's only where doubles have begun to lose digits.
        if (exact == null
                || (Math.abs(decimal.value()) <= Double.MIN_NORMAL && exact.doubleValue() != decimal.value())) {
            throw error(what + " " + Input.quote(token()) + " is too small to be kept with all its digits");
        }
        return exact;
    }

    /** Returns a warning if any {@link #number} so far has been rounded to zero. */
    public Optional<String> underflow() {
        return Optional.ofNullable(underflow);
    }

    /** Returns the last {@link #number} exactly; or null if its double, as written, will do. */
    public @Nullable Rational fraction() {
        return fraction;
    }

    /** Reads a {@link #number}, with its {@link #fraction}. */
    public Scalar datum(String what) throws IOException {
        double value = number(what);
        return new Scalar(value, fraction);
    }

    /** Reads a number or {@code p/q}. The first is rounded to a double unless it is wanted {@code exactly}. */
    public Scalar scalar(String what, boolean exactly) throws IOException {
        if (!atNumber() || (!exactly && !atFraction())) {
            return new Scalar(number(what), null);
        }
        return exactly(what, true);
    }

    private Scalar exactly(String what, boolean quotient) throws IOException {
        StringBuilder token = new StringBuilder();
        while (!ENDS_NUMBER[buffer[position] & 0xff] && token.length() <= Limits.FRACTION_LENGTH) {
            token.append((char) (buffer[position++] & 0xff));
            if (position == limit && !exhausted) {
                refill();
            }
        }
        mostDigits = Math.max(mostDigits, SolutionFormat.FULL_DIGITS);
        try {
            if (quotient || token.indexOf("/") < 0) {
                return Scalar.parse(token.toString());
            }
        } catch (NumberFormatException e) {
            // reported below
        }
        throw error("expected " + what + " as a number" + (quotient ? " or p/q" : "")
                + ", within double precision's range and " + Limits.FRACTION_LENGTH + " characters, not "
                + Input.quote(token.toString()));
    }

    private boolean atFraction() {
        int p = position + 1;
        while (!ENDS_NUMBER[buffer[p] & 0xff] && buffer[p] != '/') {
            p++;
        }
        return buffer[p] == '/' || p - position > Limits.NUMBER_LENGTH;
    }

    /** Returns the most significant digits that any number so far was written with, not counting those read as integers. */
    public int mostDigits() {
        return mostDigits;
    }

    /** Returns the start of what is left of this line, and stays in place. */
    public String ahead() throws IOException {
        peek();
        int p = position;
        while (!isLineEnd(buffer[p]) && p - position < MARGIN) {
            p++;
        }
        return new String(buffer, position, p - position, StandardCharsets.ISO_8859_1);
    }

    /** Returns how many fields {@link #ahead} holds before any comment. */
    public int fieldsAhead() throws IOException {
        int count = 0;
        boolean inside = false;
        String text = ahead();
        for (int k = 0; k < text.length() && text.charAt(k) != '*' && text.charAt(k) != '"'; k++) {
            count += !inside && !SEPARATES[text.charAt(k)] ? 1 : 0;
            inside = !SEPARATES[text.charAt(k)];
        }
        return count;
    }

    /** Returns how many braces were opened just before the position. */
    public int bracesBehind() {
        int count = 0;
        for (int p = position - 1; p >= 0 && (SEPARATES[buffer[p] & 0xff] || isLineEnd(buffer[p])); p--) {
            count += buffer[p] == '{' ? 1 : 0;
        }
        return count;
    }

    /** Returns whether this line has both a comma between digits and numbers that no comma separates. */
    public boolean hasDecimalComma() {
        int p = position;
        while (p > 0 && !isLineEnd(buffer[p - 1])) {
            p--;
        }
        boolean between = false;
        boolean loose = false;
        for (p++; p < limit && !isLineEnd(buffer[p]); p++) {
            if (isDigit(buffer[p - 1])) {
                between |= buffer[p] == ',' && isDigit(buffer[p + 1]);
                loose |= buffer[p] == ' '
                        || buffer[p] == '\t'
                        || buffer[p] == ';'
                        || (buffer[p] == ',' && buffer[p + 1] == ' ');
            }
        }
        return between && loose;
    }

    /** Returns the error for a line that goes on when it should have ended. */
    public FormatException surplus(String after) {
        return error(
                hasDecimalComma()
                        ? "a number has a decimal comma; write it with a point"
                        : "unexpected " + Input.quote(token()) + " after " + after);
    }

    public FormatException error(String reason) {
        boolean afterLastLine = exhausted && position == limit && limit > 0 && isLineEnd(buffer[limit - 1]);
        return new FormatException(name(), afterLastLine ? line - 1 : line, reason);
    }

    private FormatException notANumber(String what) throws IOException {
        if (atLineEnd()) {
            return error(peek() == END ? "the file is cut off: " + what + " is missing" : what + " is missing");
        }
        String token = token();
        String lower = token.toLowerCase(Locale.ROOT);
        if (token.length() > Limits.NUMBER_LENGTH && atNumber()) {
            return error(what + " is longer than the limit of " + Limits.NUMBER_LENGTH + " characters");
        }
        if (lower.endsWith("nan") || lower.endsWith("inf") || lower.endsWith("infinity")) {
            return error(what + " must be finite, not " + Input.quote(token));
        }
        if (exhausted && position + token.length() == limit && (atNumber() || token.length() == 1)) {
            return error("the file is cut off within " + what + ", " + Input.quote(token));
        }
        boolean ascii = token.chars().allMatch(c -> c >= ' ' && c <= '~');
        return error("expected " + what + ", found " + Input.quote(token)
                + (ascii ? "" : ", which is not plain ASCII text"));
    }

    private String token() {
        int p = Math.min(position + 1, limit);
        while (!ENDS_NUMBER[buffer[p] & 0xff]) {
            p++;
        }
        return new String(buffer, position, p - position, StandardCharsets.ISO_8859_1);
    }

    private void refill() throws IOException {
        int dropped = Math.max(0, position - MARGIN);
        System.arraycopy(buffer, dropped, buffer, 0, limit - dropped);
        position -= dropped;
        limit -= dropped;
        limit += input == null ? 0 : input.read(buffer, limit, CAPACITY - limit);
        exhausted = limit < CAPACITY;
        buffer[limit] = '\n';
    }

    private static boolean isDigit(byte c) {
        return c >= '0' && c <= '9';
    }

    private static boolean isLineEnd(byte c) {
        return c == '\n' || c == '\r';
    }

    private static boolean[] table(String members) {
        boolean[] table = new boolean[256];
        for (int k = 0; k < members.length(); k++) {
            table[members.charAt(k)] = true;
        }
        return table;
    }
}
