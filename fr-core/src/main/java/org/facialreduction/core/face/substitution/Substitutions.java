package org.facialreduction.core.face.substitution;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.api.SparseVector;
import org.facialreduction.core.face.stage.Cut;
import org.facialreduction.core.face.stage.Homogenization;
import org.facialreduction.core.face.stage.Stage;
import org.facialreduction.core.sparse.Fractions;
import org.facialreduction.core.sparse.Sparse;

/** Chooses the reduced problem's constraints, the sparsest independent ones on a face, and says why the others may go. */
public final class Substitutions {
    /** A constraint whose norm is further than this from 1 is rescaled, since solvers use one tolerance for all. */
    private static final double WELL_SCALED = 0x1p10;

    private final Homogenization setting;
    private final int m;
    private final double[] ownNorms;

    public Substitutions(Homogenization setting) {
        this.setting = setting;
        m = setting.problem.constraints().size();
        ownNorms = new double[m];
    }

    public static SparseVector zero(Problem problem) {
        return SparseVector.builder(problem.constraints().size()).build();
    }

    /** Returns the substitution for a face; nothing if the LMI's affine set misses the face's span. */
    public Optional<Certificate.Substitution> on(Cut face, boolean shrinks) {
        if (setting.side == Side.PRIMAL) {
            return Optional.of(keeping(setting.first().project(face).independent(), shrinks));
        }
        Optional<Lmi> lmi = shrinks ? Lmi.on(setting, face) : Optional.of(Lmi.whole(setting));
        return lmi.map(found ->
                substitution(setting.multipliers(found.origin, 1), found.directions, found.relations, shrinks));
    }

    /** Returns the relations that hold on a face and drop constraints other than these. */
    public List<SparseVector> relations(Cut face, BitSet kept) {
        return relations(
                setting.side == Side.PRIMAL
                        ? setting.first().project(face).independent().dropped()
                        : Lmi.whole(setting).relations,
                kept);
    }

    /**
     * Keeps the constraints behind a primal stage's independent rows. Each such row is one constraint, less multiples of
     * those that eliminated the free variables, and these are kept as well. They are combined only if they have filled in.
     */
    public Certificate.Substitution keeping(Stage stage, boolean rescale) {
        boolean filled = setting.eliminators().length == 0 && entries(stage) > entries(setting.root);
        Optional<List<Sparse>> combined = filled ? SharedTerms.subtract(stage) : Optional.empty();
        List<Sparse> directions = combined.orElseGet(() -> IntStream.concat(
                        Arrays.stream(setting.eliminators()),
                        stage.sources().stream().flatMapToInt(Sparse::indices))
                .distinct()
                .sorted()
                .mapToObj(setting.root.sources()::get)
                .toList());
        return substitution(zero(setting.problem), directions, stage.dropped(), rescale);
    }

    private static long entries(Stage stage) {
        return stage.rows().stream().mapToLong(Sparse::size).sum();
    }

    private Certificate.Substitution substitution(
            SparseVector origin, List<Sparse> directions, List<Sparse> vanishing, boolean rescale) {
        BitSet kept = new BitSet();
        directions.forEach(direction -> direction.indices().forEach(kept::set));
        return new Certificate.Substitution(
                origin,
                directions.stream().map(source -> direction(source, rescale)).toList(),
                Optional.of(relations(vanishing, kept)));
    }

    private List<SparseVector> relations(List<Sparse> vanishing, BitSet kept) {
        return Relations.outside(kept, vanishing, setting::size).stream()
                .map(relation -> setting.multipliers(relation.map(Fractions::tidy), 1))
                .toList();
    }

    private SparseVector direction(Sparse source, boolean rescale) {
        double largest = 0;
        double norm = 0;
        for (int k = 0; k < source.size() && source.index(k) < m; k++) {
            largest = Math.max(largest, Math.abs(source.value(k)));
            norm = Math.max(norm, rescale ? Math.abs(source.value(k)) * ownNorm(source.index(k)) : 0);
        }
        boolean asGiven = norm == 0 || (norm / largest < WELL_SCALED && norm / largest > 1 / WELL_SCALED);
        return setting.multipliers(source, 1 / Fractions.powerOfTwo(asGiven ? largest : norm));
    }

    private double ownNorm(int constraint) {
        if (ownNorms[constraint] == 0) {
            BlockMatrix a = setting.problem.constraints().get(constraint);
            ownNorms[constraint] = Math.sqrt(a.dot(a));
        }
        return ownNorms[constraint];
    }
}
