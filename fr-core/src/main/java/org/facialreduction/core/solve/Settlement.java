package org.facialreduction.core.solve;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import org.facialreduction.api.Block;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Reduction;
import org.facialreduction.api.Side;
import org.facialreduction.api.Status;
import org.facialreduction.core.transform.Pipeline;

/**
 * What is known of one side's face.
 *
 * @param certificate of the problem that the side belongs to
 * @param before the changes that lead to that problem
 * @param reduction absent where the solver met an interior point
 */
record Settlement(Certificate certificate, Pipeline before, Optional<Reduction> reduction) {
    Side side() {
        return certificate.side();
    }

    boolean isEmpty() {
        return certificate.status() == Status.INFEASIBLE;
    }

    boolean isDecided() {
        return certificate.status() != Status.UNDECIDED;
    }

    boolean shrinks() {
        return !certificate.chain().isEmpty();
    }

    /** Returns why the face is undecided, if it is. */
    Optional<String> doubt() {
        return reduction
                .flatMap(Reduction::reason)
                .map(why -> "the face of the " + name(side()) + " side is undecided: " + why);
    }

    /** Returns whether the side is definite in every curved cone. That is as good as Slater's condition. */
    boolean cutsOnlyScalars() {
        return cutsOnly(block -> block instanceof Block.Nonnegative || block.size() == 1);
    }

    /** Returns whether the face is decided, and is whole in all blocks but those of one kind. */
    boolean cutsOnly(Predicate<Block> kind) {
        List<Block> cones =
                before.problem().blocks().stream().filter(Block::isCone).toList();
        return isDecided()
                && certificate.chain().stream()
                        .flatMap(step -> step.kernels().keySet().stream())
                        .allMatch(k -> kind.test(cones.get(k)));
    }

    static String name(Side side) {
        return side.name().toLowerCase(Locale.ROOT);
    }
}
