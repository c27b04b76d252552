package org.facialreduction.io.cbf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.facialreduction.io.stream.TextInput;

/**
 * The variables or the rows that a file has declared so far. Scalars and matrices may be declared in either order, with
 * data between, so a coordinate is known by a key until the file ends.
 */
final class Declared {
    /** No file has so many scalars, and no matrix so many entries. */
    private static final long STRIDE = 1L << 41;

    private final String noun;
    private final String scalarKeyword;
    private final String matrixKeyword;
    private final List<Domain> scalars = new ArrayList<>();
    private final List<Domain> matrices = new ArrayList<>();
    private int scalarCount;

    Declared(String noun, String scalarKeyword, String matrixKeyword) {
        this.noun = noun;
        this.scalarKeyword = scalarKeyword;
        this.matrixKeyword = matrixKeyword;
    }

    void add(Domain domain) {
        if (domain.kind() == Domain.Kind.MATRIX) {
            matrices.add(domain);
        } else {
            scalars.add(domain);
            scalarCount += (int) domain.dimension();
        }
    }

    /** Reads the number of a scalar or of a matrix. */
    int readNumber(Section.Part part, TextInput text) throws IOException {
        if (part == Section.Part.NONE) {
            return 0;
        }
        boolean matrix = part == Section.Part.MATRIX;
        int count = matrix ? matrices.size() : scalarCount;
        if (count == 0) {
            throw text.error(
                    "this needs " + (matrix ? matrixKeyword : scalarKeyword) + ", which is empty or comes later");
        }
        return text.integer(noun, 0, count - 1);
    }

    /**
     * A coordinate as a line gives it.
     *
     * @param key what it is known by, which an entry of a matrix shares with its mirror image
     * @param above whether it was given above the diagonal
     */
    record Coordinate(long key, boolean above) {}

    /** Returns a coordinate, after reading a matrix's row and column, which may be in either triangle. */
    Coordinate readCoordinate(Section.Part part, int number, TextInput text) throws IOException {
        if (part != Section.Part.MATRIX) {
            return new Coordinate(part == Section.Part.NONE ? Model.NONE : number, false);
        }
        Domain matrix = matrices.get(number);
        int row = text.integer("the matrix's row", 0, matrix.size() - 1);
        int column = text.integer("the matrix's column", 0, matrix.size() - 1);
        return new Coordinate((number + 1) * STRIDE + matrix.coordinate(row, column), row < column);
    }

    /** Returns the scalars, followed by the matrices. */
    Axis axis() {
        List<Domain> all = new ArrayList<>(scalars);
        all.addAll(matrices);
        return new Axis(all);
    }

    /** Returns where a key lies on the {@link #axis}. */
    long index(long key, Axis axis) {
        return key < STRIDE ? key : axis.start(scalars.size() + (int) (key / STRIDE) - 1) + key % STRIDE;
    }
}
