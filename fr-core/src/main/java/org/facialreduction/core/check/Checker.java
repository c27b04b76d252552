package org.facialreduction.core.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Status;
import org.facialreduction.api.Verification;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/** Checks a certificate against its problem, from the data alone: the shape, the chain, the face, then the point. */
public final class Checker {
    private final Backend backend;
    private final Problem problem;
    private final Certificate certificate;
    private final Units units;
    private final int[] cones;
    private final List<Verification.Condition> conditions = new ArrayList<>();
    private int exactSteps;
    private int soundSteps;

    /**
     * The outcome.
     *
     * @param soundSteps the number of steps, from the first, that hold
     */
    public record Report(Verification verification, int soundSteps) {}

    private Checker(Backend backend, Problem problem, Units units, Certificate certificate) {
        this.backend = backend;
        this.problem = problem;
        this.certificate = certificate;
        this.units = units;
        cones = cones(problem);
    }

    private static int[] cones(Problem problem) {
        return IntStream.range(0, problem.blocks().size())
                .filter(b -> problem.blocks().get(b).isCone())
                .toArray();
    }

    /** Throws {@link IllegalArgumentException} unless the certificate is of this problem and has the right shape. */
    public static void requireFit(Problem problem, Certificate certificate) {
        if (!certificate.problem().equals(problem.fingerprint())) {
            throw new IllegalArgumentException("the certificate belongs to another problem");
        }
        Optional<String> fault = new Shape(problem, certificate, cones(problem)).fault();
        if (fault.isPresent()) {
            throw new IllegalArgumentException("the certificate is damaged; it must hold that " + fault.get());
        }
    }

    /** Checks a certificate in the units of its problem and side. */
    public static Report check(Backend backend, Problem problem, Units units, Certificate certificate) {
        Checker checker = new Checker(backend, problem, units, certificate);
        try {
            checker.run();
        } catch (ArithmeticException | IllegalArgumentException e) {
            checker.require("its linear algebra can be done: " + e.getMessage(), false);
        }
        int steps = certificate.chain().size();
        return new Report(
                new Verification(checker.conditions, steps > 0 && checker.exactSteps == steps), checker.soundSteps);
    }

    static boolean provesEmpty(Certificate certificate, int step) {
        return certificate.status() == Status.INFEASIBLE
                && step == certificate.chain().size() - 1;
    }

    private void run() {
        if (!require(
                "the certificate belongs to this problem", certificate.problem().equals(problem.fingerprint()))) {
            return;
        }
        Optional<String> fault = new Shape(problem, certificate, cones).fault();
        if (!require(fault.orElse("its parts fit the problem and each other"), fault.isEmpty())) {
            return;
        }
        if (!certificate.chain().isEmpty() && !checkChain()) {
            return;
        }
        if (certificate.status() == Status.INFEASIBLE) {
            return;
        }
        FaceMap face = new FaceMap(problem.blocks(), certificate.face(), certificate.side(), units);
        if (certificate.side() == Side.DUAL && !certificate.chain().isEmpty() && !checkSubstitution(face)) {
            return;
        }
        if (certificate.status() != Status.UNDECIDED) {
            record(new InteriorPoint(backend, problem, units, face)
                    .check(certificate.interiorPoint().orElseThrow()));
        }
    }

    /** The reduced LMI is a submatrix of the slack, and so must keep the slack in the face's span. A random z tests all. */
    private boolean checkSubstitution(FaceMap face) {
        Certificate.Substitution substitution = certificate.substitution();
        double[] y = substitution.origin().toArray();
        double size = Math.hypot(units.objectiveNorm(), size(substitution.origin()));
        SplittableRandom random = new SplittableRandom(1);
        for (SparseVector direction : substitution.directions()) {
            double z = size(direction) == 0 ? 0 : random.nextDouble(1, 2) * (size == 0 ? 1 : size) / size(direction);
            for (int e = 0; e < direction.entryCount(); e++) {
                y[direction.index(e)] += z * direction.value(e);
            }
        }
        Matrix[] slack = Dense.slack(problem, SparseVector.of(y), units);
        double error = Dense.ratio(Dense.norm(face.offFace(slack)), Math.hypot(size, size(SparseVector.of(y))));
        return record(
                List.of(new Verification.Condition("the substitution stays on the face", error, Limits.DEPENDENT)));
    }

    private double size(SparseVector y) {
        return Dense.size(y, units);
    }

    private boolean checkChain() {
        ExactChain exact = new ExactChain(problem, cones);
        FloatingChain floating = new FloatingChain(backend, problem, certificate.side(), units, cones);
        for (Certificate.Step step : certificate.chain()) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("the check was interrupted");
            }
            String name = "step " + (soundSteps + 1);
            boolean last = provesEmpty(certificate, soundSteps);
            if (exactSteps == soundSteps && exact.take(step, last)) {
                floating.skip(step);
                exactSteps++;
                require(name + (last ? " leaves no point" : " exposes the next face") + " (exact)", true);
            } else if (!record(floating.take(name, step, last))) {
                return false;
            }
            soundSteps++;
        }
        if (exactSteps == soundSteps && exact.endsIn(certificate.face())) {
            return require("the basis is where the chain ends (exact)", true);
        }
        exactSteps = 0;
        return record(List.of(new Verification.Condition(
                "the basis is where the chain ends (angle)",
                floating.distanceTo(certificate.face()),
                Limits.BACKWARD_ERROR)));
    }

    private boolean require(String description, boolean holds) {
        return record(List.of(new Verification.Condition(description, holds ? 0 : 1, 0)));
    }

    private boolean record(List<Verification.Condition> measured) {
        conditions.addAll(measured);
        return measured.stream().allMatch(Verification.Condition::holds);
    }
}
