package org.facialreduction.core.presolve;

import java.time.Duration;
import java.util.Optional;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Options;
import org.facialreduction.api.Problem;
import org.facialreduction.api.RealEmbedding;
import org.facialreduction.api.Reduction;
import org.facialreduction.api.SideResult;
import org.facialreduction.api.Solution;
import org.facialreduction.api.Verification;
import org.facialreduction.check.Checker;
import org.facialreduction.check.Replay;
import org.facialreduction.core.DimacsErrors;
import org.facialreduction.core.SolveResult;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.face.Reducer;
import org.facialreduction.core.sparse.CheckersTools;
import org.facialreduction.spi.Backend;

/** Gives the results on a problem's {@link RealEmbedding} the problem's own terms. A real problem's pass unchanged. */
public final class ComplexResults {
    private ComplexResults() {}

    /** Reduces a problem that may have Hermitian blocks, on one side or as the options choose. */
    public static Reduction reduce(Backend backend, Problem problem, Options options) {
        RealEmbedding embedding = RealEmbedding.of(problem.blocks());
        Problem real = embedding.embed(problem);
        return restore(
                backend,
                problem,
                rebase(new Kernels(backend), embedding, real, Reducer.reduce(backend, real, options)));
    }

    /** Returns a reduction of the embedding whose bases are embeddings too, so that its reduced problem is one. */
    static Reduction rebase(Kernels kernels, RealEmbedding embedding, Problem real, Reduction found) {
        if (!embedding.isNeeded()) {
            return found;
        }
        Backend backend = kernels.backend();
        String failure;
        try {
            Certificate certificate =
                    new ComplexFaces(kernels, embedding, found.verification().exact()).rebase(found.certificate());
            Verification verification = Checker.verify(
                    CheckersTools.of(backend),
                    real,
                    certificate,
                    certificate.reading().accuracy());
            if (verification.accepted()) {
                Replay replay = Replay.of(backend, real, certificate);
                return new Restated(found, real, certificate, verification, replay, Optional.empty());
            }
            failure = "this does not hold: "
                    + verification.firstFailure().orElseThrow().description();
        } catch (IllegalArgumentException e) {
            failure = String.valueOf(e.getMessage());
        }
        Certificate nothing = Reducer.reduce(
                        backend, real, Options.defaults().withSide(found.side()).withTimeLimit(Duration.ZERO))
                .certificate();
        return new Restated(
                found,
                real,
                nothing,
                Checker.verify(
                        CheckersTools.of(backend),
                        real,
                        nothing,
                        nothing.reading().accuracy()),
                Replay.of(backend, real, nothing),
                Optional.of("the face that was found has no complex basis (" + failure + ")"));
    }

    /** Returns the complex problem's reduction, for one that was {@linkplain #rebase rebased}. */
    static Reduction restore(Backend backend, Problem problem, Reduction real) {
        RealEmbedding embedding = RealEmbedding.of(problem.blocks());
        if (!embedding.isNeeded()) {
            return real;
        }
        Certificate certificate = embedding.restore(real.certificate(), problem.fingerprint());
        Replay replay = Replay.of(backend, problem, certificate);
        return new Restated(real, problem, certificate, real.verification(), replay, Optional.empty());
    }

    /** Returns the complex problem's result, for one of a {@link Pipeline} that started from it. */
    public static SolveResult restore(Backend backend, Problem problem, SolveResult real) {
        RealEmbedding embedding = RealEmbedding.of(problem.blocks());
        if (!embedding.isNeeded()) {
            return real;
        }
        Optional<Solution> solution = real.solution().map(embedding::restore);
        return new SolveResult(
                restore(embedding, problem, real.asked()),
                restore(embedding, problem, real.other()),
                solution,
                solution.map(pair -> DimacsErrors.of(problem, pair, backend)),
                real.iterations(),
                real.digits(),
                real.engine(),
                real.roundOffEntries(),
                real.asWritten());
    }

    private static SideResult restore(RealEmbedding embedding, Problem problem, SideResult real) {
        return new SideResult(
                real.side(),
                real.status(),
                real.value(),
                real.attained(),
                real.infeasibility(),
                real.farkas().map(ray -> ray instanceof BlockMatrix x ? embedding.restorePoint(x) : ray),
                real.certificate().map(certificate -> embedding.restore(certificate, problem.fingerprint())),
                real.reason(),
                real.bounds(),
                real.proof(),
                real.backwardError(),
                real.longValue());
    }
}
