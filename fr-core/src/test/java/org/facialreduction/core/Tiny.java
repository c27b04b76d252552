package org.facialreduction.core;

import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Options;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Reduction;
import org.facialreduction.api.Side;

/** Small problems, written inline. A matrix is a list of terms "block row column value", separated by commas. */
final class Tiny {
    private final Problem.Builder builder;

    private Tiny(Block... blocks) {
        builder = Problem.builder(blocks);
    }

    static Tiny over(Block... blocks) {
        return new Tiny(blocks);
    }

    static Tiny ofOrder(int order) {
        return over(Block.semidefinite(order));
    }

    Tiny row(String terms, double value) {
        builder.constrain(matrix(terms), value);
        return this;
    }

    Tiny objective(String terms) {
        builder.minimize(matrix(terms));
        return this;
    }

    Problem build() {
        return builder.build();
    }

    Reduction reduce(Side side) {
        return reduce(build(), side);
    }

    static Reduction reduce(Problem problem, Side side) {
        return FacialReduction.create().reduce(problem, Options.defaults().withSide(side));
    }

    private BlockMatrix matrix(String terms) {
        BlockMatrix.Builder matrix = builder.matrix();
        for (String term : terms.isEmpty() ? new String[0] : terms.split(", ", -1)) {
            String[] f = term.split(" ", -1);
            matrix.add(
                    Integer.parseInt(f[0]), Integer.parseInt(f[1]), Integer.parseInt(f[2]), Double.parseDouble(f[3]));
        }
        return matrix.build();
    }
}
