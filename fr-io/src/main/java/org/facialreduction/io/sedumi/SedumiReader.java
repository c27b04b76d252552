package org.facialreduction.io.sedumi;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.io.Format;
import org.facialreduction.io.FormatException;
import org.facialreduction.io.stream.Contents;
import org.facialreduction.io.stream.Input;
import org.facialreduction.io.stream.Limits;
import org.facialreduction.io.stream.Scalar;
import org.facialreduction.io.stream.SolutionFormat;
import org.facialreduction.io.stream.Statement;
import org.jspecify.annotations.Nullable;

/**
 * Reads SeDuMi's A (or At), b, c and K: minimise Re cᴴx subject to Ax = b, x in the cone K. Of a constraint only the real
 * part counts; one in K.ycomplex has its imaginary part as another, after all the rest.
 */
public final class SedumiReader {
    private static final Set<String> VARIABLES = Set.of("A", "At", "b", "B", "c", "C", "K", "J");
    private static final Set<String> FIELDS =
            Set.of("K.f", "K.l", "K.q", "K.r", "K.s", "K.z", "K.xcomplex", "K.scomplex", "K.ycomplex", "J.f");
    private static final Set<String> MOSEK_VARIABLES = Set.of("prob", "bardim", "bara", "barc", "blc", "buc");

    /** The fields of K that ask for what a problem cannot hold, unless they are empty or zero. */
    private static final String[][] UNSUPPORTED = {
        {"K.e", "exponential"}, {"K.ep", "exponential"}, {"K.ed", "exponential"}, {"K.p", "power"}
    };

    private final MatVariables variables;
    private final String nameOfA;
    private final String nameOfB;
    private final String nameOfC;
    private final MatArray a;
    private final SedumiLayout layout;

    private SedumiReader(Input input) throws IOException {
        variables = new MatVariables(input, VARIABLES);
        nameOfA = variables.names().contains("A") ? "A" : "At";
        nameOfB = variables.names().contains("b") ? "b" : "B";
        nameOfC = variables.names().contains("c") ? "c" : "C";
        if (!variables.names().contains("K")) {
            throw notSedumi("K");
        }
        MatArray given = variables.array(nameOfA);
        if (given == null) {
            throw notSedumi("A or At");
        }
        a = given;
        UnusedContent.refuseRowCones(variables);
        List<Block> blocks = blocks();
        long scalars =
                blocks.stream().filter(Block::isDiagonal).mapToLong(Block::size).sum();
        layout = SedumiLayout.inOrder(blocks, places("K.xcomplex", scalars));
    }

    public static Contents read(Input input) throws IOException {
        try {
            return new SedumiReader(input).contents(input.name());
        } catch (IllegalArgumentException e) {
            throw new FormatException(input.name(), String.valueOf(e.getMessage())); // a sum or a block grew too large
        }
    }

    private Contents contents(String file) throws FormatException {
        boolean transposed = isTransposed();
        int m = transposed ? a.columns() : a.rows();
        if (m > Limits.COUNT) {
            throw variables.error(nameOfA + " has " + m + " constraints, above the limit of " + Limits.COUNT);
        }
        List<Integer> complexRows = places("K.ycomplex", m);
        Problem problem = problem(transposed, m, complexRows);
        List<String> warnings = new ArrayList<>();
        if (!transposed && a.rows() == a.columns() && !problem.equals(problem(true, m, complexRows))) {
            warnings.add(
                    file + ": A is square, and is read as its name says, with a constraint in each row; SeDuMi would"
                            + " take it for At. To be explicit, save the matrix with a constraint in each column as At, and no A");
        }
        if (dropsImaginaryPartOfB(complexRows)) {
            warnings.add(file + ": " + nameOfB + " has an imaginary part in a constraint that K.ycomplex does not"
                    + " list; it is ignored, as SeDuMi ignores it");
        }
        Set<String> used = new HashSet<>(FIELDS);
        used.addAll(List.of(nameOfA, nameOfB, nameOfC));
        UnusedContent.warning(variables, used).ifPresent(warning -> warnings.add(file + ": " + warning));
        SolutionFormat solutions = new SedumiSolutions(problem, layout, complexRows);
        return new Contents(problem, Format.SEDUMI, Statement.of(Format.SEDUMI), Optional.of(solutions), warnings);
    }

    private Problem problem(boolean transposed, int m, List<Integer> complexRows) throws FormatException {
        MatArray b = variables.vector(nameOfB, m, nameOfA + " has " + m + " constraints");
        MatArray c = variables.vector(nameOfC, layout.length(), "K describes " + layout.length() + " variables");
        requireMarked(a.isComplex() ? nameOfA : b.isComplex() ? nameOfB : c.isComplex() ? nameOfC : null);
        Problem.Builder problem = Problem.builder(layout.blocks());
        BlockMatrix.Builder[] rows = new BlockMatrix.Builder[m + complexRows.size()];
        Arrays.setAll(rows, i -> problem.matrix());
        for (boolean imaginary : new boolean[] {false, true}) {
            MatArray part = imaginary ? a.imaginary() : a;
            for (int k = 0; k < part.entryCount(); k++) {
                int i = transposed ? part.column(k) : part.row(k);
                int index = transposed ? part.row(k) : part.column(k);
                // A constraint is Re aᴴx for a column a of At = Aᴴ, and Im aᴴx is Re (ia)ᴴx.
                double value = imaginary && !transposed ? -part.value(k) : part.value(k);
                layout.add(rows[i], index, imaginary, Scalar.of(value, false));
                int second = Collections.binarySearch(complexRows, i);
                if (second >= 0) {
                    layout.add(rows[m + second], index, !imaginary, Scalar.of(imaginary ? -value : value, false));
                }
            }
        }
        double[] values = SedumiSolutions.byConstraint(b, m, complexRows).toArray();
        for (int i = 0; i < rows.length; i++) {
            problem.constrain(rows[i].build(), values[i]);
        }
        BlockMatrix.Builder objective = problem.matrix();
        layout.add(objective, c);
        return problem.minimize(objective.build()).build();
    }

    private boolean dropsImaginaryPartOfB(List<Integer> complexRows) throws FormatException {
        MatArray b = variables.array(nameOfB);
        for (int k = 0; b != null && k < b.imaginary().entryCount(); k++) {
            if (Collections.binarySearch(complexRows, (int) b.imaginary().index(k)) < 0) {
                return true;
            }
        }
        return false;
    }

    /** With no mark in K, SeDuMi would silently drop every imaginary part. */
    private void requireMarked(@Nullable String complexVariable) throws FormatException {
        for (String mark : List.of("K.z", "K.scomplex", "K.xcomplex", "K.ycomplex")) {
            if (!sizes(mark, Integer.MAX_VALUE).isEmpty()) {
                return;
            }
        }
        if (complexVariable != null) {
            throw variables.error(complexVariable + " is complex, but K marks nothing as complex; set K.scomplex,"
                    + " K.xcomplex or K.ycomplex, or save the real part");
        }
    }

    /** The shape decides; for a square matrix, the name does. */
    private boolean isTransposed() throws FormatException {
        long length = layout.length();
        if (a.rows() != length && a.columns() != length) {
            if (a.rows() == 0 || a.columns() == 0) {
                return a.columns() == 0;
            }
            throw variables.error(
                    nameOfA + " is " + a.rows() + " x " + a.columns() + ", but K describes " + length + " variables");
        }
        return a.rows() == a.columns() ? nameOfA.equals("At") : a.rows() == length;
    }

    private List<Block> blocks() throws FormatException {
        if (!variables.isStruct("K")) {
            throw variables.error("K is not a single struct");
        }
        for (String[] kind : UNSUPPORTED) {
            MatArray field = variables.array(kind[0]);
            if (field != null && field.entryCount() > 0) {
                throw variables.error(kind[0] + " asks for " + kind[1] + " cones, which are not supported");
            }
        }
        List<Block> blocks = new ArrayList<>();
        int free = total("K.f");
        if (free > 0) {
            blocks.add(Block.free(free));
        }
        int nonnegative = total("K.l");
        if (nonnegative > 0) {
            blocks.add(Block.nonnegative(nonnegative));
        }
        for (int size : sizes("K.q", Limits.COUNT)) {
            blocks.add(secondOrder("K.q", size, false));
        }
        for (int size : sizes("K.r", Limits.COUNT)) {
            blocks.add(secondOrder("K.r", size, true));
        }
        List<Integer> orders = sizes("K.s", Limits.ORDER);
        Set<Integer> hermitian = new HashSet<>(places("K.scomplex", orders.size()));
        for (int k = 0; k < orders.size(); k++) {
            blocks.add(hermitian.contains(k) ? hermitian("K.s", orders.get(k)) : Block.semidefinite(orders.get(k)));
        }
        for (int order : sizes("K.z", Limits.ORDER)) {
            blocks.add(hermitian("K.z", order));
        }
        return List.copyOf(blocks);
    }

    private Block secondOrder(String field, int size, boolean rotated) throws FormatException {
        if (rotated && size == 1) {
            throw variables.error(field + " holds a 1, but a rotated cone has at least two scalars");
        }
        return size > (rotated ? 2 : 1) ? new Block.Lorentz(size, rotated) : Block.nonnegative(size);
    }

    private Block hermitian(String field, int order) throws FormatException {
        return Block.hermitian(size(field, order, Limits.ORDER / 2));
    }

    private int total(String field) throws FormatException {
        return size(
                field,
                sizes(field, Limits.COUNT).stream().mapToDouble(size -> size).sum(),
                Limits.COUNT);
    }

    /** Returns the different places that a field lists, in order and counted from 0. */
    private List<Integer> places(String field, long count) throws FormatException {
        return sizes(field, (int) Math.min(count, Integer.MAX_VALUE)).stream()
                .map(place -> place - 1)
                .distinct()
                .sorted()
                .toList();
    }

    /** Returns a field's numbers other than zeros. */
    private List<Integer> sizes(String field, int limit) throws FormatException {
        MatArray array = variables.array(field);
        List<Integer> sizes = new ArrayList<>();
        if (array != null && (array.isComplex() || array.entryCount() > Limits.COUNT)) {
            throw variables.error(field + " must hold real numbers, and at most " + Limits.COUNT + " of them");
        }
        for (int k = 0; array != null && k < array.entryCount(); k++) {
            sizes.add(size(field, array.value(k), limit));
        }
        return sizes;
    }

    private int size(String field, double value, int limit) throws FormatException {
        if (value != Math.rint(value) || value < 0 || value > limit) {
            throw variables.error(field + " must hold whole numbers from 0 to " + limit + ", not " + value);
        }
        return (int) value;
    }

    private FormatException notSedumi(String missing) {
        String needed = "SeDuMi's variables A, b, c and K";
        Set<String> names = variables.names();
        if (!Collections.disjoint(names, MOSEK_VARIABLES)) {
            return variables.error("the problem is in MOSEK's layout, which is not supported; convert it to " + needed);
        }
        if (names.contains("blk")) {
            return variables.error("the problem is in SDPT3's layout, which is not supported; convert it to " + needed);
        }
        return variables.error("there is no variable " + missing + ": the file needs " + needed + ", and has "
                + (names.isEmpty() ? "none" : Input.quote(String.join(", ", names))));
    }
}
