package org.facialreduction.core.plan;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Options;
import org.facialreduction.api.Problem;
import org.facialreduction.api.RealEmbedding;
import org.facialreduction.api.Transform;
import org.facialreduction.api.Witness;
import org.facialreduction.check.Form;
import org.facialreduction.check.Ledger;
import org.facialreduction.core.presolve.Pipeline;
import org.facialreduction.core.sparse.CheckersTools;

/**
 * A problem after some transforms.
 *
 * @param pipeline their way back
 * @param ledger what the checker has made of them, and of the points that were offered since
 */
record Position(Pipeline pipeline, Ledger ledger) {
    /** Returns a problem's real embedding, with its split variables merged. */
    static Position start(Clock clock, Problem problem, Form form) {
        Options options = clock.options;
        Pipeline pipeline = Pipeline.start(clock.kernels, problem);
        Ledger ledger =
                Ledger.open(CheckersTools.of(clock.kernels), form, options.tolerance(), options.objectiveConstant());
        Position start = new Position(pipeline, ledger);
        List<Transform> merge = pipeline.merge();
        return merge.isEmpty() ? start : start.then(merge).orElse(start);
    }

    /** Returns the position after one change, which the checker makes, if that accepts it. */
    Optional<Position> then(List<Transform> change) {
        Ledger longer = ledger.then(change);
        double offset = longer.offset().minus(ledger.offset()).doubleValue();
        return longer.isAccepted()
                ? Optional.of(new Position(pipeline.then(change, longer.problem(), offset), longer))
                : Optional.empty();
    }

    Problem problem() {
        return pipeline.problem();
    }

    /** Returns the position with the first of some points that the checker proves interior, if any. */
    Optional<Position> with(List<Supplier<Optional<Witness>>> points) {
        for (Supplier<Optional<Witness>> point : points) {
            Optional<Ledger> longer = point.get().map(this::asCertified).flatMap(ledger::with);
            if (longer.isPresent()) {
                return Optional.of(new Position(pipeline, longer.get()));
            }
        }
        return Optional.empty();
    }

    /** A certificate holds a complex X, and so the checker has to see the embedding of one. */
    private Witness asCertified(Witness point) {
        RealEmbedding embedding = pipeline.embedding();
        return point instanceof BlockMatrix x ? embedding.embedPoint(embedding.restorePoint(x)) : point;
    }
}
