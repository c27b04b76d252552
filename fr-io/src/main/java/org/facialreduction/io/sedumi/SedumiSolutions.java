package org.facialreduction.io.sedumi;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.api.Solution;
import org.facialreduction.api.SparseVector;
import org.facialreduction.io.FormatException;
import org.facialreduction.io.stream.Input;
import org.facialreduction.io.stream.Notation;
import org.facialreduction.io.stream.Scalar;
import org.facialreduction.io.stream.SolutionFormat;

/**
 * Solutions as SeDuMi returns them, in a MAT-file: x, y and the slack z = c − At·y.
 *
 * <p>No class of MATLAB's holds fractions, so an exact x or y is also given as the text {@code xExact} or {@code
 * yExact}, with a blank between components, and its imaginary part as {@code xExactImag} or {@code yExactImag}.
 *
 * <p>If every matrix of x is held as a factor, {@code R} has those factors one below the other. Where x would then be very long,
 * it ends before the matrices, and z is left out.
 */
public final class SedumiSolutions implements SolutionFormat {
    private static final Set<String> VARIABLES =
            Set.of("x", "y", "z", "R", "xExact", "yExact", "xExactImag", "yExactImag");

    /** The longest x that is written out beside its factors: 32 MB. */
    private static final long LONGEST_X = 1 << 22;

    private final Problem problem;
    private final SedumiLayout layout;

    /** The file's constraints whose imaginary parts are the problem's last ones. */
    private final List<Integer> complexRows;

    private final int m;

    SedumiSolutions(Problem problem, SedumiLayout layout, List<Integer> complexRows) {
        this.problem = problem;
        this.layout = layout;
        this.complexRows = complexRows;
        this.m = problem.constraints().size() - complexRows.size();
    }

    /** Returns the solutions of the file that is written from a problem. */
    public static SolutionFormat of(Problem problem) {
        return new SedumiSolutions(problem, SedumiLayout.sorting(problem.blocks()), List.of());
    }

    /** Returns a file's b or y with a real number for each of the problem's constraints. */
    static SparseVector byConstraint(MatArray vector, int m, List<Integer> complexRows) {
        SparseVector.Builder real = SparseVector.builder(m + complexRows.size());
        for (boolean imaginary : new boolean[] {false, true}) {
            MatArray part = imaginary ? vector.imaginary() : vector;
            for (int k = 0; k < part.entryCount(); k++) {
                add(real, m, complexRows, (int) part.index(k), imaginary, Scalar.of(part.value(k), false));
            }
        }
        return real.build();
    }

    private static void add(
            SparseVector.Builder vector, int m, List<Integer> complexRows, int row, boolean imaginary, Scalar value) {
        int second = imaginary ? Collections.binarySearch(complexRows, row) : 0;
        if (second >= 0) {
            value.addTo(vector, imaginary ? m + second : row);
        }
    }

    @Override
    public Answer read(Input input, boolean exactly) throws IOException {
        MatVariables variables = new MatVariables(input, VARIABLES);
        if (Collections.disjoint(variables.names(), Set.of("x", "y", "R", "xExact", "yExact"))) {
            throw variables.error("this MAT-file is not a solution: it has neither of the variables x and y");
        }
        BlockMatrix.Builder x = BlockMatrix.builder(problem.blocks());
        if (!readExact(
                variables, "xExact", layout.length(), (k, imaginary, value) -> layout.add(x, k, imaginary, value))) {
            MatArray listed = variables.array("x");
            MatArray factors = variables.array("R");
            if (factors == null || (listed != null && listed.length() == layout.length())) {
                layout.add(x, likeX(variables, "x"));
            } else {
                layout.add(x, variables.vector("x", layout.scalars(), "R leaves " + layout.scalars() + " variables"));
                new StackedFactors(problem.blocks()).add(x, factors, variables);
            }
        }
        SparseVector.Builder exactY = SparseVector.builder(problem.constraints().size());
        SparseVector y = readExact(
                        variables,
                        "yExact",
                        m,
                        (k, imaginary, value) -> add(exactY, m, complexRows, (int) k, imaginary, value))
                ? exactY.build()
                : byConstraint(variables.vector("y", m, "the problem has " + m + " constraints"), m, complexRows);
        BlockMatrix.Builder z = BlockMatrix.builder(problem.blocks());
        if (variables.names().contains("z")) {
            layout.add(z, likeX(variables, "z"));
        } else {
            z.add(1, problem.slack(y.toArray()));
        }
        return new Answer(new Solution(x.build(), y, z.build()), FULL_DIGITS, Optional.empty());
    }

    private MatArray likeX(MatVariables variables, String name) throws FormatException {
        return variables.vector(name, layout.length(), "the problem has " + layout.length() + " variables");
    }

    /** Reads a vector that is given as text, and returns whether it is. */
    private static boolean readExact(MatVariables variables, String name, long length, SedumiLayout.Visitor visitor)
            throws FormatException {
        for (String part : List.of(name, name + "Imag")) {
            String text = variables.text(part);
            if (text == null) {
                return !part.equals(name);
            }
            String[] numbers = text.isBlank() ? new String[0] : text.strip().split("\\s+", -1);
            if (numbers.length != length) {
                throw variables.error(part + " has " + numbers.length + " numbers, and should have " + length);
            }
            for (int k = 0; k < numbers.length; k++) {
                try {
                    visitor.visit(k, !part.equals(name), Scalar.parse(numbers[k]));
                } catch (NumberFormatException e) {
                    throw variables.error("expected integers and p/q in " + part + ", not " + Input.quote(numbers[k]));
                }
            }
        }
        return true;
    }

    @Override
    public void write(Solution solution, Notation notation, OutputStream stream) throws IOException {
        MatArray y = new MatArray(m, 1);
        visit(solution.y(), false, (k, imaginary, value) -> (imaginary ? y.imaginary() : y).add(k, value.value()));
        MatWriter file = new MatWriter(stream);
        Side exact = notation.fractions();
        Optional<MatArray> factors = new StackedFactors(problem.blocks()).of(solution.x());
        boolean whole = factors.isEmpty() || layout.length() <= LONGEST_X || exact == Side.PRIMAL;
        file.full("x", whole ? SedumiWriter.columns(List.of(solution.x()), layout) : scalars(solution.x()));
        file.full("y", y);
        if (whole) {
            file.full("z", SedumiWriter.columns(List.of(solution.z()), layout));
        }
        if (factors.isPresent()) {
            file.full("R", factors.get());
        }
        if (exact == null) {
            return;
        }
        String[][] parts = new String[2][exact == Side.PRIMAL ? (int) layout.length() : m];
        Arrays.fill(parts[0], "0");
        Arrays.fill(parts[1], "0");
        SedumiLayout.Visitor keep =
                (k, imaginary, value) -> parts[imaginary ? 1 : 0][(int) k] = String.valueOf(value.exact());
        if (exact == Side.PRIMAL) {
            layout.visit(solution.x(), true, keep);
        } else {
            visit(solution.y(), true, keep);
        }
        String name = exact == Side.PRIMAL ? "xExact" : "yExact";
        file.text(name, String.join(" ", parts[0]));
        if (!Arrays.stream(parts[1]).allMatch("0"::equals)) {
            file.text(name + "Imag", String.join(" ", parts[1]));
        }
    }

    private MatArray scalars(BlockMatrix x) throws IOException {
        MatArray scalars = new MatArray(MatWriter.fitting(layout.scalars()), 1);
        layout.visit(x.remainder(), false, (k, imaginary, value) -> (imaginary ? scalars.imaginary() : scalars)
                .add(k, value.value()));
        return scalars;
    }

    private void visit(SparseVector y, boolean exactly, SedumiLayout.Visitor visitor) {
        Scalar[] components = Scalar.components(y, exactly);
        for (int i = 0; i < components.length; i++) {
            visitor.visit(i < m ? i : complexRows.get(i - m), i >= m, components[i]);
        }
    }
}
