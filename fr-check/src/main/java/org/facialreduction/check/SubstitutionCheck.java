package org.facialreduction.check;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.api.SparseVector;
import org.facialreduction.spi.Backend;

/**
 * Checks that the reduced problem says on the face all that the original does.
 *
 * <p>On the primal side each constraint is kept, or a relation shows that it follows from those that are. On the dual side
 * the origin and the directions keep the slack in the face's span, a relation moves neither the slack nor the objective, and
 * the multipliers that are left over cannot move without leaving that span.
 */
final class SubstitutionCheck {

    private final Backend backend;
    private final Problem problem;
    private final Units units;
    private final Confinement face;
    private final ExactFace exactFace;
    private final ExactProblem exact;
    private final double faceError;
    private final BitSet rounded = new BitSet();
    private final BitSet vanishing = new BitSet();
    private final Map<Double, UnaryOperator<Sums>> actions = new HashMap<>();

    /** What a combination of the constraints is claimed to be. */
    private enum Role {
        RELATION,
        DIRECTION,
        ORIGIN
    }

    /** Takes the first-order error of the face in the blocks where it is irrational. */
    SubstitutionCheck(
            Backend backend, Problem problem, Units units, Confinement face, ExactProblem exact, double error) {
        this.backend = backend;
        this.problem = problem;
        this.units = units;
        this.face = face;
        this.exact = exact;
        exactFace = new ExactFace(face);
        faceError = Math.min(units.limits.onRoundedFace(), Limits.AMPLIFICATION * Math.max(error, Limits.ROUND_OFF));
        for (int b = 0; b < face.bases.length && error > 0; b++) {
            rounded.set(b, !Rationality.of(face.bases[b]));
        }
    }

    /**
     * Notes the conditions, and the numbers of the relations that do not hold.
     *
     * @param exposing the constraints that are exact exposing vectors by themselves, and so known to vanish on the face
     */
    void check(Certificate.Substitution substitution, BitSet exposing, Findings findings, BitSet falseRelations) {
        vanishing.or(exposing);
        List<SparseVector> relations = substitution.relations().orElse(List.of());
        List<SparseVector> directions = substitution.directions();
        Optional<Pivots> found = Pivots.of(problem.constraints().size(), relations, directions, units);
        boolean eliminates = face.eliminates();
        if (!findings.require(
                "each constraint is kept or accounted for, once",
                found.filter(p -> (eliminates || p.others().length == 0) && p.standOut(directions, units))
                        .isPresent())) {
            return;
        }
        Pivots pivots = found.orElseThrow();
        falseRelations.or(check(
                face.side == Side.PRIMAL
                        ? "the dropped constraints follow from the others on the face"
                        : "the dropped variables move neither the slack nor the objective",
                relations,
                pivots.ofRelations(),
                Role.RELATION,
                findings));
        if (eliminates) {
            check(
                    "the substitution's directions stay on the face",
                    directions,
                    pivots.ofDirections(),
                    Role.DIRECTION,
                    findings);
            check(
                    "the substitution's origin is on the face",
                    List.of(substitution.origin()),
                    new int[1],
                    Role.ORIGIN,
                    findings);
            findings.require(
                    "no other direction stays on the face",
                    Independence.isShown(Arrays.stream(pivots.others())
                            .mapToObj(this::offFace)
                            .toList()));
        }
    }

    /** Notes the worst of the vectors that do not hold exactly, and returns those that fail. */
    private BitSet check(String claim, List<SparseVector> vectors, int[] pivots, Role role, Findings findings) {
        BitSet failed = new BitSet();
        Residual worst = new Residual();
        double limitOfWorst = units.limits.backwardError();
        for (int j = 0; j < pivots.length; j++) {
            SparseVector y = vectors.get(j);
            if (role == Role.RELATION && y.entryCount() == 1 && vanishing.get(y.index(0))) {
                continue;
            }
            // A relation answers to the constraint that it drops. Its other terms could be made as large as one likes.
            double size = role == Role.RELATION
                    ? Pivots.weight(y, pivots[j], units)
                    : Math.hypot(role == Role.ORIGIN ? units.norm(y.size()) : 0, Dense.size(y, units));
            double limit = units.limits.backwardError() + faceError * roundedShare(y, role, size);
            Residual residual = Residual.least(limit, floor -> residual(y, role, size, floor));
            boolean holds = residual.isWithin(limit) && !units.limits.isExact();
            if (!holds && holdsExactly(y, role)) {
                continue;
            }
            failed.set(j, !holds);
            worst.termwise = Math.max(worst.termwise, residual.termwise);
            worst.tookRoundOff |= residual.tookRoundOff;
            if (!(residual.backwardError() / limit <= worst.backwardError() / limitOfWorst)) {
                worst.balanced = residual.balanced;
                worst.own = residual.own;
                limitOfWorst = limit;
            }
        }
        if (pivots.length > 0 && units.limits.isExact()) {
            findings.require(claim + " (exact)", failed.isEmpty());
        } else if (pivots.length > 0) {
            findings.vanishes(claim, worst, limitOfWorst);
        }
        return failed;
    }

    private boolean holdsExactly(SparseVector y, Role role) {
        try {
            if (!rounded.isEmpty() || !(Rationality.of(y) || units.limits.isExact())) {
                return false;
            }
            ExactProblem.Combination sum = exact.combine(y, role == Role.ORIGIN);
            return role == Role.RELATION ? exactFace.isRelation(sum) : exactFace.spans(sum.blocks());
        } catch (ExactProblem.NotRational e) {
            return false;
        }
    }

    /** Returns the share of a combination that lies in blocks with an irrational face: no other can feel its error. */
    private double roundedShare(SparseVector y, Role role, double size) {
        if (rounded.isEmpty()) {
            return 0;
        }
        double touching = role == Role.ORIGIN ? roundedPart(y.size()) : 0;
        for (int e = 0; e < y.entryCount() && touching < size; e++) {
            touching += Math.abs(y.value(e)) * roundedPart(y.index(e));
        }
        return Math.min(1, Dense.ratio(touching, size));
    }

    private double roundedPart(int row) {
        BlockMatrix a = units.row(row);
        double squares = 0;
        for (int k = 0; k < a.entryCount(); k++) {
            squares += rounded.get(a.block(k)) ? 2 * units.scaled(a, k) * units.scaled(a, k) : 0;
        }
        return Math.sqrt(squares);
    }

    private Residual residual(SparseVector y, Role role, double size, double floor) {
        Combination sum = Combination.of(problem, units, y, role == Role.ORIGIN, floor * size);
        Sums sums = role == Role.RELATION && face.side == Side.DUAL
                ? sum.matrix()
                : action(floor).apply(sum.matrix());
        Residual residual = new Residual();
        for (int k = 0; k < sums.count(); k++) {
            if (sums.value(k) != 0 && (role == Role.RELATION || !face.isOnPivots(sums, k))) {
                residual.add(sums.value(k), sums.terms(k), sums.doubt(k), size / units.of(sums, k), sum.ownSize());
            }
        }
        if (role == Role.RELATION) {
            sum.addValue(residual, size / units.rightHandSide());
        }
        return residual;
    }

    /** Returns the face's action without the coefficients that are below a floor in balanced units. */
    private UnaryOperator<Sums> action(double floor) {
        return actions.computeIfAbsent(
                floor,
                key -> face.action(
                        backend,
                        b -> (i, j, value) ->
                                !rounded.get(b) || Math.abs(value) * units.scale(b, j) > floor * units.scale(b, i)));
    }

    /** Returns what a constraint has outside the face's span. */
    private Independence.Row offFace(int constraint) {
        Sums given = new Sums(units.row(constraint).entryCount());
        given.add(1, 0, units.row(constraint), units.roundOff(constraint));
        Sums sums = action(0).apply(given);
        int[] off = IntStream.range(0, sums.count())
                .filter(k -> !face.isOnPivots(sums, k))
                .toArray();
        double ofFace = rounded.isEmpty() ? 0 : faceError * roundedPart(constraint);
        double ofData = units.limits.accuracy().orElse(Limits.ROUND_OFF) + Limits.CANCELLED;
        return new Independence.Row(
                Arrays.stream(off).mapToLong(sums::place).toArray(),
                Arrays.stream(off)
                        .mapToDouble(k -> units.of(sums, k) * sums.value(k))
                        .toArray(),
                Arrays.stream(off)
                        .mapToDouble(k -> units.of(sums, k) * (ofData * sums.terms(k) + sums.doubt(k))
                                + (rounded.get(sums.block(k)) ? ofFace : 0))
                        .toArray());
    }
}
