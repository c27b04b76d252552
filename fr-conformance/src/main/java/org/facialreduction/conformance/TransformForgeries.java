package org.facialreduction.conformance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Face;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Status;
import org.facialreduction.api.Transform;
import org.facialreduction.api.Witness;

/** Copies of a certificate in which one transform is damaged, in each way that certainly makes it false. */
final class TransformForgeries {
    /** The number of different descriptions of damage. */
    static final int KINDS = 12;

    /** A change that no tolerance may excuse. */
    private static final double SLIGHTLY = 1e-6;

    /** A forgery, with what was done to which transform. */
    record Forgery(String damage, Certificate certificate) {}

    private final Certificate sound;
    private final List<Forgery> forgeries = new ArrayList<>();

    private TransformForgeries(Certificate sound) {
        this.sound = sound;
    }

    /** Takes the certificate of a problem from {@link #withSplitVariable}, whose substitutions keep no dependent row. */
    static List<Forgery> of(Certificate sound) {
        TransformForgeries all = new TransformForgeries(sound);
        List<Transform> transforms = sound.transforms();
        for (int at = 0; at < transforms.size(); at++) {
            if (transforms.get(at) instanceof Transform.Merge merge) {
                all.damage(at, merge);
            } else if (transforms.get(at) instanceof Transform.Restriction restriction) {
                all.damage(at, restriction);
                boolean decided = restriction.interiorPoint().isPresent();
                if (decided && transforms.get(at + 1) instanceof Certificate.Substitution substitution) {
                    all.damage(at + 1, substitution);
                }
            }
        }
        return all.forgeries;
    }

    /** Adds the constraint x⁺ − x⁻ + s = 1 on a new last block, where s also has a cost. */
    static Problem withSplitVariable(Problem problem) {
        List<Block> blocks = new ArrayList<>(problem.blocks());
        int last = blocks.size();
        blocks.add(Block.nonnegative(3));
        Problem.Builder builder = Problem.builder(blocks);
        double[] b = problem.rightHandSide();
        for (int i = 0; i < b.length; i++) {
            builder.constrain(
                    copy(problem.constraints().get(i), 1, builder.matrix()).build(), b[i]);
        }
        return builder.constrain(
                        builder.matrix()
                                .add(last, 0, 0, 1)
                                .add(last, 1, 1, -1)
                                .add(last, 2, 2, 1)
                                .build(),
                        1)
                .minimize(copy(problem.objective(), 1, builder.matrix())
                        .add(last, 2, 2, 1)
                        .build())
                .build();
    }

    private void damage(int at, Transform.Merge merge) {
        List<Transform.Merge.Pair> pairs = new ArrayList<>(merge.pairs());
        Transform.Merge.Pair last = pairs.remove(pairs.size() - 1);
        for (int index : new int[] {1, 2, 3}) {
            // In place of x⁺: x⁻ again; s, which differs from x⁺ only in its cost; and a scalar that is not there.
            List<Transform.Merge.Pair> forged = new ArrayList<>(pairs);
            forged.add(new Transform.Merge.Pair(last.minusBlock(), index, last.minusBlock(), last.minusIndex()));
            add("a merge of other scalars", at, new Transform.Merge(forged));
        }
    }

    private void damage(int at, Transform.Restriction claim) {
        Side side = claim.side();
        List<Certificate.Step> chain = claim.chain();
        Optional<Witness> point = claim.interiorPoint();
        if (!chain.isEmpty()) {
            List<Certificate.Step> negated = new ArrayList<>(chain);
            negated.set(
                    0,
                    new Certificate.Step(
                            negated(chain.get(0).exposingVector()), chain.get(0).kernels()));
            add(
                    "a negated exposing vector",
                    at,
                    new Transform.Restriction(side, claim.status(), negated, claim.face(), point));
            add(
                    "a chain of the other side",
                    at,
                    new Transform.Restriction(side.other(), claim.status(), chain, claim.face(), point));
        }
        if (claim.status() == Status.REDUCED) {
            add(
                    "a face called empty",
                    at,
                    new Transform.Restriction(side, Status.INFEASIBLE, chain, claim.face(), Optional.empty()));
            Face whole = new Face(claim.face().bases().stream()
                    .map(v -> Basis.identity(v.rows()))
                    .toList());
            add(
                    "a flat set called strictly feasible",
                    at,
                    new Transform.Restriction(side, Status.STRICTLY_FEASIBLE, List.of(), whole, point));
        }
        if (side == Side.PRIMAL
                && point.isPresent()
                && claim.face().ranks().stream().anyMatch(rank -> rank > 0)) {
            add(
                    "a negated point",
                    at,
                    new Transform.Restriction(
                            side, claim.status(), chain, claim.face(), point.map(TransformForgeries::negated)));
        }
    }

    private void damage(int at, Certificate.Substitution given) {
        SparseVector origin = given.origin();
        List<SparseVector> directions = given.directions();
        List<SparseVector> relations = given.relations().orElseThrow();
        if (directions.size() + relations.size() < origin.size()) {
            double[] shift =
                    new SplittableRandom(1).doubles(origin.size(), 1, 2).toArray();
            add(
                    "an origin off the face",
                    at,
                    new Certificate.Substitution(plus(origin, SparseVector.of(shift)), directions, given.relations()));
        }
        if (directions.isEmpty()) {
            return;
        }
        SparseVector first = directions.get(0);
        List<SparseVector> fewer = directions.subList(1, directions.size());
        add("a lost direction", at, new Certificate.Substitution(origin, fewer, given.relations()));
        add("a lost direction, without any relations", at, new Certificate.Substitution(origin, fewer));
        add(
                "a direction passed off as a relation",
                at,
                new Certificate.Substitution(origin, fewer, Optional.of(with(relations, first))));
        if (!fewer.isEmpty()) {
            add(
                    "a direction repeated in another's place",
                    at,
                    new Certificate.Substitution(origin, with(fewer, fewer.get(0)), given.relations()));
        }
        if (!relations.isEmpty()) {
            List<SparseVector> changed = with(relations.subList(1, relations.size()), plus(relations.get(0), first));
            add("a changed relation", at, new Certificate.Substitution(origin, directions, Optional.of(changed)));
        }
    }

    private void add(String damage, int at, Transform forged) {
        List<Transform> all = new ArrayList<>(sound.transforms());
        all.set(at, forged);
        int main = sound.before().size();
        Transform.Restriction claim = (Transform.Restriction) all.get(main);
        forgeries.add(new Forgery(
                damage,
                new Certificate(
                        sound.problem(),
                        claim.side(),
                        claim.status(),
                        claim.chain(),
                        claim.face(),
                        claim.interiorPoint(),
                        (Certificate.Substitution) all.get(main + 1),
                        all.subList(0, main),
                        all.subList(main + 2, all.size()),
                        sound.reading())));
    }

    private static List<SparseVector> with(List<SparseVector> vectors, SparseVector more) {
        return Stream.concat(vectors.stream(), Stream.of(more)).toList();
    }

    private static SparseVector plus(SparseVector y, SparseVector slightly) {
        double[] sum = y.toArray();
        double[] change = slightly.toArray();
        Arrays.setAll(sum, i -> sum[i] + SLIGHTLY * change[i]);
        return SparseVector.of(sum);
    }

    private static Witness negated(Witness witness) {
        return witness instanceof BlockMatrix x
                ? copy(x, -1, BlockMatrix.builder(x.blocks())).build()
                : SparseVector.of(Arrays.stream(((SparseVector) witness).toArray())
                        .map(y -> -y)
                        .toArray());
    }

    private static BlockMatrix.Builder copy(BlockMatrix a, double factor, BlockMatrix.Builder into) {
        for (int k = 0; k < a.entryCount(); k++) {
            into.add(a.block(k), a.row(k), a.column(k), factor * a.value(k));
        }
        return into;
    }
}
