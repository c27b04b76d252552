package org.facialreduction.core.plan;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.NotFiniteException;
import org.facialreduction.api.Options;
import org.facialreduction.api.PathStep;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.RealEmbedding;
import org.facialreduction.api.Side;
import org.facialreduction.api.SideResult;
import org.facialreduction.api.Solution;
import org.facialreduction.api.SolveStep;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Transform;
import org.facialreduction.check.Form;
import org.facialreduction.check.Transforms;
import org.facialreduction.core.DimacsErrors;
import org.facialreduction.core.SolveResult;
import org.facialreduction.core.face.Reducer;
import org.facialreduction.core.presolve.Balance;
import org.facialreduction.core.presolve.Presolve;
import org.facialreduction.core.presolve.lift.LongSolutions;
import org.facialreduction.core.presolve.lift.WayBack;
import org.facialreduction.spi.Backend;

/**
 * Solves a problem in its cheapest {@link Form}, and gives the result the problem's own terms. The {@link Plan} knows only that
 * form's sides, points and values.
 */
public final class Forms {
    /** A point that has drowned shows eight digits of a cone's units, so that a few new starts reach any that occur. */
    private static final int MOST_STARTS = 4;

    private final Backend backend;
    private final Problem problem;
    private final Options options;
    private final long start = System.nanoTime();
    private int steps;

    /** The units that the last start has asked for, if it was given up. */
    private Optional<Balance> wanted = Optional.empty();

    private Forms(Backend backend, Problem problem, Options options) {
        this.backend = backend;
        this.problem = problem;
        this.options = options;
    }

    /** Returns the result of the problem's real embedding. A distribution's tail is no round-off, unless an accuracy says so. */
    public static SolveResult solve(Backend backend, Problem problem, Options options) {
        boolean meant = options.accuracy().isEmpty() && Reducer.hasTail(problem);
        return new Forms(backend, problem, meant ? options.withAccuracy(0) : options).solve();
    }

    /** The same without a restatement, so that the certificate's faces and points are those of the problem itself. */
    public static SolveResult solveAsGiven(Backend backend, Problem problem, Options options) {
        Forms forms = new Forms(backend, problem, options);
        return forms.solve(Form.of(forms.real(), Certificate.Reading.of(options)), route -> true);
    }

    private Problem real() {
        return RealEmbedding.of(problem.blocks()).embed(problem);
    }

    private SolveResult solve() {
        Certificate.Reading reading = Certificate.Reading.of(options);
        Balance balance = Balance.of(Presolve.of(real(), reading, this::isInTime));
        Form form = balance.form();
        SolveResult result = solve(form, whileBalanced(balance));
        for (int starts = 2; wanted.isPresent() && isOpen(result); starts++) {
            balance = wanted.get();
            wanted = Optional.empty();
            form = balance.form();
            result = better(solve(form, starts < MOST_STARTS ? whileBalanced(balance) : route -> true), result);
        }
        if (isOpen(result) && !form.transforms().isEmpty() && Costs.isCheap(form.given())) {
            result = better(solve(Form.of(form.given(), reading), route -> true), result);
        }
        return result;
    }

    /** A route is given up once its solver has ended, undecided, at a point that asks for other units. */
    private Predicate<Route> whileBalanced(Balance balance) {
        return route -> {
            if (wanted.isEmpty()
                    && !balance.isEmpty()
                    && route.faces.emptiness().isEmpty()) {
                wanted = route.found()
                        .filter(found -> found.pair()
                                .x()
                                .blocks()
                                .equals(route.faces.problem().blocks()))
                        .flatMap(found -> balance.at((BlockMatrix)
                                route.faces.pipeline().lift(found.pair().x())));
            }
            return wanted.isEmpty();
        };
    }

    private boolean isOpen(SolveResult result) {
        return !result.status().isDecided() && isInTime();
    }

    /** Returns the later result, unless it is undecided and the earlier one says more. */
    private SolveResult better(SolveResult later, SolveResult earlier) {
        boolean worse = later.bounds().width() > earlier.bounds().width()
                || (later.value().isEmpty() && earlier.value().isPresent());
        return later.status().isDecided() || !worse ? later : earlier;
    }

    private Optional<Duration> left() {
        return options.timeLimit()
                .map(limit -> limit.minusNanos(System.nanoTime() - start))
                .map(left -> left.isNegative() ? Duration.ZERO : left);
    }

    private boolean isInTime() {
        return !Thread.currentThread().isInterrupted()
                && left().filter(Duration::isZero).isEmpty();
    }

    private SolveResult solve(Form form, Predicate<Route> worthwhile) {
        int before = steps;
        Options own = left().map(options::withTimeLimit)
                .orElse(options)
                .withSide(form.side(options.side().orElse(Side.PRIMAL)))
                .withObjectiveConstant(form.constant(options.objectiveConstant()))
                .withListener(step -> options.listener()
                        .accept(new PathStep(
                                form.side(step.side()),
                                step.pass(),
                                step.iteration(),
                                step.alpha(),
                                step.eigenvalues())))
                .withSolveListener(step -> options.solveListener().accept(lift(form, step, before)));
        SolveResult result =
                Plan.solve(backend, form.transforms().isEmpty() ? problem : form.problem(), form, own, worthwhile);
        steps += result.iterations();
        return lift(form, result);
    }

    private static SolveStep lift(Form form, SolveStep step, int before) {
        double offset = form.lift(Rational.ZERO).doubleValue();
        return form.side(Side.PRIMAL) == Side.PRIMAL
                ? new SolveStep(
                        before + step.iteration(),
                        offset + step.primalObjective(),
                        offset + step.dualObjective(),
                        step.primalError(),
                        step.dualError(),
                        step.gap())
                : new SolveStep(
                        before + step.iteration(),
                        offset - step.dualObjective(),
                        offset - step.primalObjective(),
                        step.dualError(),
                        step.primalError(),
                        step.gap());
    }

    private SolveResult lift(Form form, SolveResult result) {
        boolean same = form.transforms().isEmpty();
        Optional<Solution> solution = same
                ? result.solution()
                : result.solution().flatMap(pair -> finite(() -> lift(form, pair, result.digits())));
        return new SolveResult(
                same ? result.asked() : lift(form, result.asked()),
                same ? result.other() : lift(form, result.other()),
                solution,
                same
                        ? result.errors()
                        : solution.flatMap(pair -> finite(() -> DimacsErrors.of(form.given(), pair, backend))),
                steps,
                result.digits(),
                result.engine(),
                result.roundOffEntries(),
                result.asWritten().map(form::lift));
    }

    /** Returns the given problem's pair for a form's. */
    public static Solution lift(Form form, Solution pair) {
        return form.transforms().isEmpty() ? pair : lift(form, pair, Delivery.DOUBLE);
    }

    private static Solution lift(Form form, Solution pair, int digits) {
        boolean kept = form.side(Side.PRIMAL) == Side.PRIMAL;
        BlockMatrix x = (BlockMatrix) form.lift(kept ? pair.x() : pair.y());
        SparseVector y = (SparseVector) form.lift(kept ? pair.y() : pair.x());
        return digits > Delivery.DOUBLE
                ? new Solution(x, y, LongSolutions.slack(form.given(), y, digits))
                : WayBack.pair(form.given(), x, y);
    }

    private SideResult lift(Form form, SideResult result) {
        Optional<Rational> value = result.longValue().map(form::lift);
        return new SideResult(
                form.side(result.side()),
                result.status(),
                value.stream().mapToDouble(Rational::doubleValue).findAny(),
                result.attained(),
                result.infeasibility(),
                result.farkas().flatMap(proof -> finite(() -> Farkas.lift(form, proof))),
                result.certificate().map(certificate -> lift(form, certificate)),
                result.reason(),
                form.lift(result.bounds()),
                result.proof(),
                result.backwardError(),
                value);
    }

    private Certificate lift(Form form, Certificate of) {
        Certificate.Answer answer = of.answer().orElseThrow();
        List<Transform> transforms = new ArrayList<>(form.transforms());
        transforms.addAll(of.transforms());
        return Transforms.certificate(form.given(), transforms, of.reading())
                .with(new Certificate.Answer(
                        form.side(answer.side()),
                        answer.status(),
                        answer.tolerance(),
                        options.objectiveConstant(),
                        answer.point().map(form::lift),
                        answer.alternative()));
    }

    /** A point that the checker has not seen may overflow on its way back. */
    private static <T> Optional<T> finite(Supplier<T> lifted) {
        try {
            return Optional.of(lifted.get());
        } catch (ArithmeticException | NotFiniteException e) {
            return Optional.empty();
        }
    }
}
