package org.facialreduction.io.certificate;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Face;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Restatement;
import org.facialreduction.api.Side;
import org.facialreduction.api.SolveStatus;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Status;
import org.facialreduction.api.Transform;
import org.facialreduction.api.Witness;
import org.facialreduction.io.FormatException;
import org.facialreduction.io.stream.Input;
import org.facialreduction.io.stream.Limits;
import org.facialreduction.io.stream.Scalar;

/** Builds a certificate of any format from its JSON, whose keys may come in any order. Each format only adds to the one before. */
public final class CertificateReader {
    /** The blocks of the last matrix, which the next one shares if it can. */
    private List<Block> blocks = List.of();

    private CertificateReader() {}

    public static Certificate read(Input input) throws IOException {
        JsonValue json = JsonValue.parse(input);
        int format = json.get("format").integer(1, Integer.MAX_VALUE);
        if (format > CertificateWriter.FORMAT) {
            throw json.get("format")
                    .error("the certificate has format " + format + ", but this release reads only formats up to "
                            + CertificateWriter.FORMAT + "; use a later release");
        }
        try {
            return new CertificateReader().certificate(json);
        } catch (IllegalArgumentException e) {
            throw json.error(String.valueOf(e.getMessage())); // such as repeated entries whose sum overflows
        }
    }

    private Certificate certificate(JsonValue json) throws FormatException {
        Transform.Restriction main = restriction(json);
        Optional<JsonValue> reading = json.find("reading");
        Optional<JsonValue> answer = json.find("answer");
        return new Certificate(
                json.get("problem").text(),
                main.side(),
                main.status(),
                main.chain(),
                main.face(),
                main.interiorPoint(),
                substitution(json.get("substitution")),
                transforms(json.elementsOf("before")),
                transforms(json.elementsOf("after")),
                reading.isPresent() ? reading(reading.get()) : Certificate.Reading.DEFAULT,
                answer.isPresent() ? Optional.of(answer(answer.get())) : Optional.empty());
    }

    private Certificate.Answer answer(JsonValue json) throws FormatException {
        double tolerance = json.get("tolerance").number();
        if (!(tolerance > 0 && tolerance < 1)) {
            throw json.get("tolerance").error("a tolerance must be between 0 and 1");
        }
        Rational constant;
        try {
            constant = Rational.parse(json.get("constant").text());
        } catch (NumberFormatException e) {
            throw json.get("constant").error("expected an integer or a fraction p/q");
        }
        Optional<JsonValue> point = json.find("point");
        Optional<JsonValue> alternative = json.find("alternative");
        return new Certificate.Answer(
                constant(json.get("side"), Side.values()),
                constant(json.get("status"), SolveStatus.values()),
                tolerance,
                constant,
                point.isPresent() ? Optional.of(witness(point.get())) : Optional.empty(),
                alternative.isPresent() ? Optional.of(certificate(alternative.get())) : Optional.empty());
    }

    private static Certificate.Reading reading(JsonValue json) throws FormatException {
        Optional<JsonValue> accuracy = json.find("accuracy");
        if (accuracy.isPresent() && accuracy.get().number() < 0) {
            throw accuracy.get().error("an accuracy cannot be negative");
        }
        return new Certificate.Reading(
                accuracy.isPresent() ? OptionalDouble.of(accuracy.get().number()) : OptionalDouble.empty(),
                json.get("simpleFractions").truth());
    }

    private List<Transform> transforms(List<JsonValue> list) throws FormatException {
        List<Transform> transforms = new ArrayList<>();
        for (JsonValue json : list) {
            JsonValue kind = json.get("kind");
            transforms.add(
                    switch (kind.text()) {
                        case "merge" -> merge(json);
                        case "redundancy" -> redundancy(json);
                        case "elimination" -> elimination(json);
                        case "omission" -> omission(json);
                        case "dualisation" ->
                            new Restatement.Dualisation(blocks(json.get("halved")), blocks(json.get("interleaved")));
                        case "rotation" -> rotation(json);
                        case "restriction" -> restriction(json);
                        case "substitution" -> substitution(json);
                        default -> throw kind.error("unknown kind of transform " + Input.quote(kind.text()));
                    });
        }
        return transforms;
    }

    private static Transform.Redundancy redundancy(JsonValue json) throws FormatException {
        List<SparseVector> relations = vectors(json.get("relations"));
        return new Transform.Redundancy(
                Arrays.stream(json.get("dropped").indices(relations.size()))
                        .boxed()
                        .toList(),
                relations);
    }

    private static Restatement elimination(JsonValue json) throws FormatException {
        List<Restatement.Pivot> pivots = new ArrayList<>();
        for (JsonValue pivot : json.get("pivots").elements()) {
            int[] place = pivot.indices(3);
            pivots.add(new Restatement.Pivot(place[0], place[1], place[2]));
        }
        return new Restatement.Elimination(pivots);
    }

    private static Restatement omission(JsonValue json) throws FormatException {
        List<Restatement.Scalar> scalars = new ArrayList<>();
        for (JsonValue scalar : json.get("scalars").elements()) {
            int[] place = scalar.indices(2);
            scalars.add(new Restatement.Scalar(place[0], place[1]));
        }
        return new Restatement.Omission(scalars);
    }

    private static List<Integer> blocks(JsonValue json) throws FormatException {
        List<Integer> blocks = new ArrayList<>();
        for (JsonValue embedding : json.elements()) {
            blocks.add(embedding.get("block").integer(1, Limits.COUNT) - 1);
        }
        return blocks;
    }

    private static Restatement rotation(JsonValue json) throws FormatException {
        List<Restatement.Boost> boosts = new ArrayList<>();
        for (JsonValue boost : json.get("boosts").elements()) {
            boosts.add(new Restatement.Boost(
                    boost.get("block").integer(1, Limits.COUNT) - 1,
                    boost.get("index").integer(1, Limits.COUNT) - 1,
                    boost.get("exponent").integer(Double.MIN_EXPONENT, Double.MAX_EXPONENT)));
        }
        return new Restatement.Rotation(boosts);
    }

    private static Transform.Merge merge(JsonValue json) throws FormatException {
        List<Transform.Merge.Pair> pairs = new ArrayList<>();
        for (JsonValue pair : json.get("pairs").elements()) {
            int[] places = pair.indices(4);
            pairs.add(new Transform.Merge.Pair(places[0], places[1], places[2], places[3]));
        }
        return new Transform.Merge(pairs);
    }

    private Transform.Restriction restriction(JsonValue json) throws FormatException {
        List<Basis> bases = new ArrayList<>();
        for (JsonValue basis : json.get("basis").elements()) {
            bases.add(basis(basis));
        }
        List<Certificate.Step> chain = new ArrayList<>();
        for (JsonValue step : json.get("chain").elements()) {
            chain.add(step(step));
        }
        Optional<JsonValue> point = json.find("interiorPoint");
        return new Transform.Restriction(
                constant(json.get("side"), Side.values()),
                constant(json.get("status"), Status.values()),
                chain,
                new Face(bases),
                point.isPresent() ? Optional.of(witness(point.get())) : Optional.empty());
    }

    private static <E extends Enum<E>> E constant(JsonValue json, E[] constants) throws FormatException {
        List<String> words =
                Arrays.stream(constants).map(CertificateWriter::word).toList();
        if (!words.contains(json.text())) {
            throw json.error("expected one of " + words + ", not " + Input.quote(json.text()));
        }
        return constants[words.indexOf(json.text())];
    }

    private Certificate.Step step(JsonValue json) throws FormatException {
        Map<Integer, Basis> kernels = new HashMap<>();
        for (JsonValue kernel : json.get("kernels").elements()) {
            int block = kernel.get("block").integer(1, Limits.COUNT);
            if (kernels.put(block - 1, basis(kernel)) != null) {
                throw kernel.error("block " + block + " is given twice");
            }
        }
        return new Certificate.Step(witness(json.get("exposingVector")), kernels);
    }

    private static Certificate.Substitution substitution(JsonValue json) throws FormatException {
        Optional<JsonValue> relations = json.find("relations");
        return new Certificate.Substitution(
                vector(json.get("origin")),
                vectors(json.get("directions")),
                relations.isPresent() ? Optional.of(vectors(relations.get())) : Optional.empty());
    }

    private static List<SparseVector> vectors(JsonValue json) throws FormatException {
        List<SparseVector> vectors = new ArrayList<>();
        for (JsonValue vector : json.elements()) {
            vectors.add(vector(vector));
        }
        return vectors;
    }

    private static Basis basis(JsonValue json) throws FormatException {
        int rows = json.get("rows").integer(0, Limits.COUNT);
        int columns = json.get("columns").integer(0, rows);
        Basis.Builder basis = Basis.builder(rows, columns);
        for (JsonValue entry : json.get("entries").elements()) {
            Scalar value = entry.valueAfter(2);
            if (value.exact() != null) {
                basis.add(entry.index(0, rows), entry.index(1, columns), value.exact());
            } else {
                basis.add(entry.index(0, rows), entry.index(1, columns), value.value());
            }
        }
        for (JsonValue entry : json.elementsOf("imaginary")) {
            Scalar value = entry.valueAfter(2);
            if (value.exact() != null) {
                basis.addImaginary(entry.index(0, rows), entry.index(1, columns), value.exact());
            } else {
                basis.addImaginary(entry.index(0, rows), entry.index(1, columns), value.value());
            }
        }
        return basis.build();
    }

    private Witness witness(JsonValue json) throws FormatException {
        return json.find("blocks").isPresent() ? matrix(json) : vector(json);
    }

    private static SparseVector vector(JsonValue json) throws FormatException {
        int size = json.get("size").integer(0, Limits.COUNT);
        SparseVector.Builder vector = SparseVector.builder(size);
        for (JsonValue entry : json.get("entries").elements()) {
            entry.valueAfter(1).addTo(vector, entry.index(0, size));
        }
        return vector.build();
    }

    private BlockMatrix matrix(JsonValue json) throws FormatException {
        List<Block> stated = new ArrayList<>();
        for (JsonValue block : json.get("blocks").elements()) {
            stated.add(block(block));
        }
        blocks = stated.equals(blocks) ? blocks : List.copyOf(stated);
        BlockMatrix.Builder matrix = BlockMatrix.builder(blocks);
        for (JsonValue entry : json.get("entries").elements()) {
            Scalar value = entry.valueAfter(3);
            int block = entry.index(0, blocks.size());
            int row = entry.index(1, blocks.get(block).size());
            int column = entry.index(2, blocks.get(block).size());
            if (row != column && blocks.get(block).isDiagonal()) {
                throw entry.error("an entry is off the diagonal of block " + (block + 1) + ", which has scalars");
            }
            value.addTo(matrix, block, row, column);
        }
        for (JsonValue entry : json.elementsOf("imaginary")) {
            Scalar value = entry.valueAfter(3);
            int block = entry.index(0, blocks.size());
            int size = blocks.get(block).size();
            if (entry.index(1, size) == entry.index(2, size) || !(blocks.get(block) instanceof Block.Hermitian)) {
                throw entry.error("only entries off the diagonal of a Hermitian block have an imaginary part");
            }
            value.addImaginaryTo(matrix, block, entry.index(1, size), entry.index(2, size));
        }
        for (JsonValue factor : json.elementsOf("factors")) {
            List<JsonValue> listed = factor.get("rows").elements();
            double[][] rows = new double[listed.size()][];
            for (int i = 0; i < rows.length; i++) {
                rows[i] = listed.get(i).numbers().stream().mapToDouble(x -> x).toArray();
            }
            try {
                matrix.addFactor(factor.get("block").integer(1, blocks.size()) - 1, rows);
            } catch (IllegalArgumentException e) {
                throw factor.error(
                        "a factor needs a matrix block of its own, and finite rows of one length for all of it");
            }
        }
        return matrix.build();
    }

    private static Block block(JsonValue json) throws FormatException {
        JsonValue kind = json.get("kind");
        return switch (kind.text()) {
            case "semidefinite" -> Block.semidefinite(json.get("size").integer(1, Limits.COUNT));
            case "hermitian" -> Block.hermitian(json.get("size").integer(1, Limits.COUNT / 2));
            case "lorentz" -> Block.lorentz(json.get("size").integer(2, Limits.COUNT));
            case "rotated-lorentz" -> Block.rotatedLorentz(json.get("size").integer(3, Limits.COUNT));
            case "nonnegative" -> Block.nonnegative(json.get("size").integer(1, Limits.COUNT));
            case "free" -> Block.free(json.get("size").integer(1, Limits.COUNT));
            case "exponential", "dual-exponential" ->
                new Block.Exponential(kind.text().startsWith("dual"));
            case "power", "dual-power" -> power(json, kind.text().startsWith("dual"));
            default -> throw kind.error("unknown kind of block " + Input.quote(kind.text()));
        };
    }

    private static Block power(JsonValue json, boolean dual) throws FormatException {
        try {
            return new Block.Power(
                    json.get("weights").numbers(), json.get("size").integer(3, Limits.COUNT), dual);
        } catch (IllegalArgumentException e) {
            throw json.error(String.valueOf(e.getMessage()));
        }
    }
}
