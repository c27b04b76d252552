package org.facialreduction.core.face.oracle;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import org.facialreduction.api.Side;
import org.facialreduction.core.cone.Blocks;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.cone.Psd;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.face.path.Pair;
import org.facialreduction.core.face.stage.BlockCut;
import org.facialreduction.core.face.stage.Cut;
import org.facialreduction.core.face.stage.Echelon;
import org.facialreduction.core.face.stage.Finding;
import org.facialreduction.core.face.stage.Intersection;
import org.facialreduction.core.face.stage.PivotExchanges;
import org.facialreduction.core.face.stage.Stage;
import org.facialreduction.core.sparse.Fractions;
import org.facialreduction.core.sparse.LinearMap;
import org.facialreduction.core.sparse.RowBasis;
import org.facialreduction.core.sparse.Sparse;
import org.facialreduction.core.sparse.Tolerances;
import org.facialreduction.spi.Matrix;

/**
 * Turns an approximate face of exact data into an exact one, by rounding its echelon form to small fractions. The
 * rounded face is taken only if an exposing vector for it then comes out of a linear system, without any iteration.
 * That keeps the data exact and sparse for the next pass.
 */
final class RationalRounding {
    /** How far a face read off the path may be from its fractions, for rational data, the least first. */
    private static final double[] ROUGH = {1e-8, 1e-6, 1e-4, 1e-3, 0.005, 0.02, 0.25};

    /** How far a polished face may be, for any data. */
    private static final double[] FINE = {Tolerances.NOISE_LIMIT};

    /** The binary digits kept of the exposing vector's free parameters, the fewest first. */
    private static final int[] DIGITS = {3, 8, 16, 52};

    private final Stage stage;
    private final Kernels kernels;
    private final Layout layout;
    private final double[][] usage;
    private final boolean rational;

    RationalRounding(Stage stage) {
        this.stage = stage;
        kernels = stage.kernels();
        layout = stage.layout();
        usage = stage.usage();
        rational = isRational(stage);
    }

    /**
     * Returns whether the Aᵢ are exact, and simple fractions. b and C decide whether a rational face is the right one, and
     * cannot tilt it.
     */
    static boolean isRational(Stage stage) {
        int t = stage.layout().order() - 1;
        boolean rational = stage.isExact();
        for (int i = 0;
                rational && stage.layout().partCount() > 1 && i < stage.rows().size();
                i++) {
            Sparse row = stage.rows().get(i);
            int end = row.firstOfRow(t);
            rational = (stage.side() == Side.DUAL && end < row.size()) || isSimple(row, end);
        }
        return rational;
    }

    private static boolean isSimple(Sparse row, int end) {
        for (int k = 0; k < end; k++) {
            if ((k == 0 || row.value(k) != row.value(k - 1)) && !Fractions.isSimple(row.value(k))) {
                return false;
            }
        }
        return true;
    }

    /**
     * Tries the faces in fractions near a given one, whose exposing vector is about the pair's. Only on rational data is
     * one that is not polished near enough to be told.
     */
    Optional<Finding.Exposure> attempt(Cut face, Pair near, boolean polished) {
        if (rational) {
            return attempt(face, near, ROUGH);
        }
        return stage.isExact() && polished ? attempt(face, near, FINE) : Optional.empty();
    }

    private Optional<Finding.Exposure> attempt(Cut approximate, Pair near, double[] tolerances) {
        List<Echelon> faces = new ArrayList<>();
        for (BlockCut block : approximate.blocks()) {
            faces.add(block instanceof BlockCut.Rotation rotation ? echelon(rotation, faces.size()) : (Echelon) block);
        }
        List<Echelon> tried = List.of();
        for (double tolerance : tolerances) {
            List<Echelon> rounded = new ArrayList<>();
            faces.forEach(face -> face.rounded(tolerance).ifPresent(rounded::add));
            if (rounded.size() == faces.size() && !rounded.equals(tried)) {
                tried = rounded;
                Cut cut = Cut.of(layout, b -> sparsify(rounded.get(b), b), true);
                Optional<Sparse> vector = !cut.isFace()
                        ? Optional.empty()
                        : stage.side() == Side.PRIMAL ? primal(cut, near) : dual(cut, near);
                if (vector.isPresent()) {
                    return vector.map(found -> Finding.Exposure.of(stage, found, cut, 0));
                }
            }
        }
        return Optional.empty();
    }

    private Echelon sparsify(Echelon face, int block) {
        return layout.block(block) instanceof Psd ? PivotExchanges.sparsify(face, usage[block]) : face;
    }

    private Echelon echelon(BlockCut.Rotation rotation, int block) {
        Matrix normals = Matrices.columns(rotation.vectors(), 0, rotation.order() - rotation.rank());
        return Echelon.ofComplement(kernels, normals, usage[block]);
    }

    /** The combinations of rows in the conjugate face's span are NΩNᵀ; the path's y picks one with Ω ≻ 0. */
    private Optional<Sparse> primal(Cut cut, Pair near) {
        Cut conjugate = cut.conjugate();
        Intersection common = Intersection.withFace(kernels, stage.rows(), conjugate, true);
        SortedMap<Integer, Sparse> relations = common.outside.relations();
        Sparse parameters = Sparse.of(
                relations.keySet().stream().mapToDouble(i -> near.y()[i]).toArray());
        List<Sparse> directions = relations.values().stream().map(this::clean).toList();
        for (int digits : DIGITS) {
            Sparse y = Sparse.combine(shorten(parameters, digits), directions);
            if (isDefinite(conjugate.to(), Sparse.combine(y, common.inside), y.norm(), digits)) {
                return Optional.of(y);
            }
        }
        return Optional.empty();
    }

    /** The path's Ω, shortened, is moved into the kernel of the rows NᵀAN. */
    private Optional<Sparse> dual(Cut cut, Pair near) {
        Cut conjugate = cut.conjugate();
        LinearMap normals = conjugate.kernel();
        List<Sparse> rows = Stage.transform(kernels, stage.rows(), normals, true);
        RowBasis basis = RowBasis.of(kernels, rows, true);
        Sparse start = conjugate.coordinatesOf(kernels, near.x().toSparse());
        for (int digits : DIGITS) {
            Sparse rounded = shorten(start, digits);
            double[] excess =
                    rows.stream().mapToDouble(row -> row.trace(rounded)).toArray();
            Sparse omega = clean(rounded.plus(-1, basis.solveSymmetric(excess)));
            if (isDefinite(conjugate.to(), omega, Math.max(rounded.norm(), omega.norm()), digits)) {
                return Optional.of(normals.transpose().congruence(kernels, omega));
            }
        }
        return Optional.empty();
    }

    /** Removes the rounding error from the solution of a rational linear system. */
    private Sparse clean(Sparse solution) {
        return rational
                ? solution.above(Tolerances.NEGLIGIBLE * solution.maxAbs()).map(Fractions::tidy)
                : solution;
    }

    /** Returns a multiple of the vector, rounded to integers of this many binary digits. */
    private static Sparse shorten(Sparse vector, int digits) {
        double factor = Math.scalb(1.0, digits) / vector.maxAbs();
        return vector.map(x -> Math.rint(factor * x));
    }

    /** A shortened vector must be definite by a margin that its rounding cannot have made. */
    private boolean isDefinite(Layout cone, Sparse omega, double size, int digits) {
        double share = Math.max(Tolerances.EXPOSED, Math.scalb(1.0, -2 * digits - 8));
        return Blocks.of(cone, omega).exceeds(kernels, share * size);
    }
}
