package org.facialreduction.conformance;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;
import org.facialreduction.api.SolveStatus;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Transform;
import org.facialreduction.api.Witness;

/** Damages the evidence in the certificate of a solve. */
final class SolveForgeries {
    /** Points are multiplied by these: from what a repair may absorb to what it must not. */
    private static final List<Rational> FACTORS = Stream.of(
                    "1.000000000001", "0.9999999", "1.0000001", "0.99", "2", "-1")
            .map(factor -> Rational.of(new BigDecimal(factor)))
            .toList();

    private SolveForgeries() {}

    /** Returns the certificates in which one interior point, and so one bound, has moved. */
    static List<Certificate> withMovedPoints(Certificate honest) {
        List<Certificate> forged = new ArrayList<>();
        List<Transform> all = honest.transforms();
        for (int at = 0; at < all.size(); at++) {
            if (all.get(at) instanceof Transform.Restriction r
                    && r.interiorPoint().isPresent()) {
                for (Rational factor : FACTORS) {
                    Optional<Witness> moved = r.interiorPoint().map(point -> times(factor, point));
                    forged.add(replacing(
                            honest, at, new Transform.Restriction(r.side(), r.status(), r.chain(), r.face(), moved)));
                }
            }
        }
        return forged;
    }

    /** Returns the certificate with another transform at one place. */
    static Certificate replacing(Certificate honest, int at, Transform other) {
        List<Transform> all = new ArrayList<>(honest.transforms());
        all.set(at, other);
        return of(honest.problem(), all, honest);
    }

    /** Returns the same evidence, offered for another problem. */
    static Certificate transplanted(Certificate honest, Problem other) {
        return of(other.fingerprint(), honest.transforms(), honest);
    }

    private static Certificate of(String fingerprint, List<Transform> all, Certificate like) {
        int at = like.before().size();
        Transform.Restriction lead = (Transform.Restriction) all.get(at);
        return new Certificate(
                fingerprint,
                lead.side(),
                lead.status(),
                lead.chain(),
                lead.face(),
                lead.interiorPoint(),
                (Certificate.Substitution) all.get(at + 1),
                all.subList(0, at),
                all.subList(at + 2, all.size()),
                like.reading(),
                like.answer());
    }

    static Certificate claiming(
            Certificate honest, Side side, SolveStatus status, double tolerance, Optional<Witness> point) {
        Certificate.Answer answer = honest.answer().orElseThrow();
        return honest.with(
                new Certificate.Answer(side, status, tolerance, answer.constant(), point, answer.alternative()));
    }

    static Certificate withAlternative(Certificate honest, Optional<Certificate> alternative) {
        Certificate.Answer a = honest.answer().orElseThrow();
        return honest.with(
                new Certificate.Answer(a.side(), a.status(), a.tolerance(), a.constant(), a.point(), alternative));
    }

    static Witness times(Rational factor, Witness point) {
        if (point instanceof SparseVector y) {
            SparseVector.Builder scaled = SparseVector.builder(y.size());
            for (int k = 0; k < y.entryCount(); k++) {
                scaled.add(y.index(k), factor.times(y.exactValue(k)));
            }
            return scaled.build();
        }
        BlockMatrix x = (BlockMatrix) point;
        BlockMatrix.Builder scaled = BlockMatrix.builder(x.blocks());
        for (int k = 0; k < x.entryCount(); k++) {
            scaled.add(x.block(k), x.row(k), x.column(k), factor.times(x.exactValue(k)));
        }
        return scaled.build();
    }
}
