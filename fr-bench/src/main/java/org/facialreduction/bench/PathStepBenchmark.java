package org.facialreduction.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.core.Backends;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.cone.Orthant;
import org.facialreduction.core.cone.Psd;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.face.path.HomogeneousPath;
import org.facialreduction.core.generate.Generators;
import org.facialreduction.core.newton.Subspace;
import org.facialreduction.core.sparse.Accumulator;
import org.facialreduction.core.sparse.Sparse;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The second step of the homogeneous path. The first is not typical, since it starts from the identity. */
@SuppressWarnings("NullAway.Init")
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class PathStepBenchmark extends Defaults {
    /** Problems with one block, which lead to different ways of forming the Schur complement. */
    public enum Family {
        /** Order 300, with sparse constraints and one of rank 1. */
        PARTITION,
        /** Order 50, with many sparse constraints. */
        ASSIGNMENT,
        /** Order 80, with 161 dense constraints. */
        DENSE
    }

    @Param({"openblas", "ojalgo", "ejml", "mtj"})
    public String backend;

    @Param
    public Family family;

    private Subspace subspace;
    private HomogeneousPath path;

    @Setup
    public void prepare() {
        Problem problem =
                switch (family) {
                    case PARTITION -> Generators.graphPartition(300, 1).problem();
                    case ASSIGNMENT -> Generators.quadraticAssignment(7, 1).problem();
                    case DENSE ->
                        Generators.weiWolkowicz(80, 160, 40, 0, 1).optimalSet().problem();
                };
        int n = problem.blocks().get(0).size();
        Layout layout = new Layout(List.of(new Psd(n), new Orthant(1)));
        subspace = new Subspace(new Kernels(Backends.named(backend)), layout, homogeneousRows(problem, n));
    }

    /** Returns the rows (Aᵢ, −bᵢ), of unit length. */
    private static List<Sparse> homogeneousRows(Problem problem, int n) {
        List<Sparse> rows = new ArrayList<>();
        double[] b = problem.rightHandSide();
        for (int i = 0; i < b.length; i++) {
            BlockMatrix a = problem.constraints().get(i);
            Accumulator sum = new Accumulator().add(Sparse.key(n, n), -b[i]);
            for (int k = 0; k < a.entryCount(); k++) {
                sum.add(Sparse.key(a.row(k), a.column(k)), a.value(k));
            }
            Sparse row = sum.finish();
            rows.add(row.times(1 / row.norm()));
        }
        return rows;
    }

    @Setup(Level.Invocation)
    public void takeFirstStep() {
        path = new HomogeneousPath(subspace);
        step();
    }

    @Benchmark
    public double step() {
        if (!path.advance(0) || path.needsAccuracy()) {
            throw new IllegalStateException("not an ordinary step: the rows are dependent, or the path has stalled");
        }
        return path.alpha();
    }
}
