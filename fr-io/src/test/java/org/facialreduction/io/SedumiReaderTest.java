package org.facialreduction.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.facialreduction.io.Samples.read;
import static org.facialreduction.io.Samples.shared;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.facialreduction.api.Block;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Solution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Struct;

class SedumiReaderTest {
    private final Struct cone =
            Mat5.newStruct().set("s", matrix(1, 2)).set("l", matrix(1, 1)).set("f", matrix(1, 1));
    private final Map<String, Array> variables = new HashMap<>(
            Map.of("A", matrix(1, 1, 2, 3, 4, 0, 5), "b", matrix(1, 7), "c", matrix(6, 0, 1, 0, 1, 2, 0), "K", cone));

    private static Matrix matrix(int rows, double... values) {
        Matrix matrix = Mat5.newMatrix(rows, values.length / rows);
        for (int k = 0; k < values.length; k++) {
            matrix.setDouble(k, values[k]);
        }
        return matrix;
    }

    private byte[] saved() throws IOException {
        MatFile file = Mat5.newMatFile();
        variables.forEach(file::addArray);
        ByteBuffer buffer = ByteBuffer.allocate(1 << 14);
        file.writeTo(Sinks.wrap(buffer));
        return Arrays.copyOf(buffer.array(), buffer.position());
    }

    private static Problem expected() {
        Problem.Builder p = Problem.builder(Block.free(1), Block.nonnegative(1), Block.semidefinite(2));
        var row = p.matrix()
                .add(0, 0, 0, 1)
                .add(1, 0, 0, 2)
                .add(2, 0, 0, 3)
                .add(2, 0, 1, 2)
                .add(2, 1, 1, 5);
        return p.constrain(row.build(), 7)
                .minimize(p.matrix().add(1, 0, 0, 1).add(2, 0, 1, 1.5).build())
                .build();
    }

    private void isRefused(String cause) {
        assertThatThrownBy(() -> read(saved()))
                .isInstanceOf(FormatException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void onlyTheSymmetricPartCounts() throws IOException {
        assertThat(read(saved()).problem()).isEqualTo(expected());
        assertThat(read(Samples.gzip(saved())).format()).isEqualTo(Format.SEDUMI);
    }

    @ParameterizedTest
    @CsvSource({"A, 6", "At, 6", "At, 1"})
    void eitherNameMayHoldTheTranspose(String name, int rows) throws IOException {
        variables.remove("A");
        variables.put(name, matrix(rows, 1, 2, 3, 4, 0, 5));
        variables.put("c", matrix(1, 0, 1, 0, 1, 2, 0));
        assertThat(read(saved()).problem()).isEqualTo(expected());
    }

    @Test
    void otherToolsFieldsArePassedOver() throws IOException {
        Matrix order = Mat5.newMatrix(1, 2, MatlabType.UInt8);
        order.setInt(1, 2);
        cone.set("s", order).set("q", matrix(1, 0)).set("r", Mat5.EMPTY_MATRIX).set("sos", Mat5.newStruct());
        variables.put("note", Mat5.newString("hello"));
        cone.set("rank", matrix(1, 2)).set("m", matrix(1, 0));
        assertThat(read(saved()).problem()).isEqualTo(expected());
        assertThat(read(saved()).warnings()).isEmpty();
    }

    @Test
    void rowsInAConeAreRefused() throws IOException {
        variables.put("J", Mat5.newStruct().set("f", matrix(1, 1)).set("l", matrix(1, 0)));
        assertThat(read(saved()).problem()).isEqualTo(expected());
        assertThat(read(saved()).warnings()).isEmpty();
        variables.put("J", Mat5.newStruct().set("l", matrix(1, 1)));
        isRefused("'J.l' asks for Ax - b in a cone");
    }

    @Test
    void theVectorsMayHaveCapitalNames() throws IOException {
        variables.put("B", variables.remove("b"));
        variables.put("C", variables.remove("c"));
        assertThat(read(saved()).problem()).isEqualTo(expected());
        assertThat(read(saved()).warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"b, rhs", "c, f"})
    void aVectorOfAnotherNameGetsAWarning(String name, String other) throws IOException {
        variables.put(other, variables.remove(name));
        assertThat(read(saved()).warnings())
                .singleElement()
                .asString()
                .contains("there is no " + name, "'" + other + "' is ignored");
    }

    @ParameterizedTest
    @CsvSource({"At", "B", "C", "J", "lb", "K.rank", "K.S"})
    void whatCouldChangeTheProblemIsNamed(String name) throws IOException {
        if (name.startsWith("K.")) {
            cone.set(name.substring(2), matrix(1, 1));
        } else {
            variables.put(name, matrix(1, 1));
        }
        assertThat(read(saved()).problem()).isEqualTo(expected());
        assertThat(read(saved()).warnings()).singleElement().asString().contains("'" + name + "' is ignored");
    }

    @Test
    void anImaginaryPartOfBThatDoesNotCountGetsAWarning() throws IOException {
        cone.set("scomplex", matrix(1, 1));
        variables.put("b", complex(1, 7, 1));
        assertThat(read(saved()).warnings()).singleElement().asString().contains("K.ycomplex");
        cone.set("ycomplex", matrix(1, 1));
        assertThat(read(saved()).warnings()).isEmpty();
    }

    private static Matrix complex(int rows, double... pairs) {
        Matrix matrix = Mat5.newComplex(rows, pairs.length / 2 / rows);
        for (int k = 0; k < pairs.length / 2; k++) {
            matrix.setDouble(k, pairs[2 * k]);
            matrix.setImaginaryDouble(k, pairs[2 * k + 1]);
        }
        return matrix;
    }

    @Test
    void conesComeInSedumisOrder() throws IOException {
        cone.set("z", matrix(1, 2)).set("r", matrix(1, 3, 2)).set("q", matrix(1, 1, 2));
        cone.set("s", matrix(1, 1, 2)).set("scomplex", matrix(1, 2));
        variables.remove("c");
        variables.put(
                "A", matrix(1, IntStream.rangeClosed(1, 19).asDoubleStream().toArray()));
        Problem problem = read(saved()).problem();
        assertThat(problem.blocks())
                .containsExactly(
                        Block.free(1),
                        Block.nonnegative(1),
                        Block.nonnegative(1),
                        Block.lorentz(2),
                        Block.rotatedLorentz(3),
                        Block.nonnegative(2),
                        Block.semidefinite(1),
                        Block.hermitian(2),
                        Block.hermitian(2));
        assertThat(IntStream.range(0, 9)
                        .mapToDouble(b -> problem.constraints().get(0).get(b, 0, 0)))
                .containsExactly(1.0, 2.0, 3.0, 4.0, 6.0, 9.0, 11.0, 12.0, 16.0);
    }

    /** The cone's x is (5 + i, 1 + 2i), and the matrix has 1 + 3i below its diagonal; Ax is 9 + 30i. */
    @ParameterizedTest
    @CsvSource({"A, 1, 1", "At, 6, -1"})
    void complexDataMeanWhatTheyDoInSedumi(String name, int rows, int conjugate) throws IOException {
        variables.clear();
        variables.put(
                "K",
                Mat5.newStruct()
                        .set("q", matrix(1, 2))
                        .set("z", matrix(1, 2))
                        .set("xcomplex", matrix(1, 1, 2))
                        .set("ycomplex", matrix(1, 1)));
        variables.put(name, complex(rows, 1, 2 * conjugate, 3, conjugate, 0, 0, 4, 0, 0, 0, 1, 0));
        variables.put("b", complex(1, 9, 30));
        variables.put("c", complex(6, 0, 1, 0, 1, 0, 0, 0, 1, 0, 0, 0, 0));
        variables.put("x", complex(6, 5, 1, 1, 2, 20, 0, 1, 3, 1, -3, 1, 0));
        variables.put("y", complex(1, 1, 2));
        ProblemFile file = read(saved());
        Problem problem = file.problem();
        assertThat(problem.blocks()).containsExactly(Block.free(1), Block.lorentz(3), Block.hermitian(2));
        Solution solution = SolutionFile.read(new ByteArrayInputStream(saved()), "input", file)
                .solution();
        assertThat(problem.apply(solution.x()))
                .isEqualTo(problem.rightHandSide())
                .containsExactly(9, 30);
        assertThat(problem.objective().dot(solution.x())).isEqualTo(1 + 2 + 3);

        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        SolutionFile.write(solution, file, Format.SEDUMI, bytes);
        MatFile answer = Mat5.newReader(Sources.wrap(bytes.toByteArray())).readMat();
        for (String variable : List.of("x", "y")) {
            Matrix given = (Matrix) variables.get(variable);
            for (int k = 0; k < given.getNumElements(); k++) {
                assertThat(answer.getMatrix(variable).getDouble(k)).isEqualTo(given.getDouble(k));
                assertThat(answer.getMatrix(variable).getImaginaryDouble(k)).isEqualTo(given.getImaginaryDouble(k));
            }
        }
        // z = c − Aᴴy starts with i − (1 − 2i)(1 + 2i).
        assertThat(answer.getMatrix("z").getDouble(0)).isEqualTo(-5);
        assertThat(answer.getMatrix("z").getImaginaryDouble(0)).isEqualTo(1);
    }

    @Test
    void aSquareMatrixThatSedumiWouldTransposeGetsAWarning() throws IOException {
        variables.clear();
        variables.put("K", Mat5.newStruct().set("l", matrix(1, 2)));
        variables.put("A", matrix(2, 1, 2, 2, 4));
        assertThat(read(saved()).warnings()).isEmpty();
        variables.put("A", matrix(2, 1, 2, 3, 4));
        assertThat(read(saved()).warnings()).singleElement().asString().contains("SeDuMi would take it for At");
        assertThat(read(saved()).problem().constraints().get(0).get(0, 1, 1)).isEqualTo(3);
        variables.put("At", variables.remove("A"));
        assertThat(read(saved()).warnings()).isEmpty();
        assertThat(read(saved()).problem().constraints().get(0).get(0, 1, 1)).isEqualTo(2);
    }

    @Test
    void absentVectorsAreZero() throws IOException {
        variables.remove("b");
        variables.put("c", matrix(1, 0));
        Problem problem = read(saved()).problem();
        assertThat(problem.rightHandSide()).containsExactly(0);
        assertThat(problem.objective().entryCount()).isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "ep, 1, exponential",
        "r, 1, at least two",
        "xcomplex, 3, K.xcomplex",
        "scomplex, 2, K.scomplex",
        "ycomplex, 2, K.ycomplex",
        "s, 2e9, 46340",
        "s, 1.5, whole",
        "l, -1, K.l",
        "s, 3, K describes 11"
    })
    void badConesAreNamed(String field, double value, String cause) {
        cone.set(field, matrix(1, value));
        isRefused(cause);
    }

    @Test
    void badDataIsNamed() {
        variables.put("b", matrix(1, 1, 2));
        isRefused("b has 2 numbers");
        variables.put("b", matrix(1, Double.NaN));
        isRefused("b(1, 1) must be finite");
        variables.put("b", Mat5.newComplexScalar(1, 1));
        isRefused("b is complex");
        variables.remove("K");
        isRefused("no variable K");
        variables.put("prob", Mat5.newStruct());
        isRefused("MOSEK");
    }

    @Test
    void unreadableFilesAreNamed() throws IOException {
        byte[] whole = saved();
        assertThatThrownBy(() -> read(Arrays.copyOf(whole, whole.length - 5))).hasMessageContaining("cut off");
        assertThatThrownBy(() -> read("MATLAB 7.3 MAT-file" + " ".repeat(600))).hasMessageContaining("v7.3");
    }

    @Test
    void filesAsTheirAuthorsSavedThem() throws IOException {
        Problem lyapunov = ProblemFile.read(shared("sedumi/hybridLyap.mat")).problem();
        assertThat(lyapunov.blocks()).hasSize(13).startsWith(Block.free(860), Block.semidefinite(6));
        Problem horn = ProblemFile.read(shared("sedumi/hornD3.mat")).problem();
        assertThat(horn.rightHandSide()).hasSize(27).containsOnly(0);
        assertThat(ProblemFile.read(shared("sedumi/filter48_socp.mat.gz"))
                        .problem()
                        .blocks())
                .containsExactly(Block.nonnegative(931), Block.lorentz(49), Block.semidefinite(48));
    }
}
