package org.facialreduction.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.facialreduction.api.Block;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Solution;
import org.facialreduction.api.SparseVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Seeded properties of every format. The timeout only turns a hang into a failure. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PropertiesTest {
    private static final int CASES = Integer.getInteger("fr.cases", 20_000) / 20;

    private final Random random = new Random(5);

    private interface Reader {
        void read(InputStream stream) throws IOException;
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "CBF")
    void writeThenReadIsTheIdentity(Format format) throws IOException {
        for (int k = 0; k < CASES / 4; k++) {
            Problem problem = Samples.random(random, format);
            ProblemFile file = Samples.read(Samples.write(problem, format));
            assertThat(file.problem()).as("case %d", k).isEqualTo(problem);
            assertThat(file.format()).as("case %d", k).isEqualTo(format);
        }
    }

    @ParameterizedTest
    @CsvSource({"a.dat-s, SDPA_SPARSE", "a, SDPA_SPARSE", "a.dat.gz, SDPA_DENSE", "A.MAT, SEDUMI", "a.mat.gz, SEDUMI"})
    void aLargeFileFollowsItsNameInAnyLocale(String name, Format format, @TempDir Path folder) throws IOException {
        List<Block> blocks = List.of(Block.semidefinite(150));
        Problem problem = Problem.builder(blocks)
                .constrain(Samples.matrix(random, blocks, 10_000), 0.5)
                .build();
        Locale before = Locale.getDefault();
        try {
            Locale.setDefault(Locale.forLanguageTag("tr-TR"));
            ProblemFile.write(problem, folder.resolve(name));
            assertThat(ProblemFile.read(folder.resolve(name)).problem()).isEqualTo(problem);
            assertThat(ProblemFile.read(folder.resolve(name)).format()).isEqualTo(format);
        } finally {
            Locale.setDefault(before);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aDamagedProblemIsReadOrLocated(Format format) throws IOException {
        for (int k = 0; k < CASES; k++) {
            byte[] bytes = Samples.write(Samples.random(random, format), format);
            survives(k % 10 == 0 ? Samples.gzip(bytes) : bytes, stream -> ProblemFile.read(stream, "input"));
        }
    }

    @Test
    void aSolutionSurvivesAWriteAndItsDamageIsLocated() throws IOException {
        for (int k = 0; k < CASES; k++) {
            Problem problem = Samples.random(random, Format.SEDUMI);
            Solution solution = new Solution(
                    Samples.matrix(random, problem.blocks(), 0),
                    SparseVector.of(problem.rightHandSide()),
                    Samples.slack(random, problem.blocks()));
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            SolutionFile.write(solution, problem, bytes);
            assertThat(SolutionFile.read(new ByteArrayInputStream(bytes.toByteArray()), "input", problem)
                            .solution())
                    .isEqualTo(solution);
            survives(bytes.toByteArray(), stream -> SolutionFile.read(stream, "input", problem));
        }
    }

    @Test
    void aDamagedCertificateIsReadOrLocated() throws IOException {
        for (int k = 0; k < CASES; k++) {
            survives(
                    CertificateFileTest.golden(k % 2 == 0 ? "primal" : "dual"),
                    stream -> CertificateFile.read(stream, "input"));
        }
    }

    private void survives(byte[] whole, Reader reader) throws IOException {
        byte[] bytes = whole;
        for (int k = random.nextInt(3); k >= 0 && bytes.length > 0; k--) {
            bytes = damage(bytes);
        }
        try {
            reader.read(new ByteArrayInputStream(bytes));
        } catch (FormatException e) {
            assertThat(e.getMessage()).matches("input(:[1-9]\\d*)?: [ -~]{10,300}");
        }
    }

    private byte[] damage(byte[] bytes) {
        int at = random.nextInt(bytes.length);
        int length = Math.min(1 + random.nextInt(16), bytes.length - at);
        byte[] result = bytes.clone();
        switch (random.nextInt(5)) {
            case 0 -> result = Arrays.copyOf(bytes, at);
            case 1 -> result[at] = (byte) random.nextInt(256);
            case 2 -> result[at] = (byte) "0129-.e, \n*{}[]\"".charAt(random.nextInt(16));
            case 3 -> System.arraycopy(bytes, at, result, random.nextInt(bytes.length - length + 1), length);
            default -> {
                System.arraycopy(bytes, at + length, result, at, bytes.length - at - length);
                result = Arrays.copyOf(result, bytes.length - length);
            }
        }
        return result;
    }
}
