package org.facialreduction.conformance;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntSupplier;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;

/** The same problem as modelling tools write it. */
enum Rewording {
    /** Every entry of X is a free variable, and X is an inequality in them. A Hermitian one is [R −S; S R]. */
    DUALISED,

    /** The same, with each variable measured from an origin of its own. */
    SHIFTED,

    /** The same, with each equation as two inequalities, which are a split variable of the other side. */
    SPLIT,

    /** Dualised twice: the data are on free variables, and each cone holds their slacks. */
    SLACKS;

    KnownOptimum of(KnownOptimum known, SplittableRandom random) {
        return switch (this) {
            case DUALISED -> new Inequality(known, () -> 0, false).restated();
            case SHIFTED -> new Inequality(known, () -> random.nextInt(-3, 4), false).restated();
            case SPLIT -> new Inequality(known, () -> 0, true).restated();
            case SLACKS -> DUALISED.of(DUALISED.of(known, random), random);
        };
    }

    /** Maximises −⟨C, X⟩ over the entries y of X − X₀. The slack is X, and then b − A(X) in a last block. */
    private static final class Inequality {
        private final KnownOptimum known;
        private final Problem problem;
        private final boolean split;
        private final List<Block> blocks = new ArrayList<>();
        private final Problem.Builder builder;
        private final BlockMatrix.Builder constants;
        private final IntSupplier origin;
        private double offset;

        Inequality(KnownOptimum known, IntSupplier origin, boolean split) {
            this.known = known;
            this.origin = origin;
            this.split = split;
            problem = known.problem();
            problem.blocks().stream()
                    .filter(Block::isCone)
                    .map(block -> block instanceof Block.Hermitian ? Block.semidefinite(2 * block.size()) : block)
                    .forEach(blocks::add);
            int m = Math.max(1, problem.constraints().size());
            blocks.add(split ? Block.nonnegative(2 * m) : Block.free(m));
            builder = Problem.builder(blocks);
            constants = addEquations(builder.matrix(), problem.rightHandSide());
        }

        KnownOptimum restated() {
            int cone = 0;
            for (int b = 0; b < problem.blocks().size(); b++) {
                Block block = problem.blocks().get(b);
                for (int i = 0; i < block.size(); i++) {
                    for (int j = i; j < (block.isDiagonal() ? i + 1 : block.size()); j++) {
                        addEntry(b, cone, i, j);
                    }
                }
                cone += block.isCone() ? 1 : 0;
            }
            return new KnownOptimum(
                    builder.minimize(constants.build()).build(),
                    known.side().other(),
                    known.status(),
                    offset - known.value(),
                    known.otherValue().stream().map(value -> offset - value).findAny(),
                    List.of());
        }

        private void addEntry(int b, int cone, int i, int j) {
            Block block = problem.blocks().get(b);
            int n = block.size();
            BlockMatrix.Builder real = builder.matrix();
            if (block.isCone()) {
                real.add(cone, i, j, -1);
            }
            if (block instanceof Block.Hermitian) {
                real.add(cone, n + i, n + j, -1);
            }
            addVariable(BlockMatrix.builder(problem.blocks()).add(b, i, j, 1).build(), real);
            if (block instanceof Block.Hermitian && i != j) {
                addVariable(
                        BlockMatrix.builder(problem.blocks())
                                .addImaginary(b, i, j, 1)
                                .build(),
                        builder.matrix().add(cone, n + i, j, -1).add(cone, i, n + j, 1));
            }
        }

        /** Takes the X that is one unit of the variable, and the negative of that in the new cones. */
        private void addVariable(BlockMatrix unit, BlockMatrix.Builder inCones) {
            BlockMatrix row = addEquations(inCones, problem.apply(unit)).build();
            double cost = problem.objective().dot(unit);
            int start = origin.getAsInt();
            builder.constrain(row, -cost);
            constants.add(-start, row);
            offset += start * cost;
        }

        private BlockMatrix.Builder addEquations(BlockMatrix.Builder matrix, double[] values) {
            for (int i = 0; i < values.length; i++) {
                matrix.add(blocks.size() - 1, i, i, values[i]);
                if (split) {
                    matrix.add(blocks.size() - 1, values.length + i, values.length + i, -values[i]);
                }
            }
            return matrix;
        }
    }
}
