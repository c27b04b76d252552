package org.facialreduction.io.sedumi;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.facialreduction.io.FormatException;
import org.facialreduction.io.stream.Input;
import org.facialreduction.io.stream.Limits;
import org.jspecify.annotations.Nullable;

/**
 * The wanted variables of a level 5 MAT-file, with all their fields under names such as {@code K.s}. Of any other
 * variable only the name is read, so nothing in it can stop the reading.
 *
 * <p>MATLAB and Octave both depart from the format's description, in ways that the libraries refuse; each is noted
 * where it is met.
 */
final class MatVariables {
    static final int HEADER = 128;

    // The classes of arrays, and the flags beside them.
    static final int CELL = 1;
    static final int STRUCT = 2;
    static final int CHARACTERS = 4;
    static final int SPARSE = 5;
    static final int DOUBLES = 6;
    static final int LAST_NUMERIC = 15;
    static final int OPAQUE = 17;
    static final int LOGICAL = 0x200;
    static final int COMPLEX = 0x800;

    /** More than MATLAB allows for a name's characters, or anyone uses for dimensions or nesting. */
    private static final int MOST = 100;

    private final String file;
    private final Set<String> wanted;
    private final Set<String> names = new TreeSet<>();
    private final Set<String> withContent = new TreeSet<>();
    private final Set<String> present = new HashSet<>();
    private final Set<String> structs = new HashSet<>();
    private final Map<String, MatArray> arrays = new HashMap<>();
    private final Map<String, String> texts = new HashMap<>();

    private record Head(int flags, int rows, int columns, long length, boolean flat, String name) {
        int kind() {
            return flags & 0xff;
        }
    }

    MatVariables(Input input, Set<String> wanted) throws IOException {
        this.file = input.name();
        this.wanted = wanted;
        ByteOrder order = input.head().endsWith("MI") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        MatStream stream = new MatStream(input.asStream(), order, Long.MAX_VALUE / 2);
        try {
            stream.skipTo(HEADER);
            while (!stream.atEnd()) {
                readVariable(stream, order);
            }
        } catch (EOFException e) {
            throw error("the MAT-file is cut off, or a variable's length is damaged");
        } catch (MatStream.Excessive e) {
            throw error("a variable " + Limits.excessiveExpansion(Limits.EXPANDED_BYTES)
                    + "; if it is meant to, save it with the option -v6");
        } catch (MatStream.Damaged | ZipException e) {
            throw error("the MAT-file is damaged: " + e.getMessage());
        }
    }

    /** Returns the names of all variables, wanted or not. */
    Set<String> names() {
        return names;
    }

    /** Returns the variables, and the wanted ones' fields, that are not known to be text, empty or zero. */
    Set<String> withContent() {
        return withContent;
    }

    /** Returns a matrix as it is; nothing if it is absent or of another class. */
    @Nullable
    MatArray numbers(String name) {
        return arrays.get(name);
    }

    boolean isStruct(String name) {
        return structs.contains(name);
    }

    @Nullable
    String text(String name) {
        return texts.get(name);
    }

    /** Returns a matrix of finite numbers; nothing if it is absent, or empty and of another class. */
    @Nullable
    MatArray array(String name) throws FormatException {
        MatArray array = arrays.get(name);
        if (array == null && present.contains(name)) {
            throw error(name + " is not a numeric matrix");
        }
        for (MatArray part : array == null ? List.<MatArray>of() : List.of(array, array.imaginary())) {
            for (int k = 0; k < part.entryCount(); k++) {
                if (!Double.isFinite(part.value(k))) {
                    throw error(name + "(" + (part.row(k) + 1) + ", " + (part.column(k) + 1) + ") must be finite, not "
                            + part.value(k));
                }
            }
        }
        return array;
    }

    /** Returns a vector of any shape that has this length; zeros if it is absent, empty or a scalar zero. */
    MatArray vector(String name, long length, String why) throws FormatException {
        MatArray vector = array(name);
        if (vector == null || (vector.length() <= 1 && vector.entryCount() == 0 && !vector.isComplex())) {
            return new MatArray(0, 0);
        }
        if (vector.length() != length) {
            throw error(name + " has " + vector.length() + " numbers, but " + why);
        }
        return vector;
    }

    FormatException error(String reason) {
        return new FormatException(file, reason);
    }

    private void readVariable(MatStream stream, ByteOrder order) throws IOException {
        MatStream.Element element = stream.next();
        if (element.type() != MatStream.COMPRESSED) {
            readArray(stream, element, null, 0, false);
            return;
        }
        try (InputStream inflated = new InflaterInputStream(stream.until(element.end()))) {
            MatStream inner = new MatStream(
                    inflated, order, Math.max(Limits.EXPANDED_BYTES, Limits.EXPANSION * element.length()));
            if (readArray(inner, inner.next(), null, 0, true)) {
                inflated.transferTo(OutputStream.nullOutputStream()); // on to the checksum
            }
        }
        stream.skipTo(element.end());
    }

    /** Reads a variable, or a part of one with this name; returns whether it was wanted. */
    private boolean readArray(
            MatStream stream, MatStream.Element element, @Nullable String path, int depth, boolean last)
            throws IOException {
        if (element.type() != MatStream.MATRIX) {
            throw new MatStream.Damaged("a variable is not an array");
        }
        if (element.length() == 0) {
            return false;
        }
        Head head = readHead(stream);
        String name = path == null ? head.name : path;
        if (path == null && !name.isEmpty()) {
            names.add(name);
        }
        boolean keep = path == null ? wanted.contains(name) : !path.isEmpty();
        if (!name.isEmpty() && head.length > 0 && head.kind() != CHARACTERS) {
            withContent.add(name);
        }
        if (keep && head.length > 0) {
            present.add(name);
        } else if (!keep && last) {
            return false;
        }
        // Octave overstates the length of short text, and so of whatever holds it: these end where their parts do.
        if (head.kind() == CHARACTERS && element.end() - stream.position() >= MatStream.TAG) {
            texts.put(keep ? name : "", stream.text(keep ? Integer.MAX_VALUE : 0));
        } else if (head.kind() == STRUCT && depth < MOST) {
            readStruct(stream, head, keep && head.length == 1 ? name : "", depth);
        } else if (head.kind() == CELL && depth < MOST) {
            for (long k = 0; k < head.length; k++) {
                readArray(stream, stream.next(), "", depth + 1, false);
            }
        } else {
            if (keep && head.flat && head.kind() >= SPARSE && head.kind() <= LAST_NUMERIC) {
                MatArray array = readNumbers(stream, head, element.end());
                arrays.put(name, array);
                if (array.entryCount() == 0 && !array.isComplex()) {
                    withContent.remove(name);
                }
            }
            stream.skipTo(element.end());
        }
        return keep;
    }

    private static Head readHead(MatStream stream) throws IOException {
        int[] flags = stream.integers(1);
        if (flags.length == 0) {
            throw new MatStream.Damaged("an array has no class");
        }
        int[] sizes = (flags[0] & 0xff) == OPAQUE ? new int[] {1, 1} : stream.integers(MOST);
        if (sizes.length < 2 || Arrays.stream(sizes).anyMatch(size -> size < 0)) {
            throw new MatStream.Damaged("an array has no shape");
        }
        double length = 1;
        for (int size : sizes) {
            length *= size;
        }
        return new Head(flags[0], sizes[0], sizes[1], (long) length, sizes.length == 2, stream.text(MOST));
    }

    private void readStruct(MatStream stream, Head head, String name, int depth) throws IOException {
        int[] width = stream.integers(1);
        String fields = stream.text(Limits.COUNT);
        int count = width.length == 0 || width[0] <= 0 ? 0 : fields.length() / width[0];
        structs.add(name);
        withContent.remove(name); // its fields speak for it
        for (long k = 0; k < head.length && count > 0; k++) {
            for (int f = 0; f < count; f++) {
                String field = fields.substring(f * width[0], (f + 1) * width[0]) + '\0';
                String path = name.isEmpty() ? "" : name + "." + field.substring(0, field.indexOf('\0'));
                readArray(stream, stream.next(), path, depth + 1, false);
            }
        }
    }

    private static MatArray readNumbers(MatStream stream, Head head, long end) throws IOException {
        MatArray array = new MatArray(head.rows, head.columns);
        // Octave gives a logical sparse matrix the class of a full one; only what follows its first part tells.
        if (head.kind() == SPARSE || (head.flags & LOGICAL) != 0) {
            int[] first = stream.integers(Integer.MAX_VALUE);
            if (head.kind() == SPARSE || stream.position() < end) {
                readSparse(stream, head, first, array);
            } else {
                require(first.length == head.length);
                for (int k = 0; k < first.length; k++) {
                    array.add(k, first[k]);
                }
            }
            return array;
        }
        for (MatArray part : parts(head, array)) {
            MatStream.Element data = stream.next();
            require(data.count() == head.length);
            for (long k = 0; k < head.length; k++) {
                part.add(k, stream.entry(data.type(), 0));
            }
            stream.skipTo(data.end());
        }
        return array;
    }

    /** The columns' starts say how many entries there are; the lists may have room for more. */
    private static void readSparse(MatStream stream, Head head, int[] rows, MatArray array) throws IOException {
        List<Column> columns = readColumns(stream, head);
        int count = columns.isEmpty() ? 0 : columns.get(columns.size() - 1).end;
        for (MatArray part : parts(head, array)) {
            MatStream.Element data = stream.next();
            // MATLAB stores a logical matrix's values as bytes, and calls them doubles.
            boolean bytes = (head.flags & LOGICAL) != 0 && data.type() == MatStream.DOUBLE && data.count() < count;
            require(count <= rows.length && count <= (bytes ? data.length() : data.count()));
            int k = 0;
            for (Column column : columns) {
                for (; k < column.end; k++) {
                    require(rows[k] >= 0 && rows[k] < head.rows);
                    part.add(
                            rows[k] + (long) column.number * head.rows,
                            stream.number(bytes ? MatStream.UINT8 : data.type()));
                }
            }
            stream.skipTo(data.end());
        }
    }

    /** A column that is not empty, and the number of entries up to its end. */
    private record Column(int number, int end) {}

    /** A constraint matrix has a column for each entry of X, and most are empty. */
    private static List<Column> readColumns(MatStream stream, Head head) throws IOException {
        MatStream.Element starts = stream.next();
        require(starts.count() > head.columns && stream.number(starts.type()) == 0);
        List<Column> columns = new ArrayList<>();
        int start = 0;
        for (int j = 0; j < head.columns; j++) {
            int end = (int) stream.entry(starts.type(), start);
            if (end != start) {
                require(end > start);
                columns.add(new Column(j, end));
                start = end;
            }
        }
        stream.skipTo(starts.end());
        return columns;
    }

    private static List<MatArray> parts(Head head, MatArray array) {
        return (head.flags & COMPLEX) == 0 ? List.of(array) : List.of(array, array.imaginary());
    }

    private static void require(boolean consistent) throws MatStream.Damaged {
        if (!consistent) {
            throw new MatStream.Damaged("a matrix's entries do not fit its shape");
        }
    }
}
