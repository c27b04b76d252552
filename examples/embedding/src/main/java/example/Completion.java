package example;

import org.facialreduction.api.Block;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Reduction;
import org.facialreduction.api.SolveStatus;
import org.facialreduction.core.FacialReduction;
import org.facialreduction.core.SolveResult;

/** Finds the least value of a missing entry over the positive semidefinite completions of a partial matrix. */
public final class Completion {
    private Completion() {}

    /** The known entries are the diagonal and the two beside it of [1 1 ?; 1 1 0.5; ? 0.5 1]. */
    public static void main(String[] args) {
        Problem.Builder builder = Problem.builder(Block.semidefinite(3))
                .fix(0, 0, 0, 1).fix(0, 1, 1, 1).fix(0, 2, 2, 1)
                .fix(0, 0, 1, 1).fix(0, 1, 2, 0.5);
        // An entry off the diagonal counts twice in an inner product.
        Problem completion = builder.minimize(builder.matrix().add(0, 0, 2, 0.5).build()).build();

        FacialReduction fr = FacialReduction.create();
        Reduction reduction = fr.reduce(completion);
        System.out.println(reduction.status() + " to ranks " + reduction.face().ranks() + " on " + fr.backend().id());

        SolveResult result = fr.solve(completion);
        if (result.status() != SolveStatus.OPTIMAL) {
            throw new IllegalStateException("not solved: " + result.asked());
        }
        System.out.println("the missing entry is " + (float) result.value().orElseThrow());
    }
}
