package org.facialreduction.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Solution;
import org.facialreduction.api.SparseVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Decimals that are longer than a double, in problems and in solutions. */
class AllDigitsTest {
    private static final String LONG = "0.1000000000000000000000000000000000000007";
    private static final Rational THIRD = Rational.of(1, 3);

    private static ProblemFile read(String text) throws IOException {
        return ProblemFile.read(new ByteArrayInputStream(text.getBytes(UTF_8)), "input", Set.of(ReadOption.ALL_DIGITS));
    }

    private static Rational exact(String decimal) {
        BigDecimal number = new BigDecimal(decimal);
        BigDecimal plain = number.setScale(Math.max(0, number.scale()));
        return Rational.of(plain.unscaledValue(), BigInteger.TEN.pow(plain.scale()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"1\n1\n2\n#\n0 1 2 1 #\n0 1 1 2 #0\n1 1 2 2 #\n", "1\n1\n2\n#\n{{0,#},{#0,0}}\n{{0,0},{0,#}}\n"})
    void sdpaFilesKeepTheirDigitsAndTheirFingerprint(String pattern) throws IOException {
        String text = pattern.replace("#", LONG);
        Problem problem = read(text).problem();
        assertThat(problem.objective().getExact(0, 0, 1)).isEqualTo(exact(LONG).negate());
        assertThat(problem.constraints().get(0).getExact(0, 1, 1)).isEqualTo(exact(LONG));
        assertThat(problem.rightHandSideFraction(0)).contains(exact(LONG));
        Problem rounded = Samples.read(text).problem();
        assertThat(problem.fingerprint()).isEqualTo(rounded.fingerprint());
        assertThat(rounded.rightHandSideFraction(0)).isEmpty();

        for (String mirror : List.of(LONG + "1", "0.1")) {
            assertThatThrownBy(() -> read(pattern.replace("#0", mirror).replace("#", LONG)))
                    .isInstanceOf(FormatException.class)
                    .hasMessageContaining("differ");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"F", "L-"})
    void cbfFilesKeepTheirDigitsOnEitherSide(String cone) throws IOException {
        String pattern = "VER\n3\nOBJSENSE\nMAX\nVAR\n1 1\n" + cone + " 1\nCON\n1 1\nL= 1\n"
                + "OBJACOORD\n1\n0 #\nOBJBCOORD\n#\nACOORD\n1\n0 0 #\nBCOORD\n1\n0 #\n";
        ProblemFile file = read(pattern.replace("#", LONG));
        ProblemFile rounded = Samples.read(pattern.replace("#", LONG));
        Problem ones = Samples.read(pattern.replace("#", "1")).problem();
        Problem.Builder expected = Problem.builder(ones.blocks());
        Rational c = ones.objective().exactValue(0).times(exact(LONG));
        Rational a = ones.constraints().get(0).exactValue(0).times(exact(LONG));
        Rational b = Rational.ofDouble(ones.rightHandSide()[0]).times(exact(LONG));
        expected.minimize(expected.matrix().add(0, 0, 0, c).build())
                .constrain(expected.matrix().add(0, 0, 0, a).build(), b);
        assertThat(file.problem()).isEqualTo(expected.build());
        assertThat(file.problem().fingerprint()).isEqualTo(rounded.problem().fingerprint());
        assertThat(file.value(Rational.ZERO)).isEqualTo(exact(LONG));
        assertThat(rounded.exactObjectiveConstant()).isEqualTo(Rational.of(1, 10));
    }

    @Test
    void decimalsOfEveryLengthAreExact() throws IOException {
        Random random = new Random(1);
        List<String> numbers = new ArrayList<>(List.of("1e23", "4.9e-324", "1.000000000000000000e+00", "2.5e-310"));
        for (int k = 0; k < 20_000; k++) {
            // Those near a short binary fraction are the ones that a double, as written, is not.
            double near = Math.scalb(1.0 + random.nextInt(1 << random.nextInt(31)), random.nextInt(160) - 100);
            numbers.add(new BigDecimal(near)
                    .round(new MathContext(1 + random.nextInt(20)))
                    .toString());
        }
        StringBuilder text = new StringBuilder("0\n1\n-" + numbers.size() + "\n");
        for (int k = 0; k < numbers.size(); k++) {
            text.append("0 1 " + (k + 1) + " " + (k + 1) + " -" + numbers.get(k) + "\n");
        }
        Problem problem = read(text.toString()).problem();
        for (int k = 0; k < numbers.size(); k++) {
            assertThat(problem.objective().exactValue(k)).as(numbers.get(k)).isEqualTo(exact(numbers.get(k)));
        }
        assertThat(problem.fingerprint())
                .isEqualTo(Samples.read(text.toString()).problem().fingerprint());
    }

    @Test
    void aNumberMayBeVeryLongButNotVanish() throws IOException {
        String number = "0." + "123456789".repeat(1000);
        assertThat(read("1\n1\n1\n1\n1 1 1 1 " + number + "\n")
                        .problem()
                        .constraints()
                        .get(0)
                        .exactValue(0))
                .isEqualTo(exact(number));
        assertThatThrownBy(() -> read("1\n1\n1\n1e-400\n1 1 1 1 1\n"))
                .isInstanceOf(FormatException.class)
                .hasMessageContaining("input:4:")
                .hasMessageContaining("too small");
    }

    private static ProblemFile file() {
        Problem.Builder problem = Problem.builder(Block.free(1), Block.semidefinite(2), Block.lorentz(3));
        return ProblemFile.of(problem.fix(1, 0, 0, 1).build(), Format.CBF);
    }

    private static Solution solution() {
        List<Block> blocks = file().problem().blocks();
        return new Solution(
                BlockMatrix.builder(blocks)
                        .add(0, 0, 0, THIRD.negate())
                        .add(1, 0, 1, 0.1)
                        .add(2, 0, 0, 1)
                        .add(2, 1, 1, 0.3)
                        .add(2, 2, 2, 0.7)
                        .build(),
                SparseVector.builder(1).add(0, Rational.of(200, 3)).build(),
                BlockMatrix.builder(blocks).add(1, 1, 1, THIRD).build());
    }

    private static byte[] written(Format format, int digits) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        SolutionFile.write(solution(), file(), format, digits, bytes);
        return bytes.toByteArray();
    }

    @ParameterizedTest
    @EnumSource(names = {"SDPA_SPARSE", "CBF"})
    void longSolutionsAreReadBackExactly(Format format) throws IOException {
        for (int digits : new int[] {40, 3000}) {
            byte[] bytes = written(format, digits);
            Solution back = SolutionFile.readExactly(new ByteArrayInputStream(bytes), "input", file())
                    .solution();
            assertThat(back.x().getExact(0, 0, 0)).isEqualTo(exact("-0." + "3".repeat(digits)));
            assertThat(back.x().getExact(1, 0, 1)).isEqualTo(exact("0.1"));
            assertThat(back.x().getExact(2, 0, 0)).isEqualTo(Rational.ONE);
            assertThat(back.x().getExact(2, 2, 2)).isEqualTo(exact("0.7"));
            assertThat(back.y().exactValue(0)).isEqualTo(exact("66." + "6".repeat(digits - 3) + "7"));
            assertThat(SolutionFile.read(new ByteArrayInputStream(bytes), "input", file())
                            .solution()
                            .y()
                            .value(0))
                    .isEqualTo(200.0 / 3);
        }
    }

    @Test
    void longSolutionsKeepTheirFormats() throws IOException {
        assertThat(new String(written(Format.SDPA_SPARSE, 4), UTF_8)).startsWith("-6.667e+01 \n1 2 2 2 3.333e-01 \n");
        ByteArrayOutputStream doubles = new ByteArrayOutputStream();
        SolutionFile.write(solution(), file(), Format.SEDUMI, doubles);
        assertThat(written(Format.SEDUMI, 40)).isEqualTo(doubles.toByteArray());
        assertThatThrownBy(() -> written(Format.CBF, 0))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("digits");
    }

    @ParameterizedTest
    @CsvSource({
        "9007199254740993, true",
        "1.00000000000000000001, true",
        "9007199254740992, false",
        "1e25, false",
        "1.2345678901234567e+20, false",
        "0.7071067811865476, false",
        "1.00000000000000005551e-01, false"
    })
    void excessDigitsAreThoseThatNoDoubleIsPrintedWith(String number, boolean kept) throws IOException {
        byte[] text = ("1\n1\n1\n" + number + "\n1 1 1 1 1\n").getBytes(UTF_8);
        assertThat(ProblemFile.read(new ByteArrayInputStream(text), "input", Set.of(ReadOption.EXCESS_DIGITS))
                        .problem()
                        .rightHandSideFraction(0))
                .isEqualTo(kept ? Optional.of(exact(number)) : Optional.empty());
    }
}
