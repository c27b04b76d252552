package org.facialreduction.core;

import java.util.List;
import java.util.Objects;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Options;
import org.facialreduction.api.Problem;
import org.facialreduction.api.RealEmbedding;
import org.facialreduction.api.Reduction;
import org.facialreduction.api.Solution;
import org.facialreduction.api.Status;
import org.facialreduction.api.Transform;
import org.facialreduction.api.Verification;
import org.facialreduction.check.Checker;
import org.facialreduction.check.Form;
import org.facialreduction.check.Replay;
import org.facialreduction.core.face.Evidence;
import org.facialreduction.core.plan.Forms;
import org.facialreduction.core.presolve.BothSides;
import org.facialreduction.core.presolve.ComplexResults;
import org.facialreduction.core.presolve.Pipeline;
import org.facialreduction.spi.Backend;

/**
 * Solves a semidefinite program, finds its minimal face, checks certificates, and lifts solutions.
 *
 * <pre>{@code
 * OptionalDouble optimum = FacialReduction.create().solve(problem).value();
 * Reduction reduction = FacialReduction.create().reduce(problem);
 * Problem smaller = reduction.reducedProblem();
 * }</pre>
 *
 * <p>Nothing is claimed that the checker has not accepted: exactly where data and certificate are rational, and
 * otherwise up to a relative backward error of 1e-12. Where that fails the status is {@link Status#UNDECIDED}. An
 * instance is immutable, and serves any number of threads.
 */
public final class FacialReduction {
    /** A step of the path holds about this many dense matrices. */
    private static final int PATH_MATRICES = 24;

    /** An entry of the data is a key and a value, and is held four times. */
    private static final int BYTES_PER_ENTRY = 4 * (Long.BYTES + Double.BYTES);

    private final Backend backend;

    private FacialReduction(Backend backend) {
        this.backend = backend;
    }

    /**
     * Returns an instance on the fastest backend that loads.
     *
     * @throws org.facialreduction.spi.BackendUnavailableException if there is none
     */
    public static FacialReduction create() {
        return on(Backends.preferred());
    }

    /** Returns an instance on this backend. */
    public static FacialReduction on(Backend backend) {
        return new FacialReduction(Objects.requireNonNull(backend));
    }

    /** Returns the backend. */
    public Backend backend() {
        return backend;
    }

    /** Reduces a problem with the {@linkplain Options#defaults() default options}. */
    public Reduction reduce(Problem problem) {
        return reduce(problem, Options.defaults());
    }

    /**
     * Reduces a problem. If the side is chosen automatically and both are strictly feasible, the result is the primal's.
     *
     * @throws java.util.concurrent.CancellationException if the thread is interrupted, whose flag stays set
     */
    public Reduction reduce(Problem problem, Options options) {
        return options.bothSides()
                ? BothSides.reduce(backend, problem, options)
                : ComplexResults.reduce(backend, problem, options);
    }

    /** Solves a problem with the {@linkplain Options#defaults() default options}: for its primal side, to 1e-8. */
    public SolveResult solve(Problem problem) {
        return solve(problem, Options.defaults());
    }

    /**
     * Solves a problem, reducing its sides and adding digits where they need it. The status and the bounds are the
     * checker's. At the time limit, or if the thread is interrupted, whose flag stays set, it returns the best point and the
     * bounds so far.
     */
    public SolveResult solve(Problem problem, Options options) {
        return ComplexResults.restore(backend, problem, Forms.solve(backend, problem, options));
    }

    /** Checks a certificate against a problem. A certificate that is wrong in any way is rejected, not thrown at. */
    public Verification verify(Problem problem, Certificate certificate) {
        return verify(problem, certificate, Options.defaults());
    }

    /** Checks a certificate for data of the options' {@linkplain Options#accuracy accuracy}, which it cannot loosen. */
    public Verification verify(Problem problem, Certificate certificate, Options options) {
        return Evidence.verify(backend, problem, certificate, options.accuracy());
    }

    /**
     * Rebuilds the {@linkplain Reduction#reducedProblem() reduced problem} from a certificate, which it does not verify.
     *
     * @throws IllegalArgumentException if the certificate belongs to another problem, or its parts do not fit
     */
    public Problem reducedProblem(Problem problem, Certificate certificate) {
        return Replay.of(backend, problem, certificate).problem();
    }

    /** Returns the condition that a given problem is one that was {@linkplain #reducedProblem rebuilt}, up to rounding. */
    public static Verification.Condition compare(Problem rebuilt, Problem given) {
        return Checker.compare(rebuilt, given);
    }

    /**
     * Turns a solution of the reduced problem that a certificate describes into one of the original. The certificate is
     * not verified, but the result's errors are measured against the original problem alone.
     *
     * <p>The side that was reduced lifts exactly. The other side's matrix is at first positive semidefinite only on the
     * face. It is mended by walking back along the chain of exposing vectors, which leaves its objective as it is. That
     * cannot succeed when this side's optimum is not attained, as is common without Slater's condition; the {@linkplain
     * LiftedSolution#recovery() result} says how it went.
     *
     * @throws IllegalArgumentException if the certificate is another problem's or proves infeasibility, or if the
     *     solution does not have the reduced problem's shape
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    public LiftedSolution lift(Problem problem, Certificate certificate, Solution solution) {
        if (!certificate.problem().equals(problem.fingerprint())) {
            throw new IllegalArgumentException("the certificate belongs to another problem");
        }
        RealEmbedding embedding = RealEmbedding.of(problem.blocks());
        List<Transform> transforms = embedding.embed(certificate, "").transforms();
        Form form = Form.of(embedding.embed(problem), certificate.reading(), transforms);
        Pipeline pipeline = Pipeline.of(
                backend,
                form.transforms().isEmpty() ? problem : form.problem(),
                transforms.subList(form.transforms().size(), transforms.size()),
                certificate.reading());
        if (certificate.status() == Status.INFEASIBLE) {
            throw new IllegalArgumentException(
                    "the certificate proves the problem infeasible: it has no solution to lift");
        }
        DimacsErrors.requireShape(pipeline.embedding().restore(pipeline.problem()), solution, "the reduced ");
        try {
            return new Lift(backend, problem, form, pipeline, certificate, solution).judge();
        } catch (ArithmeticException e) {
            throw new IllegalArgumentException("the solution's numbers are too large to work with", e);
        }
    }

    /**
     * Returns about the least memory, in bytes, with which this problem can be reduced by a path: the heap, and the copy
     * of the Schur complement that a native backend factorises.
     */
    public static long estimateMemory(Problem problem) {
        double area = 0;
        for (Block block : problem.blocks()) {
            area += block.isDiagonal() ? 2.0 * block.size() : (double) block.size() * block.size();
        }
        double entries = problem.objective().entryCount();
        for (BlockMatrix constraint : problem.constraints()) {
            entries += constraint.entryCount();
        }
        double m = problem.constraints().size();
        double schurAndFactor = 2 * m * m;
        return (long) (Double.BYTES * (PATH_MATRICES * area + schurAndFactor) + BYTES_PER_ENTRY * entries);
    }
}
