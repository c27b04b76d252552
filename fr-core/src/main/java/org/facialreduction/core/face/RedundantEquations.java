package org.facialreduction.core.face;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Transform;
import org.facialreduction.check.Transforms;
import org.facialreduction.core.cone.Placement;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.sparse.Accumulator;
import org.facialreduction.core.sparse.Fractions;
import org.facialreduction.core.sparse.RowBasis;
import org.facialreduction.core.sparse.Sparse;
import org.facialreduction.core.sparse.Tolerances;

/** Finds the equations of a side that follow from the others, without looking at its cone. */
public final class RedundantEquations {
    private RedundantEquations() {}

    /** Returns the transforms that drop them; none if there are none. An empty equation needs no dropping. */
    public static List<Transform> of(Kernels kernels, Problem problem, Side side) {
        SortedMap<Integer, SparseVector> relations =
                relations(kernels, side == Side.PRIMAL ? rows(problem) : freeColumns(problem));
        if (relations.isEmpty()) {
            return List.of();
        }
        if (side == Side.DUAL) {
            return List.of(new Transform.Redundancy(List.copyOf(relations.keySet()), List.copyOf(relations.values())));
        }
        List<Transform> nothing = Transforms.undecided(problem, side);
        Certificate.Substitution all = (Certificate.Substitution) nothing.get(1);
        return List.of(
                nothing.get(0),
                new Certificate.Substitution(
                        all.origin(),
                        all.directions().stream()
                                .filter(y -> !relations.containsKey(y.index(0)))
                                .toList(),
                        Optional.of(List.copyOf(relations.values()))));
    }

    /** Returns, for each equation that is a combination of others, the weights under which they all cancel. */
    private static SortedMap<Integer, SparseVector> relations(Kernels kernels, List<Sparse> equations) {
        int[] used = IntStream.range(0, equations.size())
                .filter(j -> !equations.get(j).isZero())
                .toArray();
        double[] units = Arrays.stream(used)
                .mapToDouble(j -> Fractions.powerOfTwo(equations.get(j).norm()))
                .toArray();
        List<Sparse> rows = IntStream.range(0, used.length)
                .mapToObj(k -> equations.get(used[k]).times(1 / units[k]))
                .toList();
        SortedMap<Integer, SparseVector> relations = new TreeMap<>();
        RowBasis.relationsOf(kernels, rows).forEach((own, given) -> {
            Sparse raw = given.above(Tolerances.NEGLIGIBLE);
            Sparse tidy = given.above(Tolerances.DEPENDENT_IF_EXACT).map(Fractions::tidy);
            Sparse weights = Sparse.combine(tidy, rows).norm()
                            <= Sparse.combine(raw, rows).norm() + Tolerances.CANCELLATION
                    ? tidy
                    : raw;
            SparseVector.Builder relation = SparseVector.builder(equations.size());
            for (int k = 0; k < weights.size(); k++) {
                relation.add(used[weights.index(k)], weights.value(k) * units[own] / units[weights.index(k)]);
            }
            relations.put(used[own], Witnesses.of(relation.build()));
        });
        return relations;
    }

    /** Returns each constraint, with its right-hand side as one more entry. */
    private static List<Sparse> rows(Problem problem) {
        Placement placement = new Placement(problem.blocks());
        int last = placement.layout().order();
        double[] b = problem.rightHandSide();
        return IntStream.range(0, b.length)
                .mapToObj(i -> placement
                        .toSparse(problem.constraints().get(i))
                        .plus(b[i], Sparse.single(Sparse.key(last, last), 1)))
                .toList();
    }

    /** Returns each free variable's coefficients: in the constraints, and then in the objective. */
    private static List<Sparse> freeColumns(Problem problem) {
        List<Block> blocks = problem.blocks();
        int[] first = new int[blocks.size() + 1];
        for (int b = 0; b < blocks.size(); b++) {
            first[b + 1] =
                    first[b] + (blocks.get(b).isCone() ? 0 : blocks.get(b).size());
        }
        Accumulator[] columns = new Accumulator[first[blocks.size()]];
        Arrays.setAll(columns, j -> new Accumulator());
        int m = problem.constraints().size();
        for (int i = 0; i <= m; i++) {
            BlockMatrix a = i < m ? problem.constraints().get(i) : problem.objective();
            for (int k = 0; k < a.entryCount(); k++) {
                if (!blocks.get(a.block(k)).isCone()) {
                    columns[first[a.block(k)] + a.row(k)].add(i, a.value(k));
                }
            }
        }
        return Arrays.stream(columns).map(Accumulator::finish).toList();
    }
}
