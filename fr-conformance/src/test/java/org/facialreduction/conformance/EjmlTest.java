package org.facialreduction.conformance;

import org.facialreduction.core.Backends;

class EjmlTest extends BackendConformance {
    EjmlTest() {
        super(Backends.named("ejml"));
    }
}
