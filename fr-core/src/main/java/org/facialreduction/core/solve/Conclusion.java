package org.facialreduction.core.solve;

import java.util.Optional;
import java.util.OptionalDouble;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Reduction;
import org.facialreduction.api.Side;
import org.facialreduction.api.SideResult;
import org.facialreduction.api.Solution;
import org.facialreduction.api.SolveStatus;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Witness;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.transform.Lifter;
import org.facialreduction.core.transform.Pipeline;

/** All that one order of the two reductions establishes: one side reduced, then the other, and the result solved. */
sealed interface Conclusion permits Conclusion.Empty, Conclusion.Unbounded, Conclusion.Feasible, Solved {
    static Conclusion of(Budget budget, Pipeline start, Side first) {
        Regularisation regular = new Regularisation(budget, start);
        Settlement own = regular.settle(first);
        if (own.isEmpty()) {
            return new Empty(budget, own, regular.pipeline());
        }
        if (own.isDecided() && Feasible.hasNoObjective(start.problem(), first)) {
            return Feasible.of(budget, own, regular.pipeline());
        }
        Settlement opposite = regular.settle(first.other());
        return opposite.isEmpty()
                ? new Unbounded(own, new Empty(budget, opposite, regular.pipeline()))
                : new Solved(budget, own, opposite, Optimum.of(budget, regular));
    }

    /** Returns a side's result; nothing for the second side if it takes the other order to tell. */
    Optional<SideResult> result(Side side);

    /** Returns the best pair of the original problem, if the first side has a value. */
    default Optional<Lifter.Lifted> pair() {
        return Optional.empty();
    }

    /** A side has no feasible point. */
    record Empty(Budget budget, Settlement proof, Pipeline pipeline) implements Conclusion {
        @Override
        public Optional<SideResult> result(Side side) {
            return side != proof.side()
                    ? Optional.empty()
                    : Optional.of(new SideResult(
                            side,
                            SolveStatus.INFEASIBLE,
                            OptionalDouble.empty(),
                            Optional.empty(),
                            proof.reduction().flatMap(Reduction::infeasibility),
                            Farkas.of(budget, proof),
                            Optional.of(pipeline.certificate()),
                            Optional.empty()));
        }
    }

    /** The second side is empty even beside the first one's face. So the first is unbounded, if it has an interior point. */
    record Unbounded(Settlement own, Empty other) implements Conclusion {
        @Override
        public Optional<SideResult> result(Side side) {
            return other.result(side)
                    .or(() -> Optional.of(feasible(
                            side,
                            own.isDecided() ? SolveStatus.UNBOUNDED : SolveStatus.UNKNOWN,
                            OptionalDouble.empty(),
                            Optional.empty(),
                            other.pipeline,
                            own.doubt().map(why -> "it is infeasible or unbounded: " + why))));
        }
    }

    /** The first side has no objective. Its interior point is optimal, and so is the other side's origin. */
    record Feasible(Lifter.Lifted lifted, double tolerance, Pipeline pipeline) implements Conclusion {
        static boolean hasNoObjective(Problem problem, Side side) {
            return side == Side.PRIMAL
                    ? problem.objective().entryCount() == 0
                    : Vectors.maxAbs(problem.rightHandSide()) == 0;
        }

        static Feasible of(Budget budget, Settlement own, Pipeline pipeline) {
            Problem problem = own.before().problem();
            Witness point = own.certificate().interiorPoint().orElseThrow();
            BlockMatrix zero = BlockMatrix.builder(problem.blocks()).build();
            Solution solution = point instanceof SparseVector y
                    ? new Solution(zero, y, problem.slack(y.toArray()))
                    : new Solution(
                            (BlockMatrix) point,
                            SparseVector.builder(problem.constraints().size()).build(),
                            zero);
            return new Feasible(
                    Lifter.lift(budget.kernels.backend(), own.before(), solution, 0), budget.tolerance(), pipeline);
        }

        @Override
        public Optional<SideResult> result(Side side) {
            Optional<String> shortfall = Solved.shortfall(side, lifted.errors().infeasibility(side), tolerance);
            SolveStatus status = shortfall.isEmpty() ? SolveStatus.OPTIMAL : SolveStatus.INACCURATE;
            return Optional.of(feasible(side, status, OptionalDouble.of(0), Optional.of(true), pipeline, shortfall));
        }

        @Override
        public Optional<Lifter.Lifted> pair() {
            return Optional.of(lifted);
        }
    }

    /** Returns the result of a side that was not found empty. */
    static SideResult feasible(
            Side side,
            SolveStatus status,
            OptionalDouble value,
            Optional<Boolean> attained,
            Pipeline pipeline,
            Optional<String> reason) {
        return new SideResult(
                side,
                status,
                value,
                attained,
                Optional.empty(),
                Optional.empty(),
                Optional.of(pipeline.certificate()),
                reason);
    }
}
