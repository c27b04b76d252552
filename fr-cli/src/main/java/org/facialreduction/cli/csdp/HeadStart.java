package org.facialreduction.cli.csdp;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Block;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Face;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.api.Solution;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Status;
import org.facialreduction.core.ExactPoints;
import org.facialreduction.core.FacialReduction;
import org.facialreduction.io.SolutionFile;
import org.facialreduction.spi.Backend;

/**
 * Runs the end of a call, from the checker to the solution file, on a toy problem. Most of a tiny run goes into the JVM's
 * linking of code at its first use; so another core does this while the real problem is still being reduced.
 */
final class HeadStart implements Runnable {
    private final Backend backend;

    private HeadStart(Backend backend) {
        this.backend = backend;
    }

    static void begin(Backend backend) {
        if (Runtime.getRuntime().availableProcessors() > 1) {
            Thread thread = new Thread(new HeadStart(backend), "fr-head-start");
            thread.setDaemon(true);
            thread.start();
        }
    }

    @Override
    public void run() {
        try {
            rehearse(backend);
        } catch (IOException | RuntimeException | Error e) {
            // The real run meets the same failure, and reports it.
        }
    }

    /** Takes the LMI [1 − y₁, −y₂; −y₂, 0] ⪰ 0, whose face is the first corner, and returns whether all was accepted. */
    static boolean rehearse(Backend backend) throws IOException {
        Problem.Builder lmi =
                Problem.builder(Block.semidefinite(2)).fix(0, 0, 0, 0).fix(0, 0, 1, 0);
        Problem problem = lmi.minimize(lmi.matrix().add(0, 0, 0, 1).build()).build();
        Basis corner = Basis.builder(2, 1).add(0, 0, 1).build();
        SparseVector origin = SparseVector.of(0, 0);
        Certificate certificate = new Certificate(
                problem.fingerprint(),
                Side.DUAL,
                Status.REDUCED,
                List.of(new Certificate.Step(lmi.matrix().add(0, 1, 1, 1).build(), Map.of(0, corner))),
                new Face(List.of(corner)),
                Optional.of(origin),
                new Certificate.Substitution(origin, List.of(SparseVector.of(1, 0)), Optional.of(List.of())));
        boolean accepted =
                FacialReduction.on(backend).verify(problem, certificate).accepted();
        Solution solution = ExactPoints.shortDualPoint(problem, certificate).orElseThrow();
        SolutionFile.write(
                Measures.of(problem, solution, backend)
                        .answer(Verdict.SOLVED, "")
                        .solution(),
                problem,
                OutputStream.nullOutputStream());
        return accepted;
    }
}
