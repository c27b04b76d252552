package org.facialreduction.io;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Face;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Restatement;
import org.facialreduction.api.Side;
import org.facialreduction.api.SolveStatus;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Status;
import org.facialreduction.api.Transform;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The golden files stand for certificates that users keep: they are never edited, and must always open. */
class CertificateFileTest {
    static byte[] golden(String name) throws IOException {
        try (InputStream stream = CertificateFileTest.class.getResourceAsStream("format-" + name + ".json")) {
            return stream.readAllBytes();
        }
    }

    private static Certificate read(byte[] bytes) throws IOException {
        return CertificateFile.read(new ByteArrayInputStream(bytes), "input");
    }

    /** X₁₁ + 2X₁₂ + X₂₂ = 0 and X₁₁ + s + f = 0.3 leave X on the ray of (1, −1). */
    private static Certificate primal() {
        Problem.Builder p = Problem.builder(Block.free(1), Block.nonnegative(1), Block.semidefinite(2));
        p.constrain(p.matrix().add(2, 0, 0, 1).add(2, 0, 1, 1).add(2, 1, 1, 1).build(), 0);
        p.constrain(p.matrix().add(0, 0, 0, 1).add(1, 0, 0, 1).add(2, 0, 0, 1).build(), 0.3);
        Basis ray = Basis.builder(2, 1).add(0, 0, 1).add(1, 0, -1).build();
        var point = p.matrix()
                .add(0, 0, 0, -1.7)
                .add(1, 0, 0, 1)
                .add(2, 0, 0, 1)
                .add(2, 0, 1, -1)
                .add(2, 1, 1, 1);
        return new Certificate(
                p.build().fingerprint(),
                Side.PRIMAL,
                Status.REDUCED,
                List.of(new Certificate.Step(SparseVector.of(1, 0), Map.of(1, ray))),
                new Face(List.of(Basis.identity(1), ray)),
                Optional.of(point.build()),
                new Certificate.Substitution(SparseVector.of(0, 0), List.of(SparseVector.of(0, 1))));
    }

    /** 0.5 − y ≥ 0 and y − 0.5 ≥ 0. */
    private static Certificate dual() {
        Problem.Builder p = Problem.builder(Block.nonnegative(2));
        p.minimize(p.matrix().add(0, 0, 0, 0.5).add(0, 1, 1, -0.5).build());
        p.constrain(p.matrix().add(0, 0, 0, 1).add(0, 1, 1, -1).build(), 1);
        Basis none = Basis.builder(2, 0).build();
        return new Certificate(
                p.build().fingerprint(),
                Side.DUAL,
                Status.UNDECIDED,
                List.of(new Certificate.Step(
                        p.matrix().add(0, 0, 0, 1).add(0, 1, 1, 1).build(), Map.of(0, none))),
                new Face(List.of(none)),
                Optional.empty(),
                new Certificate.Substitution(SparseVector.of(0.5), List.of()));
    }

    @Test
    void formatOneOpensAndKeepsItsFingerprints() throws IOException {
        assertThat(read(golden("1-primal"))).isEqualTo(primal());
        assertThat(read(golden("1-dual"))).isEqualTo(dual());
    }

    /** A Hermitian block on the ray of (1, i/3), a split free variable, and two cones that no constraint touches. */
    private static Certificate complex() {
        List<Block> cones = List.of(Block.hermitian(2), Block.lorentz(2), Block.rotatedLorentz(3));
        Problem.Builder p = Problem.builder(Block.nonnegative(2), cones.get(0), cones.get(1), cones.get(2));
        p.constrain(
                p.matrix()
                        .add(1, 0, 0, 1)
                        .add(1, 1, 1, 9)
                        .addImaginary(1, 0, 1, 3)
                        .build(),
                0);
        p.constrain(p.matrix().add(0, 0, 0, 1).add(0, 1, 1, -1).add(1, 0, 0, 1).build(), 0.3);
        Basis ray = Basis.builder(2, 1)
                .add(0, 0, 1)
                .addImaginary(1, 0, Rational.of(1, 3))
                .build();
        var point = BlockMatrix.builder(List.of(cones.get(0), cones.get(1), cones.get(2), Block.free(1)))
                .add(0, 0, 0, 1)
                .add(0, 1, 1, Rational.of(1, 9))
                .addImaginary(0, 1, 0, Rational.of(1, 3))
                .add(1, 0, 0, 1)
                .add(2, 0, 0, 1)
                .add(2, 1, 1, 1)
                .add(3, 0, 0, -0.7);
        Face whole = new Face(List.of(Basis.identity(1), Basis.identity(2), Basis.identity(3)));
        return new Certificate(
                p.build().fingerprint(),
                Side.PRIMAL,
                Status.REDUCED,
                List.of(new Certificate.Step(SparseVector.of(1, 0), Map.of(0, ray))),
                new Face(List.of(ray, Basis.identity(2), Basis.identity(3))),
                Optional.of(point.build()),
                new Certificate.Substitution(
                        SparseVector.of(0, 0),
                        List.of(SparseVector.of(0, 1)),
                        Optional.of(List.of(SparseVector.of(1, 0)))),
                List.of(new Transform.Merge(List.of(new Transform.Merge.Pair(0, 0, 0, 1)))),
                List.of(
                        new Transform.Restriction(Side.DUAL, Status.UNDECIDED, List.of(), whole, Optional.empty()),
                        new Certificate.Substitution(
                                SparseVector.of(0), List.of(SparseVector.of(1)), Optional.of(List.of()))),
                new Certificate.Reading(OptionalDouble.of(1e-10), false));
    }

    @Test
    void restatementsAreReadAsTheyWereWritten() throws IOException {
        Certificate c = complex();
        List<Transform> before = List.of(
                new Restatement.Dualisation(List.of(0, 3), List.of(2)),
                new Restatement.Elimination(List.of(new Restatement.Pivot(4, 1, 0), new Restatement.Pivot(0, 1, 2))),
                new Restatement.Omission(List.of(new Restatement.Scalar(2, 5))),
                new Restatement.Rotation(List.of(new Restatement.Boost(1, 2, -17))));
        Certificate restated = new Certificate(
                c.problem(),
                c.side(),
                c.status(),
                c.chain(),
                c.face(),
                c.interiorPoint(),
                c.substitution(),
                before,
                c.after(),
                c.reading());
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        CertificateFile.write(restated, bytes);
        assertThat(read(bytes.toByteArray())).isEqualTo(restated);
    }

    @Test
    void formatTwoOpensAndKeepsItsFingerprints() throws IOException {
        assertThat(read(golden("2-complex"))).isEqualTo(complex());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "1/9"        | "1/0"        | expected a fraction
            "merge"      | "split"      | unknown kind of transform
            [1, 1, 1, 2] | [1, 1, 1]    | a list of 4 whole numbers
            [1, 1, 2, "  | [2, 1, 2, "  | Hermitian block
            1e-10        | -1           | negative
            """)
    void faultsOfFormatTwoAreLocated(String from, String to, String message) throws IOException {
        byte[] bytes = new String(golden("2-complex"), UTF_8).replace(from, to).getBytes(UTF_8);
        assertThatThrownBy(() -> read(bytes))
                .isInstanceOf(FormatException.class)
                .hasMessageContaining(message);
    }

    /** Every part of an answer, and a redundancy. It is not meant to be true. */
    private static Certificate solved() {
        Certificate c = primal();
        SparseVector y =
                SparseVector.builder(2).add(0, Rational.of(1, 3)).add(1, 0.25).build();
        return new Certificate(
                c.problem(),
                c.side(),
                c.status(),
                c.chain(),
                c.face(),
                c.interiorPoint(),
                c.substitution(),
                List.of(new Transform.Redundancy(List.of(0), List.of(SparseVector.of(1)))),
                List.of(),
                Certificate.Reading.DEFAULT,
                Optional.of(new Certificate.Answer(
                        Side.DUAL,
                        SolveStatus.INACCURATE,
                        1e-30,
                        Rational.of(-7, 3),
                        Optional.of(y),
                        Optional.of(dual()))));
    }

    @Test
    void formatThreeOpensAndIsWrittenWithoutLoss(@TempDir Path folder) throws IOException {
        CertificateFile.write(solved(), folder.resolve("s.json"));
        assertThat(CertificateFile.read(folder.resolve("s.json"))).isEqualTo(solved());
        assertThat(read(golden("3-solved"))).isEqualTo(solved());
    }

    @Test
    void writeThenReadIsTheIdentity(@TempDir Path folder) throws IOException {
        CertificateFile.write(primal(), folder.resolve("p.json"));
        CertificateFile.write(complex(), folder.resolve("c.json"));
        assertThat(CertificateFile.read(folder.resolve("c.json"))).isEqualTo(complex());
        CertificateFile.write(dual(), folder.resolve("d.json.gz"));
        assertThat(CertificateFile.read(folder.resolve("p.json"))).isEqualTo(primal());
        assertThat(CertificateFile.read(folder.resolve("d.json.gz"))).isEqualTo(dual());
    }

    @Test
    void unknownKeysAndOtherEncodingsChangeNothing() throws IOException {
        String text = new String(golden("1-primal"), UTF_8).replace("{", "{\"later\": [1, {\"entries\": null}, true],");
        assertThat(read(text.getBytes(UTF_16))).isEqualTo(primal());
    }

    @Test
    void isRecognisedInPlaceOfAProblem() throws IOException {
        byte[] certificate = golden("1-primal");
        assertThatThrownBy(() -> ProblemFile.read(new ByteArrayInputStream(certificate), "input"))
                .hasMessage("input: this is JSON, as a certificate is, and not a problem");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "format": 1      | "format": 4   | input:2: in "format": the certificate has format 4
            "primal"         | "left"        | input:4: in "side": expected one of [primal, dual]
            "chain"          | "links"       | the key "chain" is missing
            [2, 1, -1]       | [3, 1, -1]    | input:8: in "entries": the index 3 is beyond the size that is stated, 2
            [2, 1, -1]       | [0, 1, -1]    | input:8: in "entries": expected a whole number from 1
            [2, 1, -1]       | [2, 1, 1e999] | finite
            "rows": 2        | "rows": 2e9   | from 0 to 2097151
            "status"         | "side"        | Duplicate
            """)
    void faultsAreLocated(String from, String to, String message) throws IOException {
        byte[] bytes = new String(golden("1-primal"), UTF_8).replace(from, to).getBytes(UTF_8);
        assertThatThrownBy(() -> read(bytes))
                .isInstanceOf(FormatException.class)
                .hasMessageContaining(message);
    }
}
