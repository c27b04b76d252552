package org.facialreduction.core.plan;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Witness;
import org.facialreduction.check.Form;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.presolve.Link;
import org.facialreduction.core.presolve.Pipeline;

/** The one-step proof that a side is strongly infeasible, in the original problem's terms. */
final class Farkas {
    private Farkas() {}

    /** Returns y with A*(y) ⪰ 0 and bᵀy = −1, or X ⪰ 0 with A(X) = 0 and ⟨C, X⟩ = −1. */
    static Optional<Witness> of(Faces faces, Side side) {
        Faces.Reduced empty = faces.emptiness().orElseThrow();
        List<Certificate.Step> chain = empty.reduction().certificate().chain();
        Pipeline before = empty.before().pipeline();
        Optional<Witness> ray = chain.size() == 1
                ? Optional.of(chain.get(0).exposingVector())
                : faces.alternative(side).flatMap(Certificate::interiorPoint);
        return ray.flatMap(witness -> normalised(before.original(), lifted(before, witness)));
    }

    /** The proof is a ray of the other side, and only that side has been reduced. */
    private static Witness lifted(Pipeline pipeline, Witness ray) {
        Witness lifted = ray;
        for (int k = pipeline.links().size() - 1; k >= 0; k--) {
            Link link = pipeline.links().get(k);
            lifted = lifted instanceof SparseVector y ? link.dualRay(y) : link.primal((BlockMatrix) lifted);
        }
        return lifted;
    }

    /** Returns the given problem's proof for one of a form. A proof y is the negative of the ray along which the dual improves. */
    static Witness lift(Form form, Witness proof) {
        UnaryOperator<Witness> turned =
                ray -> ray instanceof SparseVector y ? SparseVector.of(Vectors.scaled(-1, y.toArray())) : ray;
        return turned.apply(form.liftRay(turned.apply(proof)));
    }

    /** Returns nothing if rounding has taken the ray's gain. */
    private static Optional<Witness> normalised(Problem problem, Witness ray) {
        double gain = ray instanceof SparseVector y
                ? Vectors.dot(problem.rightHandSide(), y.toArray())
                : problem.objective().dot((BlockMatrix) ray);
        if (!(gain < 0)) {
            return Optional.empty();
        }
        return Optional.of(
                ray instanceof SparseVector y
                        ? SparseVector.of(Vectors.scaled(-1 / gain, y.toArray()))
                        : BlockMatrix.builder(problem.blocks())
                                .add(-1 / gain, (BlockMatrix) ray)
                                .build());
    }
}
