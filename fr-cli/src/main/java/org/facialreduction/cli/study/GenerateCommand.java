package org.facialreduction.cli.study;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.facialreduction.cli.shell.Command;
import org.facialreduction.cli.shell.Console;
import org.facialreduction.cli.shell.ExitStatus;
import org.facialreduction.cli.shell.Refusal;
import org.facialreduction.core.generate.Generators;
import org.facialreduction.core.generate.HardProgram;
import org.facialreduction.core.generate.Staircase;

/** {@code fr generate}, with one subcommand for each family of problems. */
public final class GenerateCommand extends Command {
    public GenerateCommand() {
        super("generate", "Make a problem whose minimal face is known.");
        describe("The same arguments give the same problem on every machine.");
        subcommand(new Stairs());
        subcommand(new LorentzChain());
        subcommand(new WeiWolkowicz());
        subcommand(new GraphPartition());
        subcommand(new QuadraticAssignment());
        examples(
                "fr generate staircase --degree 3 --rank 6 -o stairs.dat-s --face face.json",
                "fr generate qap --size 5 | fr reduce -",
                "fr help generate staircase");
    }

    @Override
    public ExitStatus run(Console console) {
        throw new Refusal("name the family to generate: "
                + String.join(", ", spec().subcommands().keySet()));
    }

    private static final class Stairs extends FamilyCommand {
        private final Supplier<Optional<Integer>> degree = option(
                "--degree D", Integer.class, "The singularity degree; each step removes one direction. Default: 2.");
        private final Supplier<List<Integer>> levels = listOption(
                "--levels K1,K2,...", Integer.class, "In place of --degree: how many directions each step removes.");
        private final Supplier<Integer> rank = option("--rank R", Integer.class, "5", "The rank of the minimal face.");
        private final Supplier<Optional<Integer>> randomRows = option(
                "--random-rows M", Integer.class, "Generic constraints, fewer than R(R+1)/2. Default: half of that.");
        private final Supplier<Integer> idleRows =
                option("--idle-rows M", Integer.class, "0", "Constraints that vanish on the face without exposing it.");
        private final BooleanSupplier unbounded = flag("--unbounded", "Give the set a recession direction.");
        private final BooleanSupplier hermitian =
                flag("--hermitian", "Make the block complex, which only a .mat file keeps.");

        Stairs() {
            super("staircase", "A dense, rotated problem of any singularity degree.");
            examples(
                    "fr generate staircase --degree 10 -o stairs.dat-s",
                    "fr generate staircase --levels 4,3,2 --rank 8 --idle-rows 2 --unbounded --seed 7");
        }

        @Override
        Generated generate(long seed) {
            if (degree.get().isPresent() && !levels.get().isEmpty()) {
                throw new Refusal("give --degree or --levels, not both");
            }
            Staircase shape = Staircase.of(rank.get(), degree.get().orElse(2));
            shape = levels.get().isEmpty() ? shape : shape.withLevels(levels.get());
            shape = shape.withRandomRows(randomRows.get().orElse(shape.randomRows()))
                    .withIdleRows(idleRows.get())
                    .withBounded(!unbounded.getAsBoolean());
            return Generated.of(
                    hermitian.getAsBoolean()
                            ? Generators.hermitianStaircase(shape, seed)
                            : Generators.staircase(shape, seed));
        }
    }

    private static final class LorentzChain extends FamilyCommand {
        private final Supplier<Integer> cones = option("--cones K", Integer.class, "5", "The number of cones.");
        private final Supplier<Integer> size = option("--size N", Integer.class, "4", "The size of each, from 3 up.");
        private final Supplier<Integer> degree = option(
                "--degree D", Integer.class, "2", "The singularity degree, below K; each step leaves one cone a ray.");

        LorentzChain() {
            super("lorentz-chain", "Second-order cones without an interior, which a .mat or .cbf file keeps.");
            examples("fr generate lorentz-chain --cones 8 --degree 3 -o chain.cbf");
        }

        @Override
        Generated generate(long seed) {
            return Generated.of(Generators.lorentzChain(cones.get(), size.get(), degree.get(), seed));
        }
    }

    private static final class WeiWolkowicz extends FamilyCommand {
        private final Supplier<Integer> order = requiredOption("-n --order N", Integer.class, "The order of X.");
        private final Supplier<Integer> rows =
                requiredOption("-m --constraints M", Integer.class, "The number of the program's constraints.");
        private final Supplier<Integer> rank =
                requiredOption("--rank R", Integer.class, "The largest rank of an optimal X.");
        private final Supplier<Integer> gap =
                option("--gap G", Integer.class, "0", "The complementarity gap: the optimal Z has rank N - R - G.");
        private final BooleanSupplier optimalSet = flag(
                "--optimal-set", "Write the program's optimal set: a face of rank R, of degree 2 if there is a gap.");

        WeiWolkowicz() {
            super("wei-wolkowicz", "A program with a given complementarity gap, or its optimal set.");
            examples("fr generate wei-wolkowicz -n 50 -m 100 --rank 25 --gap 5 --optimal-set -o set.dat-s");
        }

        @Override
        Generated generate(long seed) {
            HardProgram hard = Generators.weiWolkowicz(order.get(), rows.get(), rank.get(), gap.get(), seed);
            return optimalSet.getAsBoolean()
                    ? Generated.of(hard.optimalSet())
                    : Generated.strictlyFeasible(hard.program(), hard.optimum());
        }
    }

    private static final class GraphPartition extends FamilyCommand {
        private final Supplier<Integer> vertices =
                requiredOption("-n --vertices N", Integer.class, "The number of vertices, and the order of X.");

        GraphPartition() {
            super("graph-partition", "The relaxation of bisecting a sparse random graph.");
            examples("fr generate graph-partition -n 200 -o gpp200.dat-s");
        }

        @Override
        Generated generate(long seed) {
            return Generated.of(Generators.graphPartition(vertices.get(), seed));
        }
    }

    private static final class QuadraticAssignment extends FamilyCommand {
        private final Supplier<Integer> size =
                requiredOption("-n --size K", Integer.class, "The number of facilities; X has order K^2 + 1.");

        QuadraticAssignment() {
            super("qap", "The relaxation of a random quadratic assignment problem.");
            examples("fr generate qap --size 6 -o qap6.dat-s");
        }

        @Override
        Generated generate(long seed) {
            return Generated.of(Generators.quadraticAssignment(size.get(), seed));
        }
    }
}
