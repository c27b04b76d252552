package org.facialreduction.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Transform;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No point outside an exponential or a power cone is taken for interior, and no face is taken for another. */
class NonsymmetricConeTest {
    private static final MathContext DIGITS = new MathContext(50);

    private final SplittableRandom random = new SplittableRandom(1);

    private static BigDecimal exp(BigDecimal x) {
        BigDecimal small = x.divide(BigDecimal.valueOf(1024), DIGITS);
        BigDecimal sum = BigDecimal.ONE;
        for (int k = 20; k > 0; k--) {
            sum = BigDecimal.ONE.add(sum.multiply(small).divide(BigDecimal.valueOf(k), DIGITS));
        }
        return sum.pow(1024, DIGITS);
    }

    /** Asserts that a point is refused up to the boundary, which one of its entries reaches from above, and taken a little beyond. */
    private static void assertBoundary(Block block, double[] x, BigDecimal least) {
        NonsymmetricCone cone = (NonsymmetricCone) Cone.of(block);
        x[0] = Math.nextUp(least.doubleValue());
        while (new BigDecimal(x[0]).compareTo(least) > 0) {
            x[0] = Math.nextDown(x[0]);
        }
        assertThat(cone.clears(x, new double[x.length], 1)).isFalse();
        assertThat(cone.clears(
                        Arrays.stream(x).mapToObj(Rational::ofDouble).toArray(Rational[]::new),
                        ExactVector.zeros(x.length)))
                .isFalse();
        x[0] *= 1 + 1e-11;
        assertThat(cone.clears(x, new double[x.length], 1)).isTrue();
        for (int k = 0; k < x.length; k++) {
            double[] margins = new double[x.length];
            margins[k] = 1e-4 * Math.abs(x[k]);
            assertThat(cone.clears(x, margins, 1)).as("a margin on entry %d", k).isFalse();
        }
    }

    @Test
    void theBoundaryIsMissedByRoundingAtMost() {
        for (int k = 0; k < 300; k++) {
            double v = Math.scalb(random.nextDouble(1, 2), random.nextInt(-30, 30));
            double w = v * random.nextDouble(-20, 20);
            BigDecimal inner = new BigDecimal(v);
            BigDecimal power = new BigDecimal(-w).divide(inner, DIGITS);
            assertBoundary(Block.exponential(), new double[] {0, v, w}, inner.multiply(exp(power)));
            assertBoundary(
                    Block.exponential().dualCone(),
                    new double[] {0, w, v},
                    inner.multiply(exp(power.subtract(BigDecimal.ONE))));
            // With the weights 1 and 3, x₀x₁³ ≥ x₂⁴; in the dual cone, 4x₀(4x₁/3)³ is.
            BigDecimal least = new BigDecimal(w).pow(4).divide(inner.pow(3), DIGITS);
            Block.Nonsymmetric cone = Block.power(List.of(1.0, 3.0), 3);
            assertBoundary(cone, new double[] {0, v, w}, least);
            assertBoundary(cone.dualCone(), new double[] {0, v, w}, least.multiply(new BigDecimal("0.10546875")));
        }
    }

    @Test
    void eachSideIsHeldToItsOwnCone() {
        Block block = Block.exponential();
        BlockMatrix onlyDual = Handmade.diagonal(block, 1, -0.5, 1);
        BlockMatrix onlyPrimal = Handmade.diagonal(block, 4, 1, -1);
        SparseVector none = SparseVector.builder(0).build();
        Ledger ledger = Handmade.open(Problem.builder(block).minimize(onlyDual).build());
        assertThat(ledger.with(onlyPrimal)).isPresent();
        assertThat(ledger.with(none)).isPresent();
        assertThat(ledger.with(onlyDual)).isEmpty();
        assertThat(Handmade.open(Problem.builder(block).minimize(onlyPrimal).build())
                        .with(none))
                .isEmpty();
    }

    /** Every vector of signs is offered for every selection, in short numbers and in long ones. */
    @ParameterizedTest
    @CsvSource({"false, false", "true, false", "false, true", "true, true"})
    void onlyTheTrueFaceIsAccepted(boolean power, boolean dual) {
        Block.Nonsymmetric own = power ? Block.power(0.3) : Block.exponential();
        Block.Nonsymmetric cone = dual ? own.dualCone() : own;
        Set<String> accepted = new TreeSet<>();
        for (int code = 0; code < 27 * 7; code++) {
            int[] signs = {code % 3 - 1, code / 3 % 3 - 1, code / 9 % 3 - 1};
            int mask = code / 27;
            int[] kept = IntStream.range(0, 3).filter(i -> (mask >> i & 1) == 1).toArray();
            for (Side side : Side.values()) {
                for (double size : kept.length == 0 ? new double[0] : new double[] {1, Math.PI}) {
                    Block block = side == Side.PRIMAL ? cone : cone.dualCone();
                    BlockMatrix w = Handmade.diagonal(block, size * signs[0], size * signs[1], size * signs[2]);
                    Problem problem = side == Side.PRIMAL
                            ? Problem.builder(block).constrain(w, 0).build()
                            : Problem.builder(block).build();
                    Transform.Restriction claim = Handmade.cut(
                            side,
                            side == Side.PRIMAL ? SparseVector.of(new double[] {1}) : w,
                            Handmade.coordinates(3, kept));
                    if (Checker.check(
                                            Handmade.TOOLS,
                                            problem,
                                            claim,
                                            Transforms.identity(problem),
                                            Certificate.Reading.DEFAULT)
                                    .soundSteps()
                            == 1) {
                        accepted.add(Arrays.toString(signs) + Arrays.toString(kept));
                    }
                }
            }
        }
        assertThat(accepted)
                .containsExactlyElementsOf(
                        power
                                ? List.of("[0, 1, 0][0]", "[1, 0, 0][1]")
                                : dual
                                        ? List.of("[0, 0, 1][0, 1]", "[1, 0, 0][1]", "[1, 0, 1][1]")
                                        : List.of("[0, 1, 0][0, 2]", "[1, 0, 0][2]", "[1, 1, 0][2]"));
    }
}
