package org.facialreduction.conformance;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Face;
import org.facialreduction.api.Problem;

/** Damaged copies of a one-block certificate that has at least one step. */
final class Forgeries {
    private Forgeries() {}

    /** Returns each kind of damage, by its description. */
    static Map<String, Certificate> of(Certificate sound, SplittableRandom random) {
        Basis basis = sound.face().bases().get(0);
        List<Certificate.Step> shorter = new ArrayList<>(sound.chain());
        shorter.remove(random.nextInt(shorter.size()));
        Basis changed = copy(basis, basis.columns())
                .add(random.nextInt(basis.rows()), random.nextInt(basis.columns()), 1e-4)
                .build();
        Map<String, Certificate> forgeries = new LinkedHashMap<>();
        forgeries.put("a basis entry changed by 1e-4", with(sound, sound.problem(), sound.chain(), changed));
        forgeries.put(
                "a dropped basis column",
                with(
                        sound,
                        sound.problem(),
                        sound.chain(),
                        copy(basis, basis.columns() - 1).build()));
        forgeries.put("a dropped step", with(sound, sound.problem(), shorter, basis));
        return forgeries;
    }

    /** Returns the certificate with another problem's fingerprint. */
    static Certificate relabelled(Certificate sound, Problem other) {
        return with(
                sound, other.fingerprint(), sound.chain(), sound.face().bases().get(0));
    }

    private static Certificate with(Certificate sound, String problem, List<Certificate.Step> chain, Basis basis) {
        return new Certificate(
                problem,
                sound.side(),
                sound.status(),
                chain,
                new Face(List.of(basis)),
                sound.interiorPoint(),
                sound.substitution());
    }

    private static Basis.Builder copy(Basis basis, int columns) {
        Basis.Builder copy = Basis.builder(basis.rows(), columns);
        for (int k = 0; k < basis.entryCount(); k++) {
            if (basis.column(k) < columns) {
                copy.add(basis.row(k), basis.column(k), basis.value(k));
            }
        }
        return copy;
    }
}
