package org.facialreduction.core.face;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Face;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;
import org.facialreduction.api.Status;
import org.facialreduction.api.TooLargeException;
import org.facialreduction.api.Transform;
import org.facialreduction.api.Witness;
import org.facialreduction.check.Alternative;
import org.facialreduction.check.Checker;
import org.facialreduction.check.Transforms;
import org.facialreduction.core.cone.Flattening;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.cone.Nonsymmetric;
import org.facialreduction.core.dense.Deadline;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.engine.Engine;
import org.facialreduction.core.engine.InteriorPoint;
import org.facialreduction.core.exact.Homogeneous;
import org.facialreduction.core.exact.RationalSide;
import org.facialreduction.core.face.stage.Cut;
import org.facialreduction.core.face.stage.Homogenization;
import org.facialreduction.core.face.stage.Run;
import org.facialreduction.core.face.stage.Units;
import org.facialreduction.core.face.substitution.Substitutions;
import org.facialreduction.core.presolve.Pipeline;
import org.facialreduction.core.sparse.Tolerances;
import org.facialreduction.core.wide.WideReduction;

/**
 * Facial reduction of one side of a problem with cones that are not symmetric, which the path does not know. The faces come
 * from {@linkplain Relaxation relaxations}, and an interior point from the solver. Without one, the same two steps look
 * for a point of Farkas's alternative.
 */
final class NonsymmetricSearch {

    private final Run run;
    private final Problem problem;
    private final Side side;
    private final Certificate.Reading reading;

    /** Why no more is claimed, if the result is undecided. */
    private String reason =
            "no interior point was found, and in exponential and power cones fr finds only the faces that signs show";

    /** Whether the solver has met the constraints but for round-off, which leaves no ray that it could find. */
    private boolean nearlyFeasible;

    NonsymmetricSearch(Run run, Problem problem, Side side, Certificate.Reading reading) {
        this.run = run;
        this.problem = problem;
        this.side = side;
        this.reading = reading;
    }

    /** Goes as far as it can, and returns what the checker accepts of that. */
    AcceptedClaim run() {
        List<Transform> nothing = Transforms.undecided(problem, side);
        Claim empty =
                new Claim((Transform.Restriction) nothing.get(0), (Certificate.Substitution) nothing.get(1), reading);
        Optional<AcceptedClaim> best = Optional.empty();

        try {
            best = face().flatMap(
                            face -> accepted(face).or(() -> inFractions(face).flatMap(this::accepted)));
            if (best.filter(found -> found.status() == Status.INFEASIBLE).isEmpty()) {
                Optional<AcceptedClaim> decided = best.flatMap(face -> withInteriorPoint(face.claim()))
                        .flatMap(this::accepted)
                        .or(() -> nearlyFeasible ? Optional.empty() : ray().flatMap(this::accepted));
                best = decided.isPresent() ? decided : best;
            }
        } catch (Deadline.Passed e) {
            reason = Search.OUT_OF_TIME;
        } catch (TooLargeException e) {
            reason = String.valueOf(e.getMessage());
        } catch (ArithmeticException e) {
            reason = "the linear algebra failed: " + e.getMessage();
        }
        return best.or(() -> accepted(empty)).orElseThrow().because(reason);
    }

    private Optional<AcceptedClaim> accepted(Claim claim) {
        Checker.Report report = claim.check(run.kernels.backend(), problem);
        return report.verification().accepted()
                ? Optional.of(new AcceptedClaim(claim, report, 0, ""))
                : Optional.empty();
    }

    /** Returns the face that signs show, as an undecided claim or as one that the side is empty. */
    private Optional<Claim> face() {
        Relaxation relaxation = new Relaxation(problem, side);
        Relaxation.Round round;
        Optional<AcceptedClaim> found;
        do {
            round = relaxation.next();
            found = new Reducer(run, round.problem(), reading).decideUnlessInterior(side);
        } while (found.isPresent() && round.follow(found.get().claim().restriction()));
        reason = found.filter(last -> last.status() == Status.UNDECIDED)
                .map(AcceptedClaim::reason)
                .orElse(reason);
        boolean isEmpty =
                found.filter(last -> last.status() == Status.INFEASIBLE).isPresent();
        Transform.Restriction claim = new Transform.Restriction(
                side,
                isEmpty ? Status.INFEASIBLE : Status.UNDECIDED,
                relaxation.chain(),
                relaxation.face(),
                Optional.empty());
        if (isEmpty) {
            return Optional.of(new Claim(claim, Transforms.identity(problem), reading));
        }
        Homogenization setting = new Homogenization(
                run.kernels, problem, side, Units.of(problem, side, reading.accuracy()), reading.accuracy());
        Cut cut = new Chain(setting).cut(claim.face());
        return new Substitutions(setting)
                .on(cut, !claim.chain().isEmpty())
                .map(substitution ->
                        new Claim(claim, cut.exact() ? Witnesses.withFractions(substitution) : substitution, reading));
    }

    /** Returns the claim with its substitution made anew, where doubles could not hold that. */
    private Optional<Claim> inFractions(Claim claim) {
        return claim.restriction().status() == Status.INFEASIBLE
                ? Optional.empty()
                : WideReduction.substitution(
                                run.kernels, Flattening.of(problem), claim.certificate(problem), run::checkpoint)
                        .map(exact -> new Claim(claim.restriction(), exact, reading));
    }

    /** Runs the solver on a face, without this side's objective, until it meets an interior point. */
    private Optional<Claim> withInteriorPoint(Claim claim) {
        Transform.Restriction face = claim.restriction();
        if (face.status() == Status.INFEASIBLE) {
            return Optional.empty();
        }
        Pipeline pipeline =
                Pipeline.start(new Kernels(run.kernels.backend()), problem).then(List.of(face, claim.substitution()));
        InteriorPoint solver = new InteriorPoint(
                run.kernels,
                withoutObjective(pipeline.problem()),
                new Engine.Goal(Tolerances.POLISHED, Rational.ZERO),
                1);
        while (!solver.hasMet(side) && !solver.isFinished()) {
            run.checkpoint();
            solver.step();
        }
        nearlyFeasible = solver.best().error(side) <= Tolerances.POLISHED;
        Status status = face.chain().isEmpty() ? Status.STRICTLY_FEASIBLE : Status.REDUCED;
        return solver.centre(side)
                .map(pipeline::lift)
                .map(point -> new Claim(
                        new Transform.Restriction(side, status, face.chain(), face.face(), Optional.of(point)),
                        claim.substitution(),
                        reading));
    }

    private Problem withoutObjective(Problem given) {
        Problem.Builder builder = Problem.builder(given.blocks());
        double[] b = given.rightHandSide();
        for (int i = 0; i < b.length; i++) {
            builder.constrain(given.constraints().get(i), side == Side.PRIMAL ? b[i] : 0);
        }
        return (side == Side.PRIMAL ? builder : builder.minimize(given.objective())).build();
    }

    /** Returns the one step that leaves no point. A ray that is not interior has to lie on its face exactly. */
    private Optional<Claim> ray() {
        Problem alternative = Alternative.of(problem, side);
        NonsymmetricSearch farkas = new NonsymmetricSearch(run.quiet(), alternative, side.other(), reading);
        return farkas.face()
                .flatMap(farkas::withInteriorPoint)
                .map(Claim::restriction)
                .map(found -> {
                    Witness point = found.interiorPoint().orElseThrow();
                    Problem flat = Flattening.of(alternative);
                    Witness ray = found.chain().isEmpty()
                            ? point
                            : RationalSide.on(flat, side.other(), found.face(), reading, run::checkpoint)
                                    .flatMap(hull -> hull.project(in(flat, point)))
                                    .map(exact -> in(alternative, exact))
                                    .orElse(point);
                    Homogeneous exact = new Homogeneous(flat, side.other(), reading::exact);
                    return emptiness(
                            ray,
                            found.face(),
                            exact.bases(exact.face(found.face()).conjugate()));
                });
    }

    private static Witness in(Problem blocks, Witness point) {
        return point instanceof BlockMatrix x ? Flattening.in(blocks.blocks(), x) : point;
    }

    /** Takes a ray, the face that it is interior to, and what that exposes in symmetric cones. */
    private Claim emptiness(Witness ray, Face own, List<Basis> conjugate) {
        List<Block> cones = problem.blocks().stream().filter(Block::isCone).toList();
        List<Basis> exposed = new ArrayList<>(conjugate);
        Map<Integer, Basis> kernels = new HashMap<>();
        for (int k = 0; k < cones.size(); k++) {
            Basis basis = own.bases().get(k);
            if (basis.columns() < basis.rows() && Layout.coneOf(cones.get(k)) instanceof Nonsymmetric cone) {
                int[] weighted = basis.pivots().orElseThrow();
                exposed.set(
                        k,
                        Relaxation.selection(
                                cone.size(),
                                IntStream.range(0, cone.size())
                                        .filter(i ->
                                                cone.on(side).survives(i, j -> Arrays.binarySearch(weighted, j) >= 0))
                                        .toArray()));
            }
            if (basis.columns() > 0) {
                kernels.put(k, exposed.get(k));
            }
        }
        return new Claim(
                new Transform.Restriction(
                        side,
                        Status.INFEASIBLE,
                        List.of(new Certificate.Step(ray, kernels)),
                        new Face(exposed),
                        Optional.empty()),
                Transforms.identity(problem),
                reading);
    }
}
