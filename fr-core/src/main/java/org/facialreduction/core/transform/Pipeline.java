package org.facialreduction.core.transform;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Options;
import org.facialreduction.api.Problem;
import org.facialreduction.api.RealEmbedding;
import org.facialreduction.api.Reduction;
import org.facialreduction.api.Side;
import org.facialreduction.api.Status;
import org.facialreduction.api.Transform;
import org.facialreduction.api.Verification;
import org.facialreduction.check.Replay;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.reduce.Evidence;
import org.facialreduction.core.reduce.Reducer;
import org.facialreduction.spi.Backend;

/**
 * A problem and the changes made to it so far. Each method that adds one returns a longer pipeline and leaves this as it
 * is, so that two orders of reduction can share a beginning.
 *
 * <p>Its problems are real. One with Hermitian blocks is embedded at the start, and every change keeps that form.
 */
public final class Pipeline {
    /** The claim that a certificate leads with, where it has several. */
    private static final List<Status> WEIGHTIEST_FIRST =
            List.of(Status.INFEASIBLE, Status.UNDECIDED, Status.REDUCED, Status.STRICTLY_FEASIBLE);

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
    public Reduced after(Reduction found, Options options) {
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
        Reduction reduction = ComplexResults.rebase(backend(), embedding, problem(), found);
        Certificate certificate = reduction.certificate();
        Link link = new Restricting(
                origin.kernels,
                problem(),
                (Transform.Restriction) certificate.transforms().get(0),
                certificate.substitution(),
                reduction.reducedProblem(),
                reduction.objectiveOffset());
        return new Reduced(reduction, with(link, certificate.reading()));
    }

    /** Appends the transforms of a certificate of the current problem, unchecked. Its faces must keep the embedding. */
    public Pipeline then(Certificate certificate) {
        Pipeline longer = this;
        for (Iterator<Transform> rest = certificate.transforms().iterator(); rest.hasNext(); ) {
            Transform next = rest.next();
            Link link;
            if (next instanceof Transform.Merge merge) {
                link = longer.merging(merge);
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
            longer = longer.with(link, certificate.reading());
        }
        return longer;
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

    /**
     * Returns the evidence for all the changes. It leads with the restriction that proves a side empty; or else with the
     * first that is undecided, the first that shrinks the cone, or the first.
     *
     * @throws java.util.NoSuchElementException if no side has been looked at
     */
    public Certificate certificate() {
        int at = IntStream.range(0, links.size())
                .filter(k -> links.get(k) instanceof Restricting)
                .boxed()
                .min(Comparator.comparingInt(k -> WEIGHTIEST_FIRST.indexOf(
                        ((Restricting) links.get(k)).restriction().status())))
                .orElseThrow();
        Restricting main = (Restricting) links.get(at);
        Transform.Restriction claim = main.restriction();
        return new Certificate(
                original().fingerprint(),
                claim.side(),
                claim.status(),
                claim.chain(),
                claim.face(),
                claim.interiorPoint(),
                main.substitution(),
                transforms(links.subList(0, at)),
                transforms(links.subList(at + 1, links.size())),
                reading);
    }

    private static List<Transform> transforms(List<Link> links) {
        return links.stream().flatMap(link -> link.transforms().stream()).toList();
    }
}
