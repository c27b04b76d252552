package org.facialreduction.api;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Takes a certificate through a {@link RealEmbedding}, one transform at a time, keeping track of the blocks. */
final class TransformEmbedding {
    private final boolean toReal;

    /** The embedding of the problem that the transforms so far leave. */
    private RealEmbedding embedding;

    TransformEmbedding(RealEmbedding embedding, boolean toReal) {
        this.embedding = embedding;
        this.toReal = toReal;
    }

    static RealEmbedding after(RealEmbedding embedding, Certificate certificate) {
        RealEmbedding current = embedding;
        for (Transform transform : certificate.transforms()) {
            current = current.isNeeded() ? RealEmbedding.of(following(current.blocks(), transform)) : current;
        }
        return current;
    }

    static RealEmbedding afterReal(RealEmbedding embedding, Transform real) {
        Transform complex = real instanceof Transform.Restriction restriction
                ? new TransformEmbedding(embedding, false).convert(restriction)
                : real;
        return RealEmbedding.of(following(embedding.blocks(), complex));
    }

    Certificate convert(Certificate certificate, String fingerprint) {
        // The alternative stays as it is: it is that of the real problem.
        Optional<Certificate.Answer> answer = certificate
                .answer()
                .map(a -> new Certificate.Answer(
                        a.side(),
                        a.status(),
                        a.tolerance(),
                        a.constant(),
                        a.point().map(this::convert),
                        a.alternative()));
        List<Transform> all = new ArrayList<>();
        for (Transform given : certificate.transforms()) {
            Transform converted = given instanceof Transform.Restriction restriction && embedding.isNeeded()
                    ? convert(restriction)
                    : given;
            all.add(converted);
            embedding = embedding.isNeeded()
                    ? RealEmbedding.of(following(embedding.blocks(), toReal ? given : converted))
                    : embedding;
        }
        int at = certificate.before().size();
        Transform.Restriction main = (Transform.Restriction) all.get(at);
        return new Certificate(
                fingerprint,
                main.side(),
                main.status(),
                main.chain(),
                main.face(),
                main.interiorPoint(),
                certificate.substitution(),
                all.subList(0, at),
                all.subList(at + 2, all.size()),
                certificate.reading(),
                answer);
    }

    private Transform.Restriction convert(Transform.Restriction restriction) {
        List<Block> cones = embedding.blocks().stream().filter(Block::isCone).toList();
        List<Certificate.Step> chain = new ArrayList<>();
        for (Certificate.Step step : restriction.chain()) {
            Map<Integer, Basis> kernels = new HashMap<>();
            step.kernels().forEach((cone, kernel) -> kernels.put(cone, convert(kernel, cones, cone)));
            chain.add(new Certificate.Step(convert(step.exposingVector()), kernels));
        }
        List<Basis> bases = new ArrayList<>();
        for (Basis basis : restriction.face().bases()) {
            bases.add(convert(basis, cones, bases.size()));
        }
        Optional<Witness> point = restriction.interiorPoint().map(this::convert);
        return new Transform.Restriction(restriction.side(), restriction.status(), chain, new Face(bases), point);
    }

    /** A matrix that is a witness always lies in the space of X. */
    private Witness convert(Witness witness) {
        if (witness instanceof BlockMatrix x) {
            return toReal ? embedding.embedPoint(x) : embedding.restorePoint(x);
        }
        return witness;
    }

    private Basis convert(Basis basis, List<Block> cones, int cone) {
        if (cone < 0 || cone >= cones.size()) {
            throw new IllegalArgumentException("there is no cone block " + (cone + 1) + " among " + cones.size());
        }
        if (cones.get(cone) instanceof Block.Hermitian) {
            return toReal ? RealEmbedding.embed(basis) : RealEmbedding.restore(basis);
        }
        if (basis.isComplex()) {
            throw new IllegalArgumentException("cone block " + (cone + 1) + " is real, but its basis is complex");
        }
        return basis;
    }

    /** Returns the blocks that a transform of the complex problem leaves. After a restatement none is complex, and none is listed. */
    private static List<Block> following(List<Block> blocks, Transform transform) {
        if (transform instanceof Restatement) {
            return List.of();
        }
        if (transform instanceof Transform.Merge merge) {
            return merged(blocks, merge.pairs());
        }
        if (transform instanceof Transform.Restriction restriction
                && restriction.status() != Status.INFEASIBLE
                && !restriction.chain().isEmpty()) {
            return restricted(blocks, restriction);
        }
        return blocks;
    }

    private static List<Block> merged(List<Block> blocks, List<Transform.Merge.Pair> pairs) {
        Map<Integer, Integer> leaving = new HashMap<>();
        for (Transform.Merge.Pair pair : pairs) {
            leaving.merge(pair.plusBlock(), 1, Integer::sum);
            leaving.merge(pair.minusBlock(), 1, Integer::sum);
        }
        List<Block> left = new ArrayList<>();
        for (int b = 0; b < blocks.size(); b++) {
            addResized(left, blocks.get(b), blocks.get(b).size() - leaving.getOrDefault(b, 0));
        }
        if (!pairs.isEmpty()) {
            left.add(Block.free(pairs.size()));
        }
        return left;
    }

    private static List<Block> restricted(List<Block> blocks, Transform.Restriction restriction) {
        List<Block> left = new ArrayList<>();
        Iterator<Basis> bases = restriction.face().bases().iterator();
        for (Block block : blocks) {
            if (block.isCone() && !bases.hasNext()) {
                throw new IllegalArgumentException("the face has fewer bases than the problem has cone blocks");
            }
            int freeSize = restriction.side() == Side.PRIMAL ? block.size() : 0;
            addResized(left, block, block.isCone() ? bases.next().columns() : freeSize);
        }
        return left;
    }

    private static void addResized(List<Block> blocks, Block block, int size) {
        if (size == block.size()) {
            blocks.add(block);
        } else if (size > 0) {
            blocks.add(
                    switch (block.kind()) {
                        case SEMIDEFINITE -> Block.semidefinite(size);
                        case HERMITIAN -> Block.hermitian(size);
                        case FREE -> Block.free(size);
                        case NONNEGATIVE, LORENTZ, EXPONENTIAL, POWER -> Block.nonnegative(size);
                    });
        }
    }
}
