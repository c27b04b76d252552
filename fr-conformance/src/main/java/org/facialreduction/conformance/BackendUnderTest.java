package org.facialreduction.conformance;

import org.facialreduction.spi.Backend;

/**
 * What every group of properties extends. A group is a package-private interface of default methods, marked {@code
 * Property} or {@code Example}, that {@link BackendConformance} implements.
 */
interface BackendUnderTest {
    /** Returns the backend under test. */
    Backend backend();
}
