package org.facialreduction.core.presolve;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Options;
import org.facialreduction.api.Problem;
import org.facialreduction.api.RealEmbedding;
import org.facialreduction.api.Reduction;
import org.facialreduction.api.Restatement;
import org.facialreduction.api.Side;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Transform;
import org.facialreduction.api.Verification;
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

    /** Returns the pipeline that changes nothing. A time limit counts from now. */
    public static Pipeline start(Backend backend, Problem problem) {
        long now = System.nanoTime();
        RealEmbedding embedding = RealEmbedding.of(problem.blocks());
        Origin origin = new Origin(new Kernels(backend), embedding.embed(problem), now);
        return new Pipeline(origin, List.of(), Certificate.Reading.DEFAULT, embedding);
    }

    /**
     * Returns the pipeline that a certificate lists, which it does not verify.
     *
     * @throws IllegalArgumentException if the certificate belongs to another problem, or its parts do not fit
     */
    public static Pipeline of(Backend backend, Problem problem, Certificate certificate) {
        if (!certificate.problem().equals(problem.fingerprint())) {
            throw new IllegalArgumentException("the certificate belongs to another problem");
        }
        if (certificate.before().stream().anyMatch(Restatement.class::isInstance)) {
            throw new IllegalArgumentException(
                    "the certificate is that of a solve which restated the problem; a lift needs that of a reduction");
        }
        Pipeline start = start(backend, problem);
        return start.then(start.embedding.embed(certificate, ""));
    }

    /** Merges each x⁺ − x⁻ into a free variable, if there are any. */
    public Pipeline merged() {
        List<Transform.Merge.Pair> pairs = OppositeColumns.of(problem());
        return pairs.isEmpty() ? this : with(merging(new Transform.Merge(pairs)), reading);
    }

    /** Reduces one side of the current problem, in what is left of the time limit. A certificate has one accuracy for all. */
    public Reduced reduced(Side side, Options options) {
        Options own = reading.accuracy().isPresent()
                ? options.withAccuracy(reading.accuracy().getAsDouble())
                : options;
        return after(Reducer.reduce(backend(), problem(), remaining(own).withSide(side)), own);
    }

    /**
     * Appends the reduction of one side of the current problem. The result holds it as it was taken.
     *
     * <p>Round-off shows by a gap in a row's sizes, and a face can leave such a gap in data that had none. A reduction that
     * takes those entries for round-off is made again on the numbers as they are, if exact steps have led to them.
     *
     * @param options with the whole time limit, as for {@link #reduced}
     */
    private Reduced after(Reduction found, Options options) {
        if (found.verification().roundOffEntries() > 0
                && options.accuracy().isEmpty()
                && firstReducedSide().isPresent()
                && Reducer.isGraded(original())) {
            Reduced strict = reduced(found.side(), options.withAccuracy(0));
            Verification whole =
                    Evidence.verify(backend(), original(), strict.pipeline.certificate(), OptionalDouble.empty());
            if (whole.accepted()) {
                return strict;
            }
        }
        return then(problem(), found);
    }

    /** Appends the transforms of a certificate of the current problem, unchecked. Its faces must keep the embedding. */
    public Pipeline then(Certificate certificate) {
        return then(certificate.transforms(), certificate.reading());
    }

    /** The same for some transforms alone. */
    public Pipeline then(List<Transform> transforms) {
        return then(transforms, reading);
    }

    private Pipeline then(List<Transform> transforms, Certificate.Reading how) {
        Pipeline longer = this;
        for (Iterator<Transform> rest = transforms.iterator(); rest.hasNext(); ) {
            Transform next = rest.next();
            Link link;
            if (next instanceof Transform.Merge merge) {
                link = longer.merging(merge);
            } else if (next instanceof Transform.Redundancy redundancy) {
                link = longer.dropping(redundancy);
            } else if (next instanceof Transform.Restriction restriction
                    && rest.hasNext()
                    && rest.next() instanceof Certificate.Substitution substitution) {
                Replay replay = Replay.of(backend(), longer.problem(), List.of(restriction, substitution));
                link = new Restricting(
                        origin.kernels, longer.problem(), restriction, substitution, replay.problem(), replay.offset());
            } else {
                throw new IllegalArgumentException(
                        "the certificate is damaged; a substitution must follow each restriction, and nothing else");
            }
            longer = longer.with(link, how);
        }
        return longer;
    }

    private Link dropping(Transform.Redundancy redundancy) {
        return new Dropping(
                problem(),
                redundancy,
                Replay.of(backend(), problem(), List.of(redundancy)).problem());
    }

    private Link merging(Transform.Merge merge) {
        return new Merging(
                problem(),
                merge,
                Replay.of(backend(), problem(), List.of(merge)).problem());
    }

    private Pipeline with(Link link, Certificate.Reading how) {
        List<Link> longer = new ArrayList<>(links);
        longer.add(link);
        return new Pipeline(
                origin,
                List.copyOf(longer),
                how,
                embedding.afterReal(link.transforms().get(0)));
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

    /** Appends the reduction of one side of the current problem, or of one that has its numbers in full. */
    public Reduced then(Problem stated, Reduction found) {
        Reduction reduction = ComplexResults.rebase(backend(), embedding, stated, found);
        return new Reduced(reduction, then(reduction.certificate()));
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
