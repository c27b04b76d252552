package org.facialreduction.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Face;
import org.facialreduction.api.Side;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Status;
import org.facialreduction.api.Witness;

/** Builds a certificate from its JSON, whose keys may come in any order. */
final class CertificateReader {
    private CertificateReader() {}

    static Certificate read(Input input) throws IOException {
        JsonValue json = JsonValue.parse(input);
        int format = json.get("format").integer(1, Integer.MAX_VALUE);
        if (format > CertificateFile.FORMAT) {
            throw json.get("format")
                    .error("the certificate has format " + format + ", but this release reads only format "
                            + CertificateFile.FORMAT + "; use a later release");
        }
        try {
            return certificate(json);
        } catch (IllegalArgumentException e) {
            throw json.error(String.valueOf(e.getMessage())); // such as repeated entries whose sum overflows
        }
    }

    private static Certificate certificate(JsonValue json) throws FormatException {
        List<Basis> bases = new ArrayList<>();
        for (JsonValue basis : json.get("basis").elements()) {
            bases.add(basis(basis));
        }
        List<Certificate.Step> chain = new ArrayList<>();
        for (JsonValue step : json.get("chain").elements()) {
            chain.add(step(step));
        }
        Optional<JsonValue> point = json.find("interiorPoint");
        return new Certificate(
                json.get("problem").text(),
                constant(json.get("side"), Side.values()),
                constant(json.get("status"), Status.values()),
                chain,
                new Face(bases),
                point.isPresent() ? Optional.of(witness(point.get())) : Optional.empty(),
                substitution(json.get("substitution")));
    }

    private static <E extends Enum<E>> E constant(JsonValue json, E[] constants) throws FormatException {
        List<String> words =
                Arrays.stream(constants).map(CertificateWriter::word).toList();
        if (!words.contains(json.text())) {
            throw json.error("expected one of " + words + ", not " + FormatException.quote(json.text()));
        }
        return constants[words.indexOf(json.text())];
    }

    private static Certificate.Step step(JsonValue json) throws FormatException {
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
        List<SparseVector> directions = new ArrayList<>();
        for (JsonValue direction : json.get("directions").elements()) {
            directions.add(vector(direction));
        }
        return new Certificate.Substitution(vector(json.get("origin")), directions);
    }

    private static Basis basis(JsonValue json) throws FormatException {
        int rows = json.get("rows").integer(0, Limits.COUNT);
        int columns = json.get("columns").integer(0, rows);
        Basis.Builder basis = Basis.builder(rows, columns);
        for (JsonValue entry : json.get("entries").elements()) {
            double value = entry.valueAfter(2);
            basis.add(entry.index(0, rows), entry.index(1, columns), value);
        }
        return basis.build();
    }

    private static Witness witness(JsonValue json) throws FormatException {
        return json.find("blocks").isPresent() ? matrix(json) : vector(json);
    }

    private static SparseVector vector(JsonValue json) throws FormatException {
        int size = json.get("size").integer(0, Limits.COUNT);
        SparseVector.Builder vector = SparseVector.builder(size);
        for (JsonValue entry : json.get("entries").elements()) {
            double value = entry.valueAfter(1);
            vector.add(entry.index(0, size), value);
        }
        return vector.build();
    }

    private static BlockMatrix matrix(JsonValue json) throws FormatException {
        List<Block> blocks = new ArrayList<>();
        for (JsonValue block : json.get("blocks").elements()) {
            blocks.add(block(block));
        }
        BlockMatrix.Builder matrix = BlockMatrix.builder(blocks);
        for (JsonValue entry : json.get("entries").elements()) {
            double value = entry.valueAfter(3);
            int block = entry.index(0, blocks.size());
            int row = entry.index(1, blocks.get(block).size());
            int column = entry.index(2, blocks.get(block).size());
            if (row != column && blocks.get(block).isDiagonal()) {
                throw entry.error("an entry is off the diagonal of block " + (block + 1) + ", which has scalars");
            }
            matrix.add(block, row, column, value);
        }
        return matrix.build();
    }

    private static Block block(JsonValue json) throws FormatException {
        JsonValue kind = json.get("kind");
        return switch (kind.text()) {
            case "semidefinite" -> Block.semidefinite(json.get("size").integer(1, Limits.ORDER));
            case "nonnegative" -> Block.nonnegative(json.get("size").integer(1, Limits.COUNT));
            case "free" -> Block.free(json.get("size").integer(1, Limits.COUNT));
            default -> throw kind.error("unknown kind of block " + FormatException.quote(kind.text()));
        };
    }
}
