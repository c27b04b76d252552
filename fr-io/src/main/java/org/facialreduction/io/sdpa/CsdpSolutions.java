package org.facialreduction.io.sdpa;

import java.io.IOException;
import java.io.OutputStream;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.api.Solution;
import org.facialreduction.io.stream.Input;
import org.facialreduction.io.stream.Notation;
import org.facialreduction.io.stream.Scalar;
import org.facialreduction.io.stream.SolutionFormat;
import org.facialreduction.io.stream.TextOutput;

/** Solutions in CSDP's layout, to the byte: its callers parse them by hand. SDPA's output is read too. */
public final class CsdpSolutions implements SolutionFormat {
    private final Problem problem;

    public CsdpSolutions(Problem problem) {
        this.problem = problem;
    }

    @Override
    public Answer read(Input input, boolean exactly) throws IOException {
        return new SolutionReader(input.text(), problem, exactly).read();
    }

    @Override
    public void write(Solution solution, Notation notation, OutputStream stream) throws IOException {
        Solution restated = new SdpaEmbedding(problem).embed(solution, notation);
        TextOutput text = new TextOutput(stream);
        for (Scalar y : Scalar.components(restated.y(), notation.isExact(Side.DUAL))) {
            put(y.times(-1), notation, text);
        }
        text.put('\n');
        entries(1, restated.z(), Side.DUAL, notation, text);
        entries(2, restated.x(), Side.PRIMAL, notation, text);
        text.flush();
    }

    private static void entries(int label, BlockMatrix matrix, Side side, Notation notation, TextOutput text)
            throws IOException {
        for (int k = 0; k < matrix.entryCount(); k++) {
            SdpaWriter.place(label, matrix, k, text);
            put(new Scalar(matrix.value(k), notation.isExact(side) ? matrix.exactValue(k) : null), notation, text);
            text.put('\n');
        }
    }

    private static void put(Scalar number, Notation notation, TextOutput text) throws IOException {
        (number.exact() == null ? text.scientific(number.value()) : text.put(notation.text(number.exact()))).put(' ');
    }
}
