package org.facialreduction.check;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Restatement;
import org.facialreduction.api.Witness;
import org.facialreduction.check.Arithmetic.Datum;

/** A {@link Restatement.Omission}. The scalars come back as zeros, and y stays as it is. */
final class Omitted implements Change {
    private final List<Block> before;

    private final Renumbering to;
    private final Problem result;

    Omitted(Problem source, List<Restatement.Scalar> scalars) {
        before = source.blocks();
        Change.require(scalars.stream().allMatch(this::fits), "only nonnegative scalars are left out");
        Set<Restatement.Scalar> gone = new HashSet<>(scalars);
        to = Renumbering.without(before, (block, index) -> gone.contains(new Restatement.Scalar(block, index)));
        Problem.Builder builder = Problem.builder(to.blocks);
        Datum[] b = Datum.rightHandSide(source);
        for (int i = 0; i < b.length; i++) {
            b[i].constrain(builder, renumbered(source.constraints().get(i)));
        }
        result = builder.minimize(renumbered(source.objective())).build();
    }

    private boolean fits(Restatement.Scalar scalar) {
        return scalar.block() >= 0
                && scalar.block() < before.size()
                && scalar.index() >= 0
                && scalar.index() < before.get(scalar.block()).size()
                && Shape.isNonnegative(before, scalar.block(), scalar.index());
    }

    private BlockMatrix renumbered(BlockMatrix a) {
        BlockMatrix.Builder row = BlockMatrix.builder(to.blocks);
        for (int k = 0; k < a.entryCount(); k++) {
            int block = a.block(k);
            Change.require(to.keeps(block, a.row(k), a.column(k)), "a scalar that is left out occurs nowhere");
            Replay.copy(a, k, row, to.block(block, a.row(k)), to.index(block, a.row(k)), to.index(block, a.column(k)));
        }
        return row.build();
    }

    @Override
    public Problem result() {
        return result;
    }

    @Override
    public Witness lift(Witness point, boolean ray, Arithmetic arithmetic) {
        return point instanceof BlockMatrix x ? to.restore(x, before, (block, index) -> Datum.ZERO) : point;
    }
}
