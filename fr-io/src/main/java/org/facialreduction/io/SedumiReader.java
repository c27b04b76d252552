package org.facialreduction.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.jspecify.annotations.Nullable;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Struct;

/** Reads SeDuMi's A (or At), b, c and K: minimise cᵀx subject to Ax = b, x in the cone K. */
final class SedumiReader {
    private static final Set<String> VARIABLES = Set.of("A", "At", "b", "c", "C", "K");
    private static final Set<String> MOSEK_VARIABLES = Set.of("prob", "bardim", "bara", "barc", "blc", "buc");

    /** The fields of K that ask for what a problem cannot hold, unless they are empty or zero. */
    private static final String[][] UNSUPPORTED = {
        {"q", "second-order cones"},
        {"r", "rotated second-order cones"},
        {"e", "exponential cones"},
        {"ep", "exponential cones"},
        {"p", "power cones"},
        {"xcomplex", "complex variables"},
        {"scomplex", "complex (Hermitian) blocks"},
        {"ycomplex", "complex constraints"}
    };

    private final String file;
    private final Set<String> names = new TreeSet<>();
    private final Map<String, Array> variables;

    private SedumiReader(Input input) throws IOException {
        this.file = input.name();
        this.variables = MatVariables.read(input, VARIABLES, names);
    }

    static ProblemFile read(Input input) throws IOException {
        return new ProblemFile(new SedumiReader(input).problem(), Format.SEDUMI, List.of());
    }

    private Problem problem() throws FormatException {
        String nameOfA = variables.containsKey("A") ? "A" : "At";
        Array cone = variables.get("K");
        MatArray a = variable(nameOfA);
        if (cone == null || a == null) {
            throw notSedumi(cone == null ? "K" : "A or At");
        }
        List<Block> blocks = blocks(cone);
        SedumiLayout layout = new SedumiLayout(blocks);
        boolean transposed = isTransposed(a, nameOfA, layout.length());
        int m = transposed ? a.columns() : a.rows();
        if (m > Limits.COUNT) {
            throw error(nameOfA + " has " + m + " constraints, above the limit of " + Limits.COUNT);
        }
        double[] b = new double[m];
        MatArray givenB = vector("b", m, nameOfA + " has " + m + " constraints");
        for (int k = 0; givenB != null && k < givenB.entryCount(); k++) {
            b[(int) givenB.index(k)] = givenB.value(k);
        }
        Problem.Builder problem = Problem.builder(blocks);
        BlockMatrix.Builder[] rows = new BlockMatrix.Builder[m];
        for (int i = 0; i < m; i++) {
            rows[i] = problem.matrix();
        }
        for (int k = 0; k < a.entryCount(); k++) {
            layout.add(rows[transposed ? a.column(k) : a.row(k)], transposed ? a.row(k) : a.column(k), a.value(k));
        }
        BlockMatrix.Builder objective = problem.matrix();
        MatArray c = vector(
                variables.containsKey("c") ? "c" : "C",
                layout.length(),
                "K describes " + layout.length() + " variables");
        for (int k = 0; c != null && k < c.entryCount(); k++) {
            layout.add(objective, c.index(k), c.value(k));
        }
        try {
            for (int i = 0; i < m; i++) {
                problem.constrain(rows[i].build(), b[i]);
            }
            return problem.minimize(objective.build()).build();
        } catch (IllegalArgumentException e) {
            throw MatVariables.damaged(file, e); // only repeated indices can overflow
        }
    }

    /** The shape decides; for a square matrix, the name does. */
    private boolean isTransposed(MatArray a, String name, long length) throws FormatException {
        if (a.rows() != length && a.columns() != length) {
            if (a.rows() == 0 || a.columns() == 0) {
                return a.columns() == 0;
            }
            throw error(name + " is " + a.rows() + " x " + a.columns() + ", but K describes " + length + " variables");
        }
        return a.rows() == a.columns() ? name.equals("At") : a.rows() == length;
    }

    /** Returns b or c, of any shape; nothing if it is absent, empty or a scalar zero. */
    private @Nullable MatArray vector(String name, long length, String why) throws FormatException {
        MatArray vector = variable(name);
        if (vector == null || (vector.length() <= 1 && vector.entryCount() == 0)) {
            return null;
        }
        if (vector.length() != length) {
            throw error(name + " has " + vector.length() + " numbers, but " + why);
        }
        return vector;
    }

    private List<Block> blocks(Array array) throws FormatException {
        if (!(array instanceof Struct cone) || cone.getNumElements() != 1) {
            throw error("K is not a single struct");
        }
        for (String[] kind : UNSUPPORTED) {
            MatArray field = field(cone, kind[0]);
            if (field != null && field.entryCount() > 0) {
                throw error("K." + kind[0] + " asks for " + kind[1]
                        + ", which are not supported: only K.f, K.l and a real K.s are");
            }
        }
        List<Block> blocks = new ArrayList<>();
        int free = count(cone, "f");
        if (free > 0) {
            blocks.add(Block.free(free));
        }
        int nonnegative = count(cone, "l");
        if (nonnegative > 0) {
            blocks.add(Block.nonnegative(nonnegative));
        }
        MatArray orders = field(cone, "s");
        for (int k = 0; orders != null && k < orders.entryCount(); k++) {
            if (blocks.size() == Limits.COUNT) {
                throw error("K.s has more blocks than the limit of " + Limits.COUNT);
            }
            blocks.add(Block.semidefinite(size("s", orders.value(k), Limits.ORDER)));
        }
        return List.copyOf(blocks);
    }

    private int count(Struct cone, String name) throws FormatException {
        MatArray field = field(cone, name);
        double sum = 0;
        for (int k = 0; field != null && k < field.entryCount(); k++) {
            sum += size(name, field.value(k), Limits.COUNT);
        }
        return size(name, sum, Limits.COUNT);
    }

    private int size(String field, double value, int limit) throws FormatException {
        if (value != Math.rint(value) || value < 0 || value > limit) {
            throw error("K." + field + " must hold whole numbers from 0 to " + limit + ", not " + value);
        }
        return (int) value;
    }

    private @Nullable MatArray field(Struct cone, String name) throws FormatException {
        if (!cone.getFieldNames().contains(name)) {
            return null;
        }
        Array field = cone.get(name);
        boolean empty = field.getNumRows() == 0 || field.getNumCols() == 0;
        return empty ? null : MatArray.of(field, "K." + name, file);
    }

    private @Nullable MatArray variable(String name) throws FormatException {
        Array array = variables.get(name);
        return array == null ? null : MatArray.of(array, name, file);
    }

    private FormatException notSedumi(String missing) {
        String needed = "SeDuMi's variables A, b, c and K";
        if (!Collections.disjoint(names, MOSEK_VARIABLES)) {
            return error("the problem is in MOSEK's layout, which is not supported; convert it to " + needed);
        }
        if (names.contains("blk")) {
            return error("the problem is in SDPT3's layout, which is not supported; convert it to " + needed);
        }
        return error("there is no variable " + missing + ": the file needs " + needed + ", and has "
                + (names.isEmpty() ? "none" : FormatException.quote(String.join(", ", names))));
    }

    private FormatException error(String reason) {
        return new FormatException(file, reason);
    }
}
