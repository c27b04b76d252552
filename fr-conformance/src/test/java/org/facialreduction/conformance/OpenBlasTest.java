package org.facialreduction.conformance;

import org.facialreduction.core.Backends;

class OpenBlasTest extends BackendConformance {
    OpenBlasTest() {
        super(Backends.named("openblas"));
    }
}
