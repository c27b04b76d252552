package org.facialreduction.conformance;

import org.facialreduction.core.Backends;

class MtjTest extends BackendConformance {
    MtjTest() {
        super(Backends.named("mtj"));
    }
}
