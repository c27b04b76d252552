package org.facialreduction.core.reduce;

import java.util.Optional;

/** The ways to an exposing vector or an interior point, from cheap to dear. */
final class Oracles {
    /** A finding, and the stage in whose rows it is expressed: the one that was given, or its independent rows. */
    record Look(Stage stage, Finding finding) {}

    private Oracles() {}

    static Look look(Run run, Stage given, Finding.Outlook outlook) {
        Optional<Finding.Exposure> sieved = given.isExact() ? Sieve.next(given) : Optional.empty();
        if (sieved.isPresent()) {
            return new Look(given, sieved.get());
        }
        Stage stage = given.isExact() ? given.independent() : given;
        SlaterTest slater = new SlaterTest(stage, outlook instanceof Finding.Outlook.More);
        Optional<Finding> found =
                outlook instanceof Finding.Outlook.Near near ? slater.near(near.guess()) : Optional.empty();
        if (!slater.subspace.isLargeAndDense()) { // there these cost as much as the path, and seldom succeed
            found = found.or(slater::atOnce);
            if (stage.isExact()) {
                found = found.or(() -> Sieve.diagonalStep(run, stage)).or(() -> HiddenBlocks.shortcut(run, stage));
            }
        }
        return new Look(stage, found.orElseGet(() -> new Pass(run, slater).follow()));
    }
}
