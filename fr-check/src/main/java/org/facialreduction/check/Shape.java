package org.facialreduction.check;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Restatement;
import org.facialreduction.api.Side;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Status;
import org.facialreduction.api.Transform;
import org.facialreduction.api.Witness;

/** Checks that a transform's parts have the sizes and kinds that its problem and its claim call for. */
final class Shape {

    private final Problem problem;
    private final Transform.Restriction claim;
    private final Cone[] cones;

    private Shape(Problem problem, Transform.Restriction claim) {
        this.problem = problem;
        this.claim = claim;
        cones = problem.blocks().stream()
                .filter(Block::isCone)
                .map(block -> Cone.of(block).on(claim.side()))
                .toArray(Cone[]::new);
    }

    /** Returns the first requirement that one of the transforms does not meet. A restriction answers for its substitution. */
    static Optional<String> fault(Problem problem, List<Transform> transforms, int at) {
        if (transforms.get(at) instanceof Restatement) {
            return Optional.of("restatements come first");
        }
        if (transforms.get(at) instanceof Transform.Merge merge) {
            return ofMerge(problem.blocks(), merge);
        }
        if (transforms.get(at) instanceof Transform.Redundancy redundancy) {
            return unless(
                    RedundancyCheck.fits(problem.blocks(), redundancy),
                    "each relation drops one free variable of its own");
        }
        if (!(transforms.get(at) instanceof Transform.Restriction claim)) {
            return unless(
                    at > 0 && transforms.get(at - 1) instanceof Transform.Restriction,
                    "a substitution follows a restriction");
        }
        if (at + 1 == transforms.size() || !(transforms.get(at + 1) instanceof Certificate.Substitution substitution)) {
            return Optional.of("a restriction is followed by a substitution");
        }
        Shape shape = new Shape(problem, claim);
        return unless(
                        claim.status() != Status.INFEASIBLE || at + 2 == transforms.size(),
                        "nothing follows an empty set")
                .or(shape::ofClaim)
                .or(shape::ofChain)
                .or(() -> shape.ofSubstitution(substitution));
    }

    /** Returns whether a step is the one that leaves no point. */
    static boolean provesEmpty(Transform.Restriction claim, int step) {
        return claim.status() == Status.INFEASIBLE && step == claim.chain().size() - 1;
    }

    private static Optional<String> ofMerge(List<Block> blocks, Transform.Merge merge) {
        Set<List<Integer>> places = new HashSet<>();
        for (Transform.Merge.Pair pair : merge.pairs()) {
            places.add(List.of(pair.plusBlock(), pair.plusIndex()));
            places.add(List.of(pair.minusBlock(), pair.minusIndex()));
        }
        return unless(
                !places.isEmpty()
                        && places.size() == 2 * merge.pairs().size()
                        && places.stream().allMatch(place -> isNonnegative(blocks, place.get(0), place.get(1))),
                "a merge pairs up distinct nonnegative scalars");
    }

    static boolean isNonnegative(List<Block> blocks, int block, int index) {
        return block >= 0
                && block < blocks.size()
                && index >= 0
                && index < blocks.get(block).size()
                && (blocks.get(block) instanceof Block.Nonnegative
                        || blocks.get(block).equals(Block.semidefinite(1)));
    }

    private Optional<String> ofClaim() {
        Status status = claim.status();
        if (status != Status.UNDECIDED && claim.chain().isEmpty() != (status == Status.STRICTLY_FEASIBLE)) {
            return Optional.of("the chain has steps unless the claim is strict feasibility");
        }
        boolean needsPoint = status == Status.STRICTLY_FEASIBLE || status == Status.REDUCED;
        return unless(
                !needsPoint
                        || claim.interiorPoint()
                                .filter(point -> fits(point, Side.PRIMAL))
                                .isPresent(),
                "there is an interior point of this side");
    }

    private Optional<String> ofChain() {
        Cone[] left = cones.clone();
        for (int s = 0; s < claim.chain().size(); s++) {
            Certificate.Step step = claim.chain().get(s);
            if (!fits(step.exposingVector(), Side.DUAL)) {
                return Optional.of("step " + (s + 1) + " has an exposing vector of this side");
            }
            if (step.kernels().isEmpty() && !provesEmpty(claim, s)) {
                return Optional.of("step " + (s + 1) + " shrinks a block");
            }
            for (Map.Entry<Integer, Basis> entry : step.kernels().entrySet()) {
                int k = entry.getKey();
                Basis kernel = entry.getValue();
                if (k < 0
                        || k >= left.length
                        || kernel.rows() != left[k].size()
                        || kernel.columns() == kernel.rows()
                        || !left[k].admits(kernel)) {
                    return Optional.of(
                            "step " + (s + 1) + " shrinks block " + (k + 1) + " from where the step before left it");
                }
                left[k] = left[k].face(kernel.columns());
            }
        }
        return ofFace(left);
    }

    private Optional<String> ofFace(Cone[] left) {
        List<Basis> bases = claim.face().bases();
        if (bases.size() != cones.length) {
            return Optional.of("there is one basis for each cone block");
        }
        for (int k = 0; k < cones.length; k++) {
            Basis basis = bases.get(k);
            if (basis.rows() != cones[k].size() || basis.columns() != left[k].size()) {
                return Optional.of("the basis of block " + (k + 1) + " is " + cones[k].size() + " x " + left[k].size()
                        + ", as the chain leaves it");
            }
            Optional<int[]> pivots = basis.pivots();
            if (pivots.isEmpty() || !cones[k].admits(basis) || (claim.chain().isEmpty() && !ascend(pivots.get()))) {
                return Optional.of("the basis of block " + (k + 1) + " is in echelon form");
            }
        }
        return Optional.empty();
    }

    private static boolean ascend(int[] pivots) {
        return IntStream.range(0, pivots.length).allMatch(j -> pivots[j] == j);
    }

    private Optional<String> ofSubstitution(Certificate.Substitution substitution) {
        int m = problem.constraints().size();
        boolean fits = substitution.origin().size() == m
                && substitution.directions().stream().allMatch(y -> y.size() == m && isOrdinary(y))
                && substitution.relations().orElse(List.of()).stream().allMatch(y -> y.size() == m && isOrdinary(y));
        return unless(fits, "the substitution has one component of ordinary size for each constraint")
                .or(() -> unless(
                        claim.side() == Side.DUAL || substitution.origin().entryCount() == 0,
                        "the substitution's origin is zero"));
    }

    private static boolean isOrdinary(SparseVector y) {
        double largest = 0;
        for (int e = 0; e < y.entryCount(); e++) {
            largest = Math.max(largest, Math.abs(y.value(e)));
        }
        return largest < Limits.EXTREME_WEIGHT && largest > 1 / Limits.EXTREME_WEIGHT;
    }

    /** Returns whether a witness fits the problem, and is a matrix exactly if the claim is of the given side. */
    private boolean fits(Witness witness, Side sideWithMatrix) {
        return claim.side() == sideWithMatrix
                ? witness instanceof BlockMatrix matrix && matrix.blocks().equals(problem.blocks())
                : witness instanceof SparseVector y
                        && y.size() == problem.constraints().size();
    }

    private static Optional<String> unless(boolean holds, String requirement) {
        return holds ? Optional.empty() : Optional.of(requirement);
    }
}
