package org.facialreduction.core.face;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Transform;
import org.facialreduction.check.Checker;
import org.facialreduction.core.sparse.CheckersTools;
import org.facialreduction.spi.Backend;

/** One side's reduction, as it is put to the checker. */
record Claim(Transform.Restriction restriction, Certificate.Substitution substitution, Certificate.Reading reading) {
    /** Takes the certificate of one side. */
    static Claim of(Certificate certificate) {
        return new Claim(
                (Transform.Restriction) certificate.transforms().get(0),
                certificate.substitution(),
                certificate.reading());
    }

    Checker.Report check(Backend backend, Problem problem) {
        return Checker.check(CheckersTools.of(backend), problem, restriction, substitution, reading);
    }

    /** Returns the claim that keeps the constraints which these relations were to drop. */
    Claim keeping(BitSet falseRelations) {
        List<SparseVector> directions = new ArrayList<>(substitution.directions());
        BitSet kept = new BitSet();
        directions.forEach(y -> IntStream.range(0, y.entryCount()).forEach(e -> kept.set(y.index(e))));
        List<SparseVector> relations = new ArrayList<>();
        List<SparseVector> given = substitution.relations().orElse(List.of());
        for (int j = 0; j < given.size(); j++) {
            SparseVector y = given.get(j);
            if (!falseRelations.get(j)) {
                relations.add(y);
            } else if (restriction.side() == Side.DUAL && !restriction.chain().isEmpty()) {
                directions.add(y);
            } else {
                IntStream.range(0, y.entryCount())
                        .map(y::index)
                        .filter(i -> !kept.get(i))
                        .forEach(i -> directions.add(
                                SparseVector.builder(y.size()).add(i, 1).build()));
            }
        }
        return new Claim(
                restriction,
                new Certificate.Substitution(substitution.origin(), directions, Optional.of(relations)),
                reading);
    }

    Certificate certificate(Problem problem) {
        return new Certificate(
                problem.fingerprint(),
                restriction.side(),
                restriction.status(),
                restriction.chain(),
                restriction.face(),
                restriction.interiorPoint(),
                substitution,
                List.of(),
                List.of(),
                reading);
    }
}
