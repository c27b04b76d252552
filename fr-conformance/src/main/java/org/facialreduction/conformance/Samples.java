package org.facialreduction.conformance;

import net.jqwik.api.Arbitrary;
import net.jqwik.api.ArbitrarySupplier;

/** Lets a property ask for any {@link Sample}. */
final class Samples implements ArbitrarySupplier<Sample> {
    @Override
    public Arbitrary<Sample> get() {
        return Sample.any();
    }
}
