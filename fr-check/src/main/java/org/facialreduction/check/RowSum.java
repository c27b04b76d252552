package org.facialreduction.check;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.check.Arithmetic.Datum;

/** A row of a new problem, from terms that come in any order. Those in one place are summed exactly. */
final class RowSum {
    private record Term(int block, int row, int column, Datum value) implements Comparable<Term> {
        @Override
        public int compareTo(Term other) {
            return block != other.block
                    ? block - other.block
                    : row != other.row ? row - other.row : column - other.column;
        }
    }

    private final List<Block> blocks;
    private final Arithmetic exact;
    private final List<Term> terms = new ArrayList<>();

    RowSum(List<Block> blocks, Arithmetic exact) {
        this.blocks = blocks;
        this.exact = exact;
    }

    /** Adds a term on or above the diagonal. */
    void add(int block, int row, int column, Datum value) {
        terms.add(new Term(block, row, column, value));
    }

    BlockMatrix build() {
        Collections.sort(terms);
        BlockMatrix.Builder matrix = BlockMatrix.builder(blocks);
        int from = 0;
        while (from < terms.size()) {
            Term first = terms.get(from);
            int to = from + 1;
            while (to < terms.size() && terms.get(to).compareTo(first) == 0) {
                to++;
            }
            Datum sum = to == from + 1
                    ? first.value
                    : exact.sum(
                            terms.subList(from, to).stream().map(Term::value).toList());
            sum.addTo(matrix, first.block, first.row, first.column);
            from = to;
        }
        return matrix.build();
    }
}
