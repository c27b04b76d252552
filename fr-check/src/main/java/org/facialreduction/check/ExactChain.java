package org.facialreduction.check;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.facialreduction.api.Basis;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Face;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;
import org.facialreduction.api.SparseVector;

/**
 * Follows a chain in rational arithmetic, for as long as its steps hold exactly. A step that does not is no error
 * here: it and all after it are left to {@link FloatingChain}.
 */
final class ExactChain {
    private final ExactProblem problem;
    private final int[] blockOfCone;

    /** By block: the face so far, and its basis where that is not the identity. */
    private final Cone[] faces;

    private final Map<Integer, RationalMatrix> bases = new HashMap<>();

    ExactChain(ExactProblem problem, Side side, int[] blockOfCone) {
        this.problem = problem;
        this.blockOfCone = blockOfCone;
        faces = new Cone[problem.cones.length];
        Arrays.setAll(faces, b -> problem.cones[b].on(side).face(problem.cones[b].rank(side)));
    }

    /** Takes the step if it holds exactly. */
    boolean take(Certificate.Step step, boolean provesEmpty) {
        Optional<ExactProblem.Combination> exposing = step.exposingVector() instanceof SparseVector y
                ? Optional.of(problem.combine(y, false))
                : dual((BlockMatrix) step.exposingVector());
        if (exposing.isEmpty() || exposing.get().value().signum() != (provesEmpty ? -1 : 0)) {
            return false;
        }
        Map<Integer, RationalMatrix> w = exposing.get().blocks();
        Map<Integer, RationalMatrix> kernels = new HashMap<>();
        for (Map.Entry<Integer, Basis> entry : step.kernels().entrySet()) {
            int block = blockOfCone[entry.getKey()];
            Optional<int[]> pivots = entry.getValue().pivots();
            if (pivots.isEmpty() || !w.containsKey(block)) {
                return false;
            }
            RationalMatrix kernel = RationalMatrix.of(entry.getValue());
            if (!faces[block].exposes(
                    bases.containsKey(block) ? onFace(block, w.remove(block)) : w.remove(block),
                    kernel,
                    pivots.get())) {
                return false;
            }
            kernels.put(block, kernel);
        }
        if (!w.entrySet().stream()
                .allMatch(rest -> onFace(rest.getKey(), rest.getValue()).isZero())) {
            return false;
        }
        kernels.forEach((block, kernel) -> bases.merge(block, kernel, RationalMatrix::times));
        step.kernels().forEach((k, kernel) -> faces[blockOfCone[k]] = faces[blockOfCone[k]].face(kernel.columns()));
        return true;
    }

    /** Returns whether the steps taken end in exactly what these bases span, which have the ranks that they leave. */
    boolean endsIn(Face claimed) {
        return IntStream.range(0, blockOfCone.length).allMatch(k -> {
            RationalMatrix basis = bases.get(blockOfCone[k]);
            if (basis == null) {
                return true;
            }
            Basis given = claimed.bases().get(k);
            RationalMatrix onPivots = RationalMatrix.selection(
                            given.rows(), given.pivots().orElseThrow())
                    .transpose()
                    .times(basis);
            return basis.isEqualTo(RationalMatrix.of(given).times(onPivots));
        });
    }

    private RationalMatrix onFace(int block, RationalMatrix w) {
        RationalMatrix basis = bases.get(block);
        Cone cone = problem.cones[block];
        return w.through(
                cone,
                basis != null
                        ? basis
                        : RationalMatrix.selection(
                                cone.size(),
                                IntStream.range(0, faces[block].size()).toArray()));
    }

    /** Returns W and ⟨C, W⟩; nothing if A(W) is not zero. */
    private Optional<ExactProblem.Combination> dual(BlockMatrix w) {
        IntFunction<Rational> products = problem.products(w);
        return IntStream.range(0, problem.rowCount)
                        .allMatch(i -> products.apply(i).signum() == 0)
                ? Optional.of(new ExactProblem.Combination(
                        problem.blocks(ExactProblem.entries(w)), products.apply(problem.rowCount)))
                : Optional.empty();
    }
}
