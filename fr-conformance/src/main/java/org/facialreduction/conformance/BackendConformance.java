package org.facialreduction.conformance;

import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.PropagationMode;
import org.facialreduction.spi.Backend;

/**
 * Every property that a backend must have. One test class runs them all:
 *
 * <pre>{@code
 * class MyBackendTest extends BackendConformance {
 *     MyBackendTest() {
 *         super(Backends.named("mine"));
 *     }
 * }
 * }</pre>
 *
 * <p>Runs are repeatable. The system property {@code fr.conformance.seed} chooses other samples, and {@code
 * fr.conformance.effort} multiplies their number.
 *
 * <p>Only the constructor and {@link #backend} are for callers. The other methods are the properties, which jqwik
 * calls, and any release may change them.
 */
@AddLifecycleHook(value = Sampling.class, propagateTo = PropagationMode.ALL_DESCENDANTS)
public abstract class BackendConformance
        implements ProductContract,
                FactorisationContract,
                SpectralContract,
                RoundingContract,
                CallingContract,
                PathProperties,
                PlantedProperties,
                ReductionProperties,
                SolveProperties,
                LowRankProperties,
                FormProperties,
                ProofProperties {
    private final Backend backend;

    /** Tests the given backend. */
    protected BackendConformance(Backend backend) {
        this.backend = backend;
    }

    @Override
    public final Backend backend() {
        return backend;
    }
}
