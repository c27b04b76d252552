package org.facialreduction.core.transform;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Options;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Reduction;
import org.facialreduction.api.Side;
import org.facialreduction.api.Status;
import org.facialreduction.api.Transform;
import org.facialreduction.check.Replay;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.reduce.Reducer;
import org.facialreduction.spi.Backend;

/**
 * A problem and the changes made to it so far. Each method that adds one returns a longer pipeline and leaves this as it
 * is, so that two orders of reduction can share a beginning.
 */
public final class Pipeline {
    /** The claim that a certificate leads with, where it has several. */
    private static final List<Status> WEIGHTIEST_FIRST =
            List.of(Status.INFEASIBLE, Status.UNDECIDED, Status.REDUCED, Status.STRICTLY_FEASIBLE);

    private final Kernels kernels;
    private final Problem original;
    private final List<Link> links;
    private final Certificate.Reading reading;
    private final long started;

    /**
     * One more reduction.
     *
     * @param reduction that of the problem before it, with its own certificate
     * @param pipeline the longer pipeline; if the side is empty, it has the proof and the same problem
     */
    public record Reduced(Reduction reduction, Pipeline pipeline) {}

    private Pipeline(Kernels kernels, Problem original, List<Link> links, Certificate.Reading reading, long started) {
        this.kernels = kernels;
        this.original = original;
        this.links = links;
        this.reading = reading;
        this.started = started;
    }

    /** Returns the pipeline that changes nothing. A time limit counts from now. */
    public static Pipeline start(Backend backend, Problem problem) {
        return new Pipeline(new Kernels(backend), problem, List.of(), Certificate.Reading.DEFAULT, System.nanoTime());
    }

    /** Merges each x⁺ − x⁻ into a free variable, if there are any. */
    public Pipeline merged() {
        List<Transform.Merge.Pair> pairs = OppositeColumns.of(problem());
        return pairs.isEmpty() ? this : with(new Merging(problem(), new Transform.Merge(pairs)), reading);
    }

    /** Reduces one side of the current problem, in what is left of the time limit. */
    public Reduced reduced(Side side, Options options) {
        Reduction reduction =
                Reducer.reduce(kernels.backend(), problem(), remaining(options).withSide(side));
        Certificate certificate = reduction.certificate();
        List<Transform> pair = certificate.transforms();
        Link link = new Restricting(
                kernels,
                problem(),
                (Transform.Restriction) pair.get(0),
                certificate.substitution(),
                reduction.reducedProblem());
        return new Reduced(reduction, with(link, certificate.reading()));
    }

    /** Appends the transforms of a certificate that fits the current problem. It does not check them. */
    public Pipeline then(Certificate certificate) {
        Pipeline longer = this;
        for (Iterator<Transform> rest = certificate.transforms().iterator(); rest.hasNext(); ) {
            Problem source = longer.problem();
            Transform next = rest.next();
            if (next instanceof Transform.Merge merge) {
                longer = longer.with(new Merging(source, merge), certificate.reading());
            } else {
                Transform.Restriction r = (Transform.Restriction) next;
                Certificate.Substitution substitution = (Certificate.Substitution) rest.next();
                Problem result = Replay.of(kernels.backend(), source, List.of(r, substitution))
                        .problem();
                longer = longer.with(new Restricting(kernels, source, r, substitution, result), certificate.reading());
            }
        }
        return longer;
    }

    private Pipeline with(Link link, Certificate.Reading how) {
        List<Link> longer = new ArrayList<>(links);
        longer.add(link);
        return new Pipeline(kernels, original, List.copyOf(longer), how, started);
    }

    /** Returns the options with the time that has passed since the start taken off their limit. */
    public Options remaining(Options options) {
        return options.timeLimit()
                .map(limit -> limit.minusNanos(System.nanoTime() - started))
                .map(left -> options.withTimeLimit(left.isNegative() ? Duration.ZERO : left))
                .orElse(options);
    }

    /** Returns the problem as it was given. */
    public Problem original() {
        return original;
    }

    /** Returns the problem after all the changes. */
    public Problem problem() {
        return links.isEmpty() ? original : links.get(links.size() - 1).result();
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
        Restricting main = links.stream()
                .filter(Restricting.class::isInstance)
                .map(Restricting.class::cast)
                .min(Comparator.comparingInt(
                        link -> WEIGHTIEST_FIRST.indexOf(link.restriction().status())))
                .orElseThrow();
        int at = links.indexOf(main);
        Transform.Restriction claim = main.restriction();
        return new Certificate(
                original.fingerprint(),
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
