package org.facialreduction.core.presolve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Face;
import org.facialreduction.api.Infeasibility;
import org.facialreduction.api.Options;
import org.facialreduction.api.Problem;
import org.facialreduction.api.RealEmbedding;
import org.facialreduction.api.Reduction;
import org.facialreduction.api.Side;
import org.facialreduction.api.SingularityDegree;
import org.facialreduction.api.Status;
import org.facialreduction.api.Verification;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.spi.Backend;

/**
 * Merges, reduces one side, and reduces the other side of the result. That keeps the first side's optimal value, and
 * leaves both sides strictly feasible. Its face and status are those of the side that its certificate leads with.
 */
public final class BothSides implements Reduction {
    private final Pipeline pipeline;
    private final List<Reduction> sides;
    private final Certificate certificate;
    private final Reduction main;

    private BothSides(Problem problem, Pipeline pipeline, List<Reduction> sides) {
        this.pipeline = pipeline;
        this.sides = sides;
        this.certificate = RealEmbedding.of(problem.blocks()).restore(pipeline.certificate(), problem.fingerprint());
        this.main = sides.get(sides.get(0).side() == certificate.side() ? 0 : 1);
    }

    /**
     * Begins with the side that the options name, or else the primal; and stops there unless that side gets an interior
     * point. Without one there may be a duality gap, and reducing the other side would then change the optimum.
     */
    public static Reduction reduce(Backend backend, Problem problem, Options options) {
        Side first = options.side().orElse(Side.PRIMAL);
        Pipeline start = Pipeline.start(new Kernels(backend), problem);
        Pipeline pipeline = start.then(start.merge());
        List<Reduction> sides = new ArrayList<>();
        for (Side side : List.of(first, first.other())) {
            Pipeline.Reduced step = pipeline.reduced(side, options);
            sides.add(ComplexResults.restore(backend, stated(pipeline), step.reduction()));
            pipeline = step.pipeline();
            if (step.reduction().certificate().interiorPoint().isEmpty()) {
                break;
            }
        }
        return new BothSides(problem, pipeline, List.copyOf(sides));
    }

    private static Problem stated(Pipeline pipeline) {
        return pipeline.embedding().restore(pipeline.problem());
    }

    @Override
    public List<Reduction> sides() {
        return sides;
    }

    @Override
    public Status status() {
        return main.status();
    }

    @Override
    public Side side() {
        return main.side();
    }

    @Override
    public Face face() {
        return main.face();
    }

    @Override
    public int steps() {
        return main.steps();
    }

    @Override
    public Optional<SingularityDegree> singularityDegree() {
        return main.singularityDegree();
    }

    @Override
    public Optional<Infeasibility> infeasibility() {
        return main.infeasibility();
    }

    @Override
    public Optional<String> reason() {
        return main.reason();
    }

    @Override
    public Optional<BlockMatrix> relativeInteriorPoint() {
        return main.relativeInteriorPoint();
    }

    @Override
    public List<BlockMatrix> exposingVectors() {
        return main.exposingVectors();
    }

    @Override
    public Problem reducedProblem() {
        return stated(pipeline);
    }

    @Override
    public double objectiveOffset() {
        return pipeline.offset();
    }

    @Override
    public Certificate certificate() {
        return certificate;
    }

    @Override
    public Verification verification() {
        List<Verification.Condition> conditions = new ArrayList<>();
        sides.forEach(side -> conditions.addAll(side.verification().conditions()));
        List<Reduction> chains = sides.stream().filter(side -> side.steps() > 0).toList();
        return new Verification(
                conditions,
                !chains.isEmpty()
                        && chains.stream().allMatch(side -> side.verification().exact()),
                sides.stream()
                        .mapToDouble(side -> side.verification().backwardError())
                        .max()
                        .orElseThrow(),
                sides.stream()
                        .mapToInt(side -> side.verification().roundOffEntries())
                        .sum());
    }

    @Override
    public String toString() {
        return "Reduction" + sides;
    }
}
