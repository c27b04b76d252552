package org.facialreduction.io;

import java.io.IOException;
import java.io.OutputStream;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;

/** Writes the {@linkplain SdpaEmbedding embedding} of a problem in either of SDPA's formats. */
final class SdpaWriter {
    private SdpaWriter() {}

    static void write(Problem original, Format format, OutputStream stream) throws IOException {
        Problem problem = new SdpaEmbedding(original).problem();
        TextOutput text = new TextOutput(stream);
        int m = problem.constraints().size();
        text.integer(m).put('\n').integer(problem.blocks().size()).put('\n');
        String gap = "";
        for (Block block : problem.blocks()) {
            text.put(gap).integer(block.isDiagonal() ? -block.size() : block.size());
            gap = " ";
        }
        text.put('\n').line(1, problem.rightHandSide());
        for (int i = 0; i <= m; i++) {
            BlockMatrix matrix =
                    i == 0 ? problem.objective() : problem.constraints().get(i - 1);
            double factor = i == 0 ? format.objectiveSign() : 1;
            if (format == Format.SDPA_DENSE) {
                writeDense(factor, matrix, text);
            } else {
                text.entries(i, factor, matrix);
            }
        }
        text.flush();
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
