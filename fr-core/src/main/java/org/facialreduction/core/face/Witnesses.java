package org.facialreduction.core.face;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.facialreduction.api.Basis;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Face;
import org.facialreduction.api.Rational;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Transform;

/** Puts the simple fractions that a reduction carries as doubles into its evidence, since the checker guesses at none. */
final class Witnesses {
    /** A witness with more entries than this that are no simple fractions is not rational, and stays as it is. */
    private static final int MOST_IRRATIONAL = 16;

    private int irrational;

    private Witnesses() {}

    static Transform.Restriction withFractions(Transform.Restriction claim) {
        List<Certificate.Step> chain = new ArrayList<>();
        for (Certificate.Step step : claim.chain()) {
            Map<Integer, Basis> kernels = new HashMap<>(step.kernels());
            kernels.replaceAll((cone, kernel) -> of(kernel));
            chain.add(new Certificate.Step(
                    step.exposingVector() instanceof SparseVector y ? of(y) : of((BlockMatrix) step.exposingVector()),
                    kernels));
        }
        Face face = new Face(claim.face().bases().stream().map(Witnesses::of).toList());
        return new Transform.Restriction(claim.side(), claim.status(), chain, face, claim.interiorPoint());
    }

    static Certificate.Substitution withFractions(Certificate.Substitution substitution) {
        return new Certificate.Substitution(
                of(substitution.origin()),
                substitution.directions().stream().map(Witnesses::of).toList(),
                substitution
                        .relations()
                        .map(all -> all.stream().map(Witnesses::of).toList()));
    }

    static SparseVector of(SparseVector y) {
        Map<Integer, Rational> fractions = new Witnesses().fractions(y.entryCount(), y::value, y::isFraction);
        if (fractions.isEmpty()) {
            return y;
        }
        SparseVector.Builder copy = SparseVector.builder(y.size());
        for (int k = 0; k < y.entryCount(); k++) {
            copy.add(y.index(k), fractions.containsKey(k) ? fractions.get(k) : y.exactValue(k));
        }
        return copy.build();
    }

    private static BlockMatrix of(BlockMatrix w) {
        Map<Integer, Rational> fractions = new Witnesses().fractions(w.entryCount(), w::value, w::isFraction);
        if (fractions.isEmpty()) {
            return w;
        }
        BlockMatrix.Builder copy = BlockMatrix.builder(w.blocks());
        for (int k = 0; k < w.entryCount(); k++) {
            copy.add(w.block(k), w.row(k), w.column(k), fractions.containsKey(k) ? fractions.get(k) : w.exactValue(k));
        }
        return copy.build();
    }

    private static Basis of(Basis v) {
        Map<Integer, Rational> fractions = new Witnesses().fractions(v.entryCount(), v::value, v::isFraction);
        if (fractions.isEmpty()) {
            return v;
        }
        Basis.Builder copy = Basis.builder(v.rows(), v.columns());
        for (int k = 0; k < v.entryCount(); k++) {
            copy.add(v.row(k), v.column(k), fractions.containsKey(k) ? fractions.get(k) : v.exactValue(k));
        }
        return copy.build();
    }

    /** Returns, by entry, the fractions that differ from their doubles as written. */
    private Map<Integer, Rational> fractions(int count, IntToDoubleFunction value, IntPredicate isFraction) {
        Map<Integer, Rational> fractions = new HashMap<>();
        for (int k = 0; k < count && irrational <= MOST_IRRATIONAL; k++) {
            double x = value.applyAsDouble(k);
            if ((float) x != x && !isFraction.test(k)) {
                Rational fraction = Certificate.Reading.DEFAULT.exact(x);
                if (!fraction.equals(Rational.asWritten(x))) {
                    fractions.put(k, fraction);
                } else if (fraction.denominator().bitCount() == 1) {
                    irrational++;
                }
            }
        }
        return irrational <= MOST_IRRATIONAL ? fractions : Map.of();
    }
}
