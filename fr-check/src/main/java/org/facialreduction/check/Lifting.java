package org.facialreduction.check;

import java.util.List;
import java.util.Set;
import org.facialreduction.api.Block;
import org.facialreduction.api.Side;
import org.facialreduction.api.Transform;

/**
 * Knows whether a side's interior points of the current problem stand for feasible points of the original.
 *
 * <p>Restricting one side relaxes the other, which then has to be in its cone on the face alone. A point that is definite
 * there becomes definite on the whole cone when enough of each exposing vector is added, and keeps its objective. Scalars need
 * not even be positive for that. So a side's points lift unless the other side cut a curved cone, and then this side did
 * too. That is where a duality gap can be.
 *
 * @param relaxed the sides for which the other has cut a curved cone
 * @param lost those that have then cut one too
 * @param hasRays whether a scalar may be what is left of a curved cone of scalars
 */
record Lifting(Set<Side> relaxed, Set<Side> lost, boolean hasRays) {
    static final Lifting START = new Lifting(Set.of(), Set.of(), false);

    boolean lifts(Side side) {
        return !lost.contains(side);
    }

    /** Takes a restriction of a problem with these blocks. */
    Lifting after(List<Block> blocks, Transform.Restriction restriction) {
        List<Block> cones = blocks.stream().filter(Block::isCone).toList();
        List<Block> cut = restriction.chain().stream()
                .flatMap(step -> step.kernels().keySet().stream())
                .map(cones::get)
                .toList();
        Side side = restriction.side();
        boolean curved = cut.stream().anyMatch(block -> !(block instanceof Block.Nonnegative) && block.size() > 1);
        boolean onceCurved = cut.stream().anyMatch(block -> hasRays || !(block instanceof Block.Nonnegative));
        return new Lifting(
                curved ? with(relaxed, side.other()) : relaxed,
                onceCurved && relaxed.contains(side) ? with(lost, side) : lost,
                hasRays || cut.stream().anyMatch(Lifting::leavesRays));
    }

    private static boolean leavesRays(Block block) {
        return switch (block.kind()) {
            case LORENTZ, EXPONENTIAL, POWER -> true;
            case SEMIDEFINITE, HERMITIAN, NONNEGATIVE, FREE -> false;
        };
    }

    /** Two opposite scalars of a slack are zero, and so a merge cuts the dual side. */
    Lifting afterMerge() {
        return relaxed.contains(Side.DUAL) ? new Lifting(relaxed, with(lost, Side.DUAL), hasRays) : this;
    }

    private static Set<Side> with(Set<Side> sides, Side more) {
        return sides.contains(more.other()) ? Set.of(Side.values()) : Set.of(more);
    }
}
