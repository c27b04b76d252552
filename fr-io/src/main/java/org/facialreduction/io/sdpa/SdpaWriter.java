package org.facialreduction.io.sdpa;

import java.io.IOException;
import java.io.OutputStream;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.io.Format;
import org.facialreduction.io.stream.TextOutput;

/** Writes the {@linkplain SdpaEmbedding embedding} of a problem in either of SDPA's formats. */
public final class SdpaWriter {
    private SdpaWriter() {}

    public static void write(Problem original, Format format, OutputStream stream) throws IOException {
        Problem problem = new SdpaEmbedding(original).problem();
        TextOutput text = new TextOutput(stream);
        int m = problem.constraints().size();
        text.integer(m).put('\n').integer(problem.blocks().size()).put('\n');
        String gap = "";
        for (Block block : problem.blocks()) {
            text.put(gap).integer(block.isDiagonal() ? -block.size() : block.size());
            gap = " ";
        }
        gap = "\n";
        for (double value : problem.rightHandSide()) {
            text.put(gap).number(value);
            gap = " ";
        }
        text.put('\n');
        for (int i = 0; i <= m; i++) {
            BlockMatrix matrix =
                    i == 0 ? problem.objective() : problem.constraints().get(i - 1);
            double factor = i == 0 ? format.objectiveSign() : 1;
            if (format == Format.SDPA_DENSE) {
                writeDense(factor, matrix, text);
            } else {
                writeSparse(i, factor, matrix, text);
            }
        }
        text.flush();
    }

    private static void writeSparse(int label, double factor, BlockMatrix matrix, TextOutput text) throws IOException {
        for (int k = 0; k < matrix.entryCount(); k++) {
            place(label, matrix, k, text).number(factor * matrix.value(k)).put('\n');
        }
    }

    /** Writes the four indices that start an entry's line. */
    static TextOutput place(int label, BlockMatrix matrix, int entry, TextOutput text) throws IOException {
        return text.index(label)
                .index(matrix.block(entry) + 1)
                .index(matrix.row(entry) + 1)
                .index(matrix.column(entry) + 1);
    }

    private static void writeDense(double factor, BlockMatrix matrix, TextOutput text) throws IOException {
        text.put("{\n");
        for (int block = 0; block < matrix.blocks().size(); block++) {
            int n = matrix.blocks().get(block).size();
            boolean diagonal = matrix.blocks().get(block).isDiagonal();
            for (int i = 0; i < (diagonal ? 1 : n); i++) {
                text.put(diagonal ? "{" : i == 0 ? "{ {" : ",\n  {");
                for (int j = 0; j < n; j++) {
                    text.put(j == 0 ? "" : ", ").number(factor * matrix.get(block, diagonal ? j : i, j));
                }
                text.put('}');
            }
            text.put(diagonal ? "\n" : " }\n");
        }
        text.put("}\n");
    }
}
