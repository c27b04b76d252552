package org.facialreduction.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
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
            Damage.survives(
                    random, k % 10 == 0 ? Samples.gzip(bytes) : bytes, stream -> ProblemFile.read(stream, "input"));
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
            Damage.survives(random, bytes.toByteArray(), stream -> SolutionFile.read(stream, "input", problem));
        }
    }

    @Test
    void aDamagedCertificateIsReadOrLocated() throws IOException {
        for (int k = 0; k < CASES; k++) {
            Damage.survives(
                    random,
                    CertificateFileTest.golden(
                            List.of("1-primal", "1-dual", "2-complex").get(k % 3)),
                    stream -> CertificateFile.read(stream, "input"));
        }
    }
}
