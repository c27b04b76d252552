package org.facialreduction.check;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Block;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Face;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.api.Status;
import org.facialreduction.api.Transform;
import org.facialreduction.api.Witness;

/** The transforms that change nothing, and the certificate that lists some transforms. */
public final class Transforms {
    /** The claim that a certificate leads with, where it has several. */
    private static final List<Status> WEIGHTIEST_FIRST =
            List.of(Status.INFEASIBLE, Status.UNDECIDED, Status.REDUCED, Status.STRICTLY_FEASIBLE);

    private Transforms() {}

    /** Returns the substitution that keeps every constraint. */
    public static Certificate.Substitution identity(Problem problem) {
        return Certificate.Substitution.identity(problem.constraints().size());
    }

    /** Returns the claim that a side of a real problem has this interior point. */
    static List<Transform> strictlyFeasible(Problem problem, Side side, Witness point) {
        return onWholeCone(problem, side, Status.STRICTLY_FEASIBLE, Optional.of(point));
    }

    /** Returns the claim of nothing about a side of a real problem. */
    public static List<Transform> undecided(Problem problem, Side side) {
        return onWholeCone(problem, side, Status.UNDECIDED, Optional.empty());
    }

    private static List<Transform> onWholeCone(Problem problem, Side side, Status status, Optional<Witness> point) {
        Face whole = new Face(problem.blocks().stream()
                .filter(Block::isCone)
                .map(block -> Basis.identity(block.size()))
                .toList());
        return List.of(new Transform.Restriction(side, status, List.of(), whole, point), identity(problem));
    }

    /**
     * Returns the certificate of some transforms. It leads with the restriction that proves a side empty; or else with the
     * first that is undecided, the first that shrinks the cone, or the first.
     *
     * @throws java.util.NoSuchElementException if none is a restriction
     */
    public static Certificate certificate(Problem problem, List<Transform> transforms, Certificate.Reading reading) {
        int at = IntStream.range(0, transforms.size())
                .filter(k -> transforms.get(k) instanceof Transform.Restriction)
                .boxed()
                .min(Comparator.comparingInt(k -> rank(
                        (Transform.Restriction) transforms.get(k), (Certificate.Substitution) transforms.get(k + 1))))
                .orElseThrow();
        Transform.Restriction claim = (Transform.Restriction) transforms.get(at);
        return new Certificate(
                problem.fingerprint(),
                claim.side(),
                claim.status(),
                claim.chain(),
                claim.face(),
                claim.interiorPoint(),
                (Certificate.Substitution) transforms.get(at + 1),
                transforms.subList(0, at),
                transforms.subList(at + 2, transforms.size()),
                reading);
    }

    /** A restriction that is there only for the constraints which its substitution drops says nothing of the face. */
    private static int rank(Transform.Restriction claim, Certificate.Substitution substitution) {
        boolean onlyDrops = claim.status() == Status.UNDECIDED
                && claim.chain().isEmpty()
                && !ExactSubstitution.isIdentity(substitution);
        return onlyDrops ? WEIGHTIEST_FIRST.size() : WEIGHTIEST_FIRST.indexOf(claim.status());
    }
}
