package org.facialreduction.io.sdpa;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.SparseVector;
import org.facialreduction.io.stream.Scalar;
import org.facialreduction.io.stream.SolutionFormat;
import org.facialreduction.io.stream.TextInput;
import org.jspecify.annotations.Nullable;

/** Reads CSDP's or SDPA's solution of a problem's {@linkplain SdpaEmbedding embedding}, and undoes the embedding. */
final class SolutionReader {
    private static final String WRONG_PROBLEM = "; is this the solution of another problem?";

    private final TextInput text;
    private final int m;
    private final boolean exactly;
    private final SdpaEmbedding embedding;
    private @Nullable String phase;

    SolutionReader(TextInput text, Problem problem, boolean exactly) {
        this.text = text;
        this.exactly = exactly;
        this.m = problem.constraints().size();
        this.embedding = new SdpaEmbedding(problem);
    }

    SolutionFormat.Answer read() throws IOException {
        if (!text.seekData() && (m > 0 || text.line() == 1)) {
            throw text.error("the file is empty");
        }
        boolean csdp = text.atNumber() || text.peek() == TextInput.END || isNotFinite(text.ahead());
        return csdp ? readCsdp() : readSdpa();
    }

    /** A solver that has failed prints these, and they should be reported as what they are. */
    private static boolean isNotFinite(String start) {
        int from = start.startsWith("-") ? 1 : 0;
        return start.regionMatches(true, from, "nan", 0, 3) || start.regionMatches(true, from, "inf", 0, 3);
    }

    private SolutionFormat.Answer readCsdp() throws IOException {
        // Without constraints, y is there only if a solver wrote it for the one that the embedding adds.
        SparseVector y = m > 0 || text.fieldsAhead() == 1 ? readMultipliers() : SparseVector.of();
        EntryTable table = new EntryTable(
                text,
                embedding.blocks(),
                1,
                2,
                exactly ? EntryTable.Manner.EXACT_SOLUTION : EntryTable.Manner.SOLUTION);
        while (text.seekData()) {
            table.read();
        }
        return result(y, table.take(1, 1), table.take(2, 1));
    }

    private SolutionFormat.Answer readSdpa() throws IOException {
        seekHeading("xVec");
        SparseVector y = readMultipliers();
        seekHeading("xMat");
        BlockMatrix z = readMatrix("xMat");
        seekHeading("yMat");
        return result(y, z, readMatrix("yMat"));
    }

    private SolutionFormat.Answer result(SparseVector y, BlockMatrix z, BlockMatrix x) {
        return new SolutionFormat.Answer(embedding.restore(x, y, z), text.mostDigits(), Optional.ofNullable(phase));
    }

    private SparseVector readMultipliers() throws IOException {
        SparseVector.Builder y = SparseVector.builder(m);
        int count = 0;
        for (; !text.atLineEnd(); count++) {
            Scalar value = text.scalar("a component of y", exactly);
            if (count < m) {
                value.times(-1).addTo(y, count);
            }
        }
        if (count != embedding.constraintCount()) {
            throw text.hasDecimalComma()
                    ? text.surplus("y")
                    : text.error("y has " + count + " components, but the problem has " + embedding.constraintCount()
                            + " constraints"
                            + (text.peek() == TextInput.END ? "; is the file cut off?" : WRONG_PROBLEM));
        }
        return y.build();
    }

    private void seekHeading(String heading) throws IOException {
        while (text.seekData()) {
            String line = text.ahead();
            if (line.startsWith("phase.value")) {
                phase = line.substring(line.indexOf('=') + 1).strip().replaceAll("[^\\w.]", "?");
            }
            text.skipLine();
            if (line.startsWith(heading)) {
                if (text.seekData() && text.ahead().startsWith("NOPRINT")) {
                    throw text.error(heading + " was not printed: replace NOPRINT in SDPA's parameter file by %+.16e");
                }
                return;
            }
        }
        throw text.error(
                heading.equals("xVec")
                        ? "this is neither CSDP's solution file (its second argument) nor SDPA's output with an xVec"
                        : "SDPA's output is cut off: " + heading + " is missing");
    }

    /** Reads whole blocks, a row to a line; of a symmetric block, the upper triangle counts. */
    private BlockMatrix readMatrix(String heading) throws IOException {
        List<Block> blocks = embedding.blocks();
        BlockMatrix.Builder matrix = BlockMatrix.builder(blocks);
        for (int block = 0; block < blocks.size(); block++) {
            int n = blocks.get(block).size();
            boolean diagonal = blocks.get(block).isDiagonal();
            String row = "the " + n + " numbers of a row in block " + (block + 1) + " of " + heading;
            String what = "one of " + row;
            for (int i = 0; i < (diagonal ? 1 : n); i++) {
                text.seekData();
                for (int j = 0; j < n; j++) {
                    Scalar value = text.scalar(what, exactly);
                    if (j >= i) {
                        value.addTo(matrix, block, diagonal ? j : i, j);
                    }
                }
                if (!text.atLineEnd()) {
                    throw text.surplus(row + WRONG_PROBLEM);
                }
            }
        }
        if (text.peek() == TextInput.END) {
            throw text.error("SDPA's output is cut off within " + heading);
        }
        if (text.seekData() && text.atNumber()) {
            throw text.surplus("the " + blocks.size() + " blocks of " + heading + WRONG_PROBLEM);
        }
        return matrix.build();
    }
}
