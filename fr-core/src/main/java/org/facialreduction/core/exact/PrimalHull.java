package org.facialreduction.core.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Witness;
import org.facialreduction.check.Elimination;
import org.facialreduction.check.ExactVector;

/** The R with A(VRVᵀ) = b. The unknowns are R's packed entries, of which the last is t = 1, and then the free variables. */
final class PrimalHull implements Hull {
    private final Homogeneous problem;
    private final ExactFace face;
    private final Elimination equations;
    private final ExactVector cost;

    /** The first free variable's entry in a matrix of the problem. */
    private final int firstFree;

    PrimalHull(Homogeneous problem, ExactFace face, Runnable checkpoint) {
        this.problem = problem;
        this.face = face;
        firstFree = problem.packing.entry(problem.t, problem.t) + 1;
        List<ExactVector> rows = new ArrayList<>(List.of(ExactFace.unit(face.to.entryCount() - 1)));
        for (ExactVector row : problem.rows) {
            checkpoint.run();
            rows.add(inUnknowns(face.to.functional(face.compress(row)), row));
        }
        equations = Elimination.of(rows, count(), work -> checkpoint.run());
        ExactVector c = problem.row(problem.problem.objective(), Rational.ZERO);
        cost = inUnknowns(face.to.functional(face.compress(c)), c);
    }

    private int count() {
        return face.to.entryCount() + problem.packing.entryCount() - firstFree;
    }

    /** Joins a matrix of the face and the free entries of one of the problem. */
    private ExactVector inUnknowns(ExactVector onFace, ExactVector whole) {
        ExactVector.Builder joined = new ExactVector.Builder().add(onFace, Rational.ONE);
        for (int k = whole.size() - 1; k >= 0 && whole.index(k) >= firstFree; k--) {
            joined.add(whole.index(k) - firstFree + face.to.entryCount(), whole.value(k));
        }
        return joined.build();
    }

    @Override
    public Rational[] unknowns(Witness point) {
        ExactVector x = problem.witness((BlockMatrix) point);
        return inUnknowns(face.select(x), x).dense(count());
    }

    @Override
    public Optional<Rational[]> project(Rational[] unknowns) {
        Rational[] values = ExactVector.zeros(problem.rows.size() + 1);
        values[0] = Rational.ONE;
        return equations.solve(values, unknowns);
    }

    @Override
    public boolean isInterior(Rational[] unknowns) {
        return face.to.isPositiveDefinite(unknowns, (products, digits) -> {});
    }

    @Override
    public Rational objective(Rational[] unknowns) {
        return cost.dot(unknowns);
    }

    @Override
    public BlockMatrix point(Rational[] unknowns) {
        int onFace = face.to.entryCount();
        ExactVector.Builder x = new ExactVector.Builder()
                .add(face.expand(ExactVector.of(Arrays.copyOf(unknowns, onFace))), Rational.ONE);
        for (int k = onFace; k < unknowns.length; k++) {
            x.add(k - onFace + firstFree, unknowns[k]);
        }
        return problem.matrix(x.build(), Rational.ONE);
    }
}
