package org.facialreduction.check;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Witness;
import org.facialreduction.spi.Matrix;

/** Checks in rational arithmetic what {@link SubstitutionCheck} does up to a backward error, and takes a point to the reduced problem. */
final class ExactSubstitution {
    private final Tools tools;
    private final ExactProblem problem;
    private final ExactFace face;
    private final Certificate.Substitution substitution;
    private final List<SparseVector> relations;

    ExactSubstitution(Tools tools, ExactProblem problem, ExactFace face, Certificate.Substitution substitution) {
        this.tools = tools;
        this.problem = problem;
        this.face = face;
        this.substitution = substitution;
        relations = substitution.relations().orElse(List.of());
    }

    /** Returns whether a substitution keeps every constraint as it is. */
    static boolean isIdentity(Certificate.Substitution substitution) {
        List<SparseVector> directions = substitution.directions();
        return substitution.origin().entryCount() == 0
                && substitution.relations().orElse(List.of()).isEmpty()
                && directions.size() == substitution.origin().size()
                && IntStream.range(0, directions.size()).allMatch(i -> {
                    SparseVector y = directions.get(i);
                    return y.entryCount() == 1 && y.index(0) == i && y.value(0) == 1 && !y.isFraction(0);
                });
    }

    /** Returns whether the reduced problem says on the face exactly what the original does. */
    boolean holds(Pivots pivots) {
        Problem nearest = problem.nearest();
        double[] b = nearest.rightHandSide();
        for (SparseVector y : relations) {
            tools.checkpoint().run();
            boolean plain = y.entryCount() == 1
                    && b[y.index(0)] == 0
                    && face.misses(nearest.constraints().get(y.index(0)));
            if (!plain && !face.isRelation(problem.combine(y, false))) {
                return false;
            }
        }
        if (!face.confinement.eliminates()) {
            return pivots.others().length == 0;
        }
        return face.spans(problem.combine(substitution.origin(), true).blocks())
                && substitution.directions().stream()
                        .allMatch(y -> face.spans(problem.combine(y, false).blocks()))
                && areIndependent(Arrays.stream(pivots.others())
                        .mapToObj(
                                i -> face.offFace(problem.blocks(problem.row(i).entries())))
                        .toList());
    }

    private boolean areIndependent(List<ExactVector> rows) {
        int m = rows.size();
        Equations rounded = new Equations(new int[m][], new double[m][], new double[m], face.places.count());
        for (int i = 0; i < m; i++) {
            ExactVector row = rows.get(i);
            if (row.size() == 0) {
                return false;
            }
            rounded.columns()[i] =
                    IntStream.range(0, row.size()).map(row::index).toArray();
            rounded.values()[i] = Dense.vector(row.size(), k -> row.value(k).doubleValue());
        }
        return Repair.showsIndependent(tools, rounded)
                || Elimination.within(Limits.ELIMINATION, rows, rounded.unknowns(), tools.checkpoint())
                        .filter(elimination -> elimination.rank() == m)
                        .isPresent();
    }

    /** Returns the reduced problem's point that stands for one of the original, if that lies on the face up to rounding. */
    Optional<Witness> reduced(Witness point, Pivots pivots, Units own) {
        return point instanceof SparseVector y ? coordinates(y, pivots) : onPivots((BlockMatrix) point, own);
    }

    private Optional<Witness> onPivots(BlockMatrix x, Units own) {
        Matrix[] dense = Dense.ofVariable(x, own);
        double off = Dense.norm(new FaceMap(problem.blocks, face.confinement, own).offFace(dense));
        return off <= Limits.SEPARATION * Dense.norm(dense)
                ? Optional.of(Replay.moved(x, Renumbering.of(face.confinement)))
                : Optional.empty();
    }

    /** Writes y as the origin plus directions and relations, by the components that are their pivots. */
    private Optional<Witness> coordinates(SparseVector y, Pivots pivots) {
        List<SparseVector> vectors = Stream.concat(substitution.directions().stream(), relations.stream())
                .toList();
        ExactVector.Builder[] components = new ExactVector.Builder[y.size()];
        Arrays.setAll(components, i -> new ExactVector.Builder());
        for (int j = 0; j < vectors.size(); j++) {
            for (int k = 0; k < vectors.get(j).entryCount(); k++) {
                components[vectors.get(j).index(k)].add(j, vectors.get(j).exactValue(k));
            }
        }
        Rational[] rest = ExactVector.of(y).dense(y.size());
        ExactVector.of(substitution.origin()).addTo(rest, Rational.ONE.negate());
        int[] used = IntStream.concat(Arrays.stream(pivots.ofDirections()), Arrays.stream(pivots.ofRelations()))
                .toArray();
        Rational[] z = Elimination.of(
                        Arrays.stream(used).mapToObj(i -> components[i].build()).toList(), vectors.size())
                .solve(Arrays.stream(used).mapToObj(i -> rest[i]).toArray(Rational[]::new))
                .orElseThrow();
        double[] off = Arrays.stream(pivots.others())
                .mapToDouble(i -> rest[i].minus(components[i].build().dot(z)).doubleValue())
                .toArray();
        SparseVector.Builder reduced =
                SparseVector.builder(substitution.directions().size());
        IntStream.range(0, substitution.directions().size()).forEach(j -> reduced.add(j, z[j]));
        double size =
                Rounding.norm(y.toArray()) + Rounding.norm(substitution.origin().toArray());
        return Rounding.norm(off) <= Limits.SEPARATION * size ? Optional.of(reduced.build()) : Optional.empty();
    }
}
