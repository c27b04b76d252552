package org.facialreduction.bench;

import org.bytedeco.javacpp.DoublePointer;
import org.facialreduction.core.Backends;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The part of each OpenBLAS kernel in {@link KernelBenchmark} that is copying between the heap and native memory. */
@SuppressWarnings("NullAway.Init")
public class TransferBenchmark extends Defaults {
    @Param
    public Kernel kernel;

    @Param({"2", "20", "300"})
    public int n;

    private double[] operands;
    private double[] results;
    private DoublePointer workspace;

    @Setup
    public void prepare() {
        Backends.named("openblas");
        operands = new double[kernel.squaresIn() * n * n];
        results = new double[Math.max(n, kernel.squaresOut() * n * n)];
        workspace = new DoublePointer(Math.max(operands.length, results.length));
    }

    @Benchmark
    public Object copy() {
        return workspace.put(operands).get(results);
    }
}
