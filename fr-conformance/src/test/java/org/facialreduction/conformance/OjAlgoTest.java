package org.facialreduction.conformance;

import org.facialreduction.core.Backends;

class OjAlgoTest extends BackendConformance {
    OjAlgoTest() {
        super(Backends.named("ojalgo"));
    }
}
