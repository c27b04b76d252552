package org.facialreduction.check;

import java.util.List;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Transform;
import org.facialreduction.api.Witness;

/** A {@link Transform.Merge} among the restatements. */
record Merged(Problem source, Transform.Merge merge, Problem result) implements Change {
    static Merged of(Problem source, Transform.Merge merge) {
        Shape.fault(source, List.of(merge), 0).ifPresent(fault -> Change.require(false, fault));
        Change.require(Difference.areOpposite(source, merge), "the scalars that are merged have opposite coefficients");
        return new Merged(source, merge, Replay.merged(source, merge));
    }

    @Override
    public Witness lift(Witness point, boolean ray, Arithmetic arithmetic) {
        return point instanceof BlockMatrix x ? Replay.split(x, source.blocks(), merge) : point;
    }
}
