package org.facialreduction.core.paper;

import java.util.List;
import java.util.Optional;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;

/**
 * The first remedy of §3.2: one more constraint, tr X = t, that bounds an unbounded set.
 *
 * <p>From a relative interior point, a recession direction leads to one of any larger trace. So the slice is not empty,
 * and keeps the minimal face.
 */
record TraceSlice(double trace, BlockMatrix recessionDirection) {
    /** The slice's trace over a known point's. Any ratio from 1 up would do; this one keeps clear of rounding. */
    private static final double ROOM = 2;

    /** Returns a slice of the set if its cone blocks are unbounded. */
    static Optional<TraceSlice> of(Spectrahedron set) {
        return set.recessionDirection()
                .filter(direction -> trace(direction) > 0)
                .flatMap(direction ->
                        set.relativeInteriorPoint().map(point -> new TraceSlice(ROOM * trace(point), direction)));
    }

    /** Returns the trace over the cone blocks. */
    static double trace(BlockMatrix x) {
        return identity(x.blocks()).dot(x);
    }

    /** Returns the identity of the cone blocks, with zeros in the free ones. */
    static BlockMatrix identity(List<Block> blocks) {
        BlockMatrix.Builder identity = BlockMatrix.builder(blocks);
        for (int b = 0; b < blocks.size(); b++) {
            for (int i = 0; blocks.get(b).isCone() && i < blocks.get(b).size(); i++) {
                identity.add(b, i, i, 1);
            }
        }
        return identity.build();
    }

    /** Returns the problem's constraints followed by the slice's. */
    Problem cut(Problem problem) {
        Problem.Builder builder = Problem.builder(problem.blocks());
        double[] b = problem.rightHandSide();
        for (int i = 0; i < b.length; i++) {
            builder.constrain(problem.constraints().get(i), b[i]);
        }
        return builder.constrain(identity(problem.blocks()), trace).build();
    }
}
