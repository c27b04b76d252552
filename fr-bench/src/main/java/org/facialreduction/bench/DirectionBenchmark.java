package org.facialreduction.bench;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.facialreduction.api.Problem;
import org.facialreduction.core.Backends;
import org.facialreduction.core.gaussnewton.AffineSet;
import org.facialreduction.core.gaussnewton.DenseDirection;
import org.facialreduction.core.gaussnewton.Iterate;
import org.facialreduction.core.gaussnewton.SearchDirection;
import org.facialreduction.core.gaussnewton.StructuredDirection;
import org.facialreduction.core.generate.Generators;
import org.facialreduction.spi.Backend;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** One Gauss-Newton direction on the paper's problem of order n with 2n constraints: structured, and as published. */
@SuppressWarnings("NullAway.Init")
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class DirectionBenchmark extends Defaults {
    @Param("openblas")
    public String backend;

    @Param("80")
    public int n;

    private SearchDirection structured;
    private SearchDirection dense;
    private Iterate point;

    @Setup
    public void prepare() {
        Backend kernels = Backends.named(backend);
        Problem problem =
                Generators.weiWolkowicz(n, 2 * n - 1, n / 2, 0, 1).optimalSet().problem();
        AffineSet set = new AffineSet(problem, kernels);
        structured = new StructuredDirection(set, kernels);
        dense = new DenseDirection(set, kernels);
        Random random = new Random(1);
        point = new Iterate(nearIdentity(set, random), new double[set.rank()], nearIdentity(set, random));
    }

    /** Returns a dense positive definite point, since a diagonal one would make the eigenvectors free. */
    private double[] nearIdentity(AffineSet set, Random random) {
        double[] point = set.svec().identity();
        Arrays.setAll(point, k -> point[k] + (random.nextDouble() - 0.5) / n);
        return point;
    }

    @Benchmark
    public Iterate structured() {
        return structured.from(point, 0.5);
    }

    @Benchmark
    public Iterate dense() {
        return dense.from(point, 0.5);
    }
}
