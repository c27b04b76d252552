package org.facialreduction.core.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Face;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;
import org.facialreduction.api.SparseVector;
import org.facialreduction.check.ExactVector;
import org.facialreduction.core.cone.Cone;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.cone.Psd;

/**
 * One side of a problem as a subspace in fractions, and the way back to the problem's terms. The primal side is the
 * kernel of the rows (Aᵢ, −bᵢ), and the dual side the span of the (Aᵢ, 0) and (C, 1). The cones' coordinates come first,
 * then t, then the free variables.
 */
public final class Homogeneous {
    private static final Cone SCALAR = new Psd(1);

    public final Problem problem;
    public final Rational[] b;
    public final Side side;
    public final Packing packing;
    public final List<ExactVector> rows = new ArrayList<>();

    /** The index of t. */
    public final int t;

    private final DoubleFunction<Rational> reading;

    /** For each cone of the problem, its first block in the packing; and last, the block of t. */
    private final int[] firstBlocks;

    private final int[] startOfBlock;
    private final int[] blockOfIndex;

    /** Takes a real problem, and the fraction that each number stands for. */
    public Homogeneous(Problem problem, Side side, DoubleFunction<Rational> reading) {
        this.problem = problem;
        this.side = side;
        this.reading = reading;
        List<Block> blocks = problem.blocks();
        List<Cone> cones = new ArrayList<>();
        IntStream.Builder firsts = IntStream.builder();
        for (Block block : blocks.stream().filter(Block::isCone).toList()) {
            firsts.add(cones.size());
            cones.addAll(
                    switch (block.kind()) {
                        case NONNEGATIVE, FREE -> Collections.nCopies(block.size(), SCALAR);
                        case SEMIDEFINITE, HERMITIAN, LORENTZ -> List.of(Layout.coneOf(block));
                        case EXPONENTIAL, POWER ->
                            throw new IllegalArgumentException(block + " has no form in fractions");
                    });
        }
        firstBlocks = firsts.add(cones.size()).build().toArray();
        t = cones.stream().mapToInt(Cone::size).sum();
        startOfBlock = new int[blocks.size()];
        blockOfIndex = new int[1 + blocks.stream().mapToInt(Block::size).sum()];
        int[] next = {0, t + 1};
        for (int k = 0; k < blocks.size(); k++) {
            int kind = blocks.get(k).isCone() ? 0 : 1;
            startOfBlock[k] = next[kind];
            next[kind] += blocks.get(k).size();
            Arrays.fill(blockOfIndex, startOfBlock[k], next[kind], k);
        }
        cones.addAll(Collections.nCopies(blockOfIndex.length - t, SCALAR));
        packing = new Packing(cones);
        double[] doubles = problem.rightHandSide();
        b = IntStream.range(0, doubles.length)
                .mapToObj(i -> problem.rightHandSideFraction(i).orElseGet(() -> reading.apply(doubles[i])))
                .toArray(Rational[]::new);
        for (int i = 0; i < b.length; i++) {
            rows.add(row(problem.constraints().get(i), side == Side.PRIMAL ? b[i].negate() : Rational.ZERO));
        }
        if (side == Side.DUAL) {
            rows.add(row(problem.objective(), Rational.ONE));
        }
    }

    /** Returns a matrix of the problem, packed. */
    public ExactVector row(BlockMatrix a, Rational entryOfT) {
        return packed(a, entryOfT, reading);
    }

    /** Returns a point, whose numbers are taken as written and never guessed at, with t = 1. */
    public ExactVector witness(BlockMatrix x) {
        return packed(x, Rational.ONE, Rational::asWritten);
    }

    private ExactVector packed(BlockMatrix a, Rational entryOfT, DoubleFunction<Rational> read) {
        ExactVector.Builder row = new ExactVector.Builder().add(packing.entry(t, t), entryOfT);
        for (int k = 0; k < a.entryCount(); k++) {
            int start = startOfBlock[a.block(k)];
            row.add(
                    packing.entry(start + a.row(k), start + a.column(k)),
                    a.isFraction(k) ? a.exactValue(k) : read.apply(a.value(k)));
        }
        return row.build();
    }

    /** Returns the whole cone, as the face that leaves out the free variables. */
    public ExactFace cone() {
        return ExactFace.leading(packing, t + 1);
    }

    /** Returns whether a face has t, and with it any feasible point. */
    public boolean keepsT(ExactFace face) {
        return face.to.order(firstBlocks[firstBlocks.length - 1]) == 1;
    }

    /** Returns a multiple of a matrix, without its entry for t. */
    public BlockMatrix matrix(ExactVector a, Rational factor) {
        BlockMatrix.Builder matrix = BlockMatrix.builder(problem.blocks());
        for (int k = 0; k < a.size(); k++) {
            int i = packing.row(a.index(k));
            if (i != t) {
                int start = startOfBlock[blockOfIndex[i]];
                matrix.add(blockOfIndex[i], i - start, packing.column(a.index(k)) - start, factor.times(a.value(k)));
            }
        }
        return matrix.build();
    }

    /** Returns a multiple of some weights of the rows, without that of the objective. */
    public SparseVector multipliers(ExactVector weights, Rational factor) {
        int m = problem.constraints().size();
        SparseVector.Builder y = SparseVector.builder(m);
        for (int k = 0; k < weights.size() && weights.index(k) < m; k++) {
            y.add(weights.index(k), factor.times(weights.value(k)));
        }
        return y.build();
    }

    /** Returns a face's basis in each cone of the problem. */
    public List<Basis> bases(ExactFace face) {
        List<Basis> bases = new ArrayList<>();
        for (int cone = 0; cone + 1 < firstBlocks.length; cone++) {
            int row = face.from.start(firstBlocks[cone]);
            int column = face.to.start(firstBlocks[cone]);
            int order = face.from.start(firstBlocks[cone + 1]) - row;
            Basis.Builder basis = Basis.builder(order, face.to.start(firstBlocks[cone + 1]) - column);
            for (int i = 0; i < order; i++) {
                ExactVector weights = face.row(row + i);
                for (int k = 0; k < weights.size(); k++) {
                    basis.add(i, weights.index(k) - column, weights.value(k));
                }
            }
            bases.add(basis.build());
        }
        return bases;
    }

    /** Returns a face of the problem's cones, with t. */
    public ExactFace face(Face face) {
        Map<Integer, Basis> bases = new HashMap<>();
        face.bases().forEach(basis -> bases.put(bases.size(), basis));
        ExactFace cone = cone();
        return cone.then(face(cone.to, bases));
    }

    /** Returns the face of a cone that some of its blocks' kernels leave, which keeps t. */
    public ExactFace face(Packing cone, Map<Integer, Basis> kernels) {
        IntStream.Builder pivots = IntStream.builder();
        ExactVector.Builder[] v = new ExactVector.Builder[cone.order()];
        Arrays.setAll(v, i -> new ExactVector.Builder());
        int column = 0;
        for (int c = 0; c < firstBlocks.length; c++) {
            int row = cone.start(firstBlocks[c]);
            int end = c + 1 < firstBlocks.length ? cone.start(firstBlocks[c + 1]) : row + 1;
            Basis basis = kernels.getOrDefault(c, Basis.identity(end - row));
            Arrays.stream(basis.pivots().orElseThrow()).forEach(i -> pivots.add(row + i));
            for (int k = 0; k < basis.entryCount(); k++) {
                v[row + basis.row(k)].add(column + basis.column(k), basis.exactValue(k));
            }
            column += basis.columns();
        }
        return new ExactFace(
                cone,
                pivots.build().toArray(),
                Arrays.stream(v).map(ExactVector.Builder::build).toList());
    }
}
