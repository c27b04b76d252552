package org.facialreduction.io.sdpa;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.io.Format;
import org.facialreduction.io.FormatException;
import org.facialreduction.io.ReadOption;
import org.facialreduction.io.stream.Contents;
import org.facialreduction.io.stream.Limits;
import org.facialreduction.io.stream.Scalar;
import org.facialreduction.io.stream.Statement;
import org.facialreduction.io.stream.TextInput;
import org.jspecify.annotations.Nullable;

/** Reads SDPA's two formats, which share a header. Memory grows with what is read, never with what is claimed. */
public final class SdpaReader {
    private static final int ENTRY_FIELDS = 5;

    /** SCIP-SDP's extensions, which pose as comments but change the problem. */
    private static final String[] SECTIONS = {"*INTEGER", "*RANK1"};

    private final TextInput text;
    private final boolean asCsdp;
    private final boolean relax;
    private final List<String> warnings = new ArrayList<>();
    private boolean pastHeader;

    private SdpaReader(TextInput text, Set<ReadOption> options) {
        this.text = text;
        this.asCsdp = options.contains(ReadOption.AS_CSDP);
        this.relax = asCsdp || options.contains(ReadOption.RELAX);
    }

    public static Contents read(TextInput text, Set<ReadOption> options) throws IOException {
        return new SdpaReader(text, options).read();
    }

    private Contents read() throws IOException {
        if (!seekData()) {
            throw text.error("the file is empty, or holds only comments");
        }
        int m = readCount("the number of constraints", 0);
        List<Block> blocks = readBlocks(readCount("the number of blocks", 1));
        Scalar[] b = readRightHandSide(m);
        pastHeader = true;
        if (asCsdp || !seekData()) {
            return readSparse(blocks, b);
        }
        if (isDense(blocks.get(0))) {
            return readDense(blocks, b);
        }
        FormatException asSparse = text.name().contains(".dat-s") ? null : faultAsSparse(blocks, b.length);
        return asSparse == null ? readSparse(blocks, b) : readBareDense(blocks, b, asSparse);
    }

    /** Tries the first lines as entries, and stays in place. */
    private @Nullable FormatException faultAsSparse(List<Block> blocks, int m) throws IOException {
        TextInput preview = text.preview();
        EntryTable table = new EntryTable(preview, blocks, 0, m, EntryTable.Manner.PROBLEM);
        try {
            while (preview.seekData()) {
                table.read();
            }
            table.check();
            return null;
        } catch (FormatException e) {
            return e;
        }
    }

    /** Without braces, matrices may be broken into lines anywhere. What is neither gets the fault that it most likely has. */
    private Contents readBareDense(List<Block> blocks, Scalar[] b, FormatException asSparse) throws IOException {
        boolean namedDense = text.name().endsWith(".dat") || text.name().endsWith(".dat.gz");
        boolean likeEntries = text.fieldsAhead() == ENTRY_FIELDS;
        if (likeEntries && !namedDense) {
            warnings.add(text.name() + ": read as dense matrices, since its lines are not valid as sparse entries");
        }
        try {
            return readDense(blocks, b);
        } catch (FormatException asDense) {
            throw namedDense && !likeEntries ? asDense : asSparse;
        }
    }

    private Contents contents(Problem.Builder problem, Format format) {
        text.underflow().ifPresent(warnings::add);
        return new Contents(problem.build(), format, Statement.of(format), Optional.empty(), warnings);
    }

    private int readCount(String what, int min) throws IOException {
        seekData();
        int count = text.integer(what, min, Limits.COUNT);
        endHeaderLine(what, asCsdp);
        return count;
    }

    private List<Block> readBlocks(int count) throws IOException {
        List<Block> blocks = new ArrayList<>();
        while (blocks.size() < count) {
            seekData();
            int size = text.integer("the block size", -Limits.COUNT, Limits.COUNT);
            if (size == 0) {
                throw text.error("block " + (blocks.size() + 1) + " has size 0");
            }
            blocks.add(size > 0 ? Block.semidefinite(size) : Block.nonnegative(-size));
        }
        endHeaderLine("the " + count + " block sizes", asCsdp);
        return List.copyOf(blocks);
    }

    private Scalar[] readRightHandSide(int m) throws IOException {
        Scalar[] b = {};
        String what = "one of the " + m + " numbers of the vector c";
        for (int i = 0; i < m; i++) {
            if (i == b.length) {
                b = Arrays.copyOf(b, Math.min(m, 2 * i + 1024));
            }
            int line = text.line();
            seekData();
            if (!asCsdp && i > 0 && text.line() > line && m - i < ENTRY_FIELDS && text.fieldsAhead() == ENTRY_FIELDS) {
                throw text.error(
                        "this looks like an entry, but the vector c has only " + i + " of its " + m + " numbers");
            }
            b[i] = text.datum(what);
        }
        if (m > 0) {
            endHeaderLine("the " + m + " numbers of the vector c", asCsdp || !text.hasDecimalComma());
        }
        return b;
    }

    /** Words may follow a header's numbers, but one more number suggests that a count is wrong. */
    private void endHeaderLine(String after, boolean tolerant) throws IOException {
        if (text.atNumber()) {
            if (!tolerant) {
                throw text.surplus(after);
            }
            warnIgnored("the line goes on after " + after + "; the rest");
        }
        text.skipLine();
    }

    private void warnIgnored(String what) {
        warnings.add(text.name() + ":" + text.line() + ": " + what + " is ignored, as CSDP ignores it");
    }

    /** Decides by the first line of numbers: an entry of a sparse file, or the start of a matrix. */
    private boolean isDense(Block first) throws IOException {
        int fields = text.fieldsAhead();
        int braces = text.bracesBehind();
        if (braces > 1 || fields == ENTRY_FIELDS) {
            return braces > 1;
        }
        // Anything that is not clearly rows of the first block is better reported as a damaged entry.
        boolean rows = fields == first.size() || (fields > ENTRY_FIELDS && fields % first.size() == 0);
        boolean nearMiss = Math.abs(fields - ENTRY_FIELDS) == 1 && text.name().contains(".dat-s");
        return !text.hasDecimalComma() && (braces > 0 || (rows && !nearMiss));
    }

    private Contents readSparse(List<Block> blocks, Scalar[] b) throws IOException {
        EntryTable table = new EntryTable(
                text, blocks, 0, b.length, asCsdp ? EntryTable.Manner.PROBLEM_AS_CSDP : EntryTable.Manner.PROBLEM);
        boolean lastLineEnded = true;
        while (seekData()) {
            if (asCsdp && !text.atNumber()) {
                warnIgnored("the text from here on");
                break;
            }
            table.read();
            lastLineEnded = text.peek() != TextInput.END;
        }
        checkComplete(table.lastUsed(), b.length, lastLineEnded);
        Problem.Builder problem = Problem.builder(blocks).minimize(table.take(0, -1));
        for (int i = 0; i < b.length; i++) {
            b[i].constrain(problem, table.take(i + 1, 1));
        }
        return contents(problem, Format.SDPA_SPARSE);
    }

    /** The format has no end mark. One empty constraint at the end is ordinary, but several are a sign of a cut. */
    private void checkComplete(int lastUsed, int m, boolean lastLineEnded) throws FormatException {
        int firstEmpty = Math.max(lastUsed, 0) + 1;
        if (firstEmpty >= m) {
            return;
        }
        String sign = "constraints " + firstEmpty + " to " + m + " have no entries";
        if (lastUsed < 0) {
            throw text.error("the file is cut off after its header: " + sign);
        }
        if (!lastLineEnded) {
            throw text.error("the file is cut off: its last line has no end, and " + sign);
        }
        warnings.add(text.name() + ": " + sign + "; is the file cut off?");
    }

    private Contents readDense(List<Block> blocks, Scalar[] b) throws IOException {
        Problem.Builder problem = Problem.builder(blocks).minimize(readMatrix(blocks, 0, -1));
        for (int i = 0; i < b.length; i++) {
            b[i].constrain(problem, readMatrix(blocks, i + 1, 1));
        }
        if (seekData()) {
            throw text.surplus("the last of the " + (b.length + 1) + " dense matrices");
        }
        return contents(problem, Format.SDPA_DENSE);
    }

    private BlockMatrix readMatrix(List<Block> blocks, int matrix, int sign) throws IOException {
        BlockMatrix.Builder builder = BlockMatrix.builder(blocks);
        String what = "a number of dense matrix " + matrix;
        for (int block = 0; block < blocks.size(); block++) {
            int n = blocks.get(block).size();
            boolean diagonal = blocks.get(block).isDiagonal();
            List<double[]> rows = new ArrayList<>();
            Map<Long, Rational> fractions = new HashMap<>();
            for (int i = 0; i < (diagonal ? 1 : n); i++) {
                double[] row = new double[n];
                rows.add(row);
                for (int j = 0; j < n; j++) {
                    seekData();
                    row[j] = text.number(what);
                    Rational fraction = text.fraction();
                    if (j < i) {
                        Rational above = fractions.isEmpty() ? null : fractions.remove((long) j * n + i);
                        if (!new Scalar(row[j], fraction).isSameNumber(new Scalar(rows.get(j)[i], above))) {
                            throw asymmetry(matrix, block, i, j);
                        }
                    } else if (fraction != null) {
                        fractions.put((long) i * n + j, fraction);
                        builder.add(block, diagonal ? j : i, j, sign < 0 ? fraction.negate() : fraction);
                    } else if (row[j] != 0) {
                        builder.add(block, diagonal ? j : i, j, sign * row[j]);
                    }
                }
            }
        }
        return builder.build();
    }

    private FormatException asymmetry(int matrix, int block, int i, int j) {
        return text.hasDecimalComma()
                ? text.surplus("a row")
                : text.error("block " + (block + 1) + " of dense matrix " + matrix + " is not symmetric: (" + (i + 1)
                        + ", " + (j + 1) + ") differs from (" + (j + 1) + ", " + (i + 1) + ")");
    }

    /** Passes over line ends and comments, and returns whether anything is left. */
    private boolean seekData() throws IOException {
        while (true) {
            int next = text.peek();
            if (next == '*' && !relax) {
                refuseSection(text.ahead());
            } else if (!text.atLineEnd() || next == TextInput.END) {
                return next != TextInput.END;
            }
            text.skipLine();
        }
    }

    private void refuseSection(String comment) throws FormatException {
        String bare = "*" + comment.replace('*', ' ').strip().toUpperCase(Locale.ROOT);
        for (String section : SECTIONS) {
            if (pastHeader
                    ? comment.startsWith(section) || bare.equals(section)
                    : comment.strip().equals(section)) {
                throw text.error("the " + section + " section is not supported: integer and rank constraints are not"
                        + " convex; give --relax to work on the relaxation");
            }
        }
    }
}
