package org.facialreduction.bench;

import java.util.function.Supplier;
import org.facialreduction.core.Backends;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Each backend's kernels. The smallest order shows the cost of a call itself. */
@SuppressWarnings("NullAway.Init")
public class KernelBenchmark extends Defaults {
    @Param({"openblas", "ojalgo", "ejml", "mtj"})
    public String backend;

    @Param
    public Kernel kernel;

    @Param({"2", "20", "300"})
    public int n;

    private Supplier<Object> call;

    @Setup
    public void prepare() {
        call = kernel.on(Backends.named(backend), n);
    }

    @Benchmark
    public Object call() {
        return call.get();
    }
}
