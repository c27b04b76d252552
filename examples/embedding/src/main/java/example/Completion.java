package example;

import org.facialreduction.api.Block;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Reduction;
import org.facialreduction.core.FacialReduction;

/** Finds the largest rank of a positive semidefinite completion of a partial matrix. */
public final class Completion {
    private Completion() {}

    /** The known entries are the diagonal and the two beside it of [1 1 ?; 1 1 0.5; ? 0.5 1]. */
    public static void main(String[] args) {
        Problem completion = Problem.builder(Block.semidefinite(3))
                .fix(0, 0, 0, 1).fix(0, 1, 1, 1).fix(0, 2, 2, 1)
                .fix(0, 0, 1, 1).fix(0, 1, 2, 0.5)
                .build();

        FacialReduction fr = FacialReduction.create();
        Reduction reduction = fr.reduce(completion);

        System.out.println(reduction.status() + " to ranks " + reduction.face().ranks() + " on " + fr.backend().id());
        System.out.println("the missing entry is " + reduction.relativeInteriorPoint().orElseThrow().get(0, 0, 2));
    }
}
