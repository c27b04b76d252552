package org.facialreduction.core.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Rational;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Witness;
import org.facialreduction.check.Elimination;
import org.facialreduction.check.ExactVector;

/** The y for which Z = C − A*(y) is in the span of a face. Z is linear in the unknowns, which are y and then the constant 1. */
final class DualHull implements Hull {
    private final Homogeneous problem;
    private final ExactFace face;
    private final int m;
    private final Elimination equations;
    private final int equationCount;

    DualHull(Homogeneous problem, ExactFace face, Runnable checkpoint) {
        this.problem = problem;
        this.face = face;
        m = problem.b.length;
        List<ExactVector> departures = new ArrayList<>();
        for (int i = 0; i <= m; i++) {
            checkpoint.run();
            departures.add(new ExactVector.Builder()
                    .add(face.offFace(problem.rows.get(i)), sign(i))
                    .build());
        }
        List<ExactVector> rows = new ArrayList<>(List.of(ExactFace.unit(m)));
        ExactFace.transpose(departures, face.from.entryCount()).stream()
                .filter(row -> row.size() > 0)
                .forEach(rows::add);
        equationCount = rows.size();
        equations = Elimination.of(rows, m + 1, work -> checkpoint.run());
    }

    private Rational sign(int unknown) {
        return unknown < m ? Rational.ONE.negate() : Rational.ONE;
    }

    /** Returns the elimination of the equations. The first of them only fixes the constant. */
    Elimination equations() {
        return equations;
    }

    @Override
    public Rational[] unknowns(Witness point) {
        Rational[] unknowns = ExactVector.of((SparseVector) point).dense(m + 1);
        unknowns[m] = Rational.ONE;
        return unknowns;
    }

    @Override
    public Optional<Rational[]> project(Rational[] unknowns) {
        Rational[] b = ExactVector.zeros(equationCount);
        b[0] = Rational.ONE;
        return equations.solve(b, unknowns);
    }

    @Override
    public boolean isInterior(Rational[] unknowns) {
        return face.to.isPositiveDefinite(
                face.select(packedSlack(unknowns)).dense(face.to.entryCount()), (products, digits) -> {});
    }

    @Override
    public Rational objective(Rational[] unknowns) {
        return ExactVector.of(problem.b).dot(unknowns);
    }

    @Override
    public SparseVector point(Rational[] unknowns) {
        return problem.multipliers(ExactVector.of(unknowns), Rational.ONE);
    }

    /** Returns Z. */
    BlockMatrix slack(Rational[] unknowns) {
        return problem.matrix(packedSlack(unknowns), Rational.ONE);
    }

    private ExactVector packedSlack(Rational[] unknowns) {
        Rational[] z = ExactVector.zeros(problem.packing.entryCount());
        for (int i = 0; i <= m; i++) {
            problem.rows.get(i).addTo(z, sign(i).times(unknowns[i]));
        }
        return ExactVector.of(z);
    }
}
