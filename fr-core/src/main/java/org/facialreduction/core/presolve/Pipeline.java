package org.facialreduction.core.presolve;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Options;
import org.facialreduction.api.Problem;
import org.facialreduction.api.RealEmbedding;
import org.facialreduction.api.Reduction;
import org.facialreduction.api.Side;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Transform;
import org.facialreduction.api.Witness;
import org.facialreduction.check.Replay;
import org.facialreduction.check.Transforms;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.face.Evidence;
import org.facialreduction.core.face.Reducer;
import org.facialreduction.spi.Backend;

/**
 * A problem and the changes made to it so far. Each method that adds one returns a longer pipeline and leaves this as it
 * is, so that two orders of reduction can share a beginning.
 *
 * <p>Its problems are real. One with Hermitian blocks is embedded at the start, and every change keeps that form.
 */
public final class Pipeline {

    private final Origin origin;
    private final List<Link> links;
    private final Certificate.Reading reading;

    /** That of which the current problem is the real form. */
    private final RealEmbedding embedding;

    private record Origin(Kernels kernels, Problem problem, long nanoTime) {}

    /**
     * One more reduction.
     *
     * @param reduction that of the problem before it, with its own certificate
     * @param pipeline the longer pipeline; if the side is empty, it has the proof and the same problem
     */
    public record Reduced(Reduction reduction, Pipeline pipeline) {}

    private Pipeline(Origin origin, List<Link> links, Certificate.Reading reading, RealEmbedding embedding) {
        this.origin = origin;
        this.links = links;
        this.reading = reading;
        this.embedding = embedding;
    }

    /** Returns the pipeline that changes nothing. A time limit counts from now, and the kernels' deadline stops a recovery. */
    public static Pipeline start(Kernels kernels, Problem problem) {
        long now = System.nanoTime();
        RealEmbedding embedding = RealEmbedding.of(problem.blocks());
        Origin origin = new Origin(kernels, embedding.embed(problem), now);
        return new Pipeline(origin, List.of(), Certificate.Reading.DEFAULT, embedding);
    }

    /**
     * Returns the pipeline of a real certificate's transforms from some point on, which it does not verify.
     *
     * @throws IllegalArgumentException if their parts do not fit
     */
    public static Pipeline of(
            Backend backend, Problem problem, List<Transform> transforms, Certificate.Reading reading) {
        Pipeline start = start(new Kernels(backend), problem);
        return new Pipeline(start.origin, List.of(), reading, start.embedding).then(transforms);
    }

    /** Returns the merge of each x⁺ − x⁻ of the current problem into a free variable, if there are any. */
    public List<Transform> merge() {
        List<Transform.Merge.Pair> pairs = OppositeColumns.of(problem());
        return pairs.isEmpty() ? List.of() : List.of(new Transform.Merge(pairs));
    }

    /**
     * Reduces one side of the current problem, in what is left of the time limit. A certificate has one accuracy for all.
     *
     * <p>Round-off shows by a gap in a row's sizes, and a face can leave such a gap in data that had none. A reduction that
     * takes those entries for round-off is made again on the numbers as they are, if exact steps have led to them.
     */
    public Reduced reduced(Side side, Options options) {
        Options own = reading.accuracy().isPresent()
                ? options.withAccuracy(reading.accuracy().getAsDouble())
                : options;
        Reduction found = Reducer.reduce(backend(), problem(), remaining(own).withSide(side));
        if (found.verification().roundOffEntries() > 0
                && own.accuracy().isEmpty()
                && firstReducedSide().isPresent()
                && Reducer.isGraded(original())) {
            Reduced strict = reduced(side, own.withAccuracy(0));
            if (Evidence.verify(backend(), original(), strict.pipeline.certificate(), OptionalDouble.empty())
                    .accepted()) {
                return strict;
            }
        }
        Reduction reduction = rebased(problem(), found);
        Certificate certificate = reduction.certificate();
        return new Reduced(
                reduction,
                new Pipeline(origin, links, certificate.reading(), embedding).then(certificate.transforms()));
    }

    /** Returns a reduction of the current problem, or of one that has its numbers in full, with faces that keep the embedding. */
    public Reduction rebased(Problem stated, Reduction found) {
        return ComplexResults.rebase(origin.kernels, embedding, stated, found);
    }

    /**
     * Appends some transforms of the current problem, unchecked. Their faces must keep the embedding.
     *
     * @throws IllegalArgumentException if their parts do not fit
     */
    public Pipeline then(List<Transform> transforms) {
        Pipeline longer = this;
        int from = 0;
        while (from < transforms.size()) {
            int to =
                    Math.min(transforms.size(), from + (transforms.get(from) instanceof Transform.Restriction ? 2 : 1));
            Replay replay = Replay.of(backend(), longer.problem(), transforms.subList(from, to));
            longer = longer.then(transforms.subList(from, to), replay.problem(), replay.offset());
            from = to;
        }
        return longer;
    }

    /**
     * Appends one change that has been made: a merge, a redundancy, or a restriction with its substitution.
     *
     * @param offset the current problem's objective minus the result's
     */
    public Pipeline then(List<Transform> change, Problem result, double offset) {
        Problem source = problem();
        Link link;
        if (change.get(0) instanceof Transform.Merge merge) {
            link = new Lossless(source, merge, result, x -> Replay.split(x, source.blocks(), merge));
        } else if (change.get(0) instanceof Transform.Redundancy redundancy) {
            link = new Lossless(source, redundancy, result, x -> Replay.without(x, redundancy));
        } else {
            link = new Restricting(
                    origin.kernels,
                    source,
                    (Transform.Restriction) change.get(0),
                    (Certificate.Substitution) change.get(1),
                    result,
                    offset);
        }
        return new Pipeline(
                origin,
                Stream.concat(links.stream(), Stream.of(link)).toList(),
                reading,
                embedding.afterReal(change.get(0)));
    }

    private Backend backend() {
        return origin.kernels.backend();
    }

    /** Returns the options with the time that has passed since the start taken off their limit. */
    public Options remaining(Options options) {
        return options.timeLimit()
                .map(limit -> limit.minusNanos(System.nanoTime() - origin.nanoTime))
                .map(left -> options.withTimeLimit(left.isNegative() ? Duration.ZERO : left))
                .orElse(options);
    }

    /** Returns the problem as it was given, or its real embedding. */
    public Problem original() {
        return origin.problem;
    }

    /** Returns the problem after all the changes. */
    public Problem problem() {
        return links.isEmpty() ? original() : links.get(links.size() - 1).result();
    }

    /** Returns the way between the current problem and the complex one that it stands for. */
    public RealEmbedding embedding() {
        return embedding;
    }

    /** Returns the changes in the order made. A solution goes through them from the last to the first. */
    public List<Link> links() {
        return links;
    }

    /** Returns the first side whose cone was made smaller, which is the one whose optimal value is kept. */
    public Optional<Side> firstReducedSide() {
        return links.stream()
                .filter(link -> link.keeps(Side.PRIMAL) != link.keeps(Side.DUAL))
                .map(link -> link.keeps(Side.PRIMAL) ? Side.PRIMAL : Side.DUAL)
                .findFirst();
    }

    /** Returns the original's objective minus the current problem's. */
    public double offset() {
        return links.stream().mapToDouble(Link::offset).sum();
    }

    /** Returns the evidence for all the changes, of which one at least is a restriction. */
    Certificate certificate() {
        return Transforms.certificate(
                original(),
                links.stream().flatMap(link -> link.transforms().stream()).toList(),
                reading);
    }

    /** Returns whether each point of a side of the current problem lifts as it is, without a recovery. */
    public boolean keeps(Side side) {
        return links.stream().allMatch(link -> link.keeps(side));
    }

    /** Returns the original's point for one of such a side, in fractions and without any error. */
    public Witness liftExactly(Witness point) {
        Witness lifted = point;
        for (int k = links.size() - 1; k >= 0; k--) {
            lifted = links.get(k).exactly(lifted);
        }
        return lifted;
    }

    /** Does what {@link #liftExactly} does, in floating point. */
    public Witness lift(Witness point) {
        Witness lifted = point;
        for (int k = links.size() - 1; k >= 0; k--) {
            lifted = lifted instanceof SparseVector y
                    ? links.get(k).dual(y)
                    : links.get(k).primal((BlockMatrix) lifted);
        }
        return lifted;
    }
}
