package org.facialreduction.io.certificate;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Restatement;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Transform;
import org.facialreduction.api.Witness;
import org.facialreduction.io.stream.TextOutput;
import org.jspecify.annotations.Nullable;

/** Writes a certificate as compact JSON, with every index counted from 1. */
public final class CertificateWriter {
    /** The value of the key "format". It changes only when an older release would misread the file. */
    static final int FORMAT = 3;

    /** That of a certificate without an answer, which the releases before it can read. */
    private static final int WITHOUT_ANSWER = 2;

    private static final int BUFFER = 1 << 16;

    private final JsonGenerator json;

    /** Takes the lists of entries, which are nearly all of a file, in a fraction of the generator's time. */
    private final TextOutput text;

    private CertificateWriter(JsonGenerator json, TextOutput text) {
        this.json = json;
        this.text = text;
    }

    public static void write(Certificate certificate, OutputStream stream) throws IOException {
        JsonFactory factory = JsonFactory.builder()
                .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
                .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
                .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
                .disable(StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
                .build();
        OutputStream shared = new BufferedOutputStream(stream, BUFFER);
        try (JsonGenerator json = factory.createGenerator(shared)) {
            new CertificateWriter(json, new TextOutput(shared)).certificate(certificate);
            json.writeRaw('\n');
        }
        shared.flush();
    }

    /** Returns the word that stands for a side or a status. */
    static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private void certificate(Certificate certificate) throws IOException {
        json.writeStartObject();
        json.writeNumberField("format", certificate.answer().isPresent() ? FORMAT : WITHOUT_ANSWER);
        json.writeStringField("problem", certificate.problem());
        json.writeObjectFieldStart("reading");
        if (certificate.reading().accuracy().isPresent()) {
            json.writeNumberField("accuracy", certificate.reading().accuracy().getAsDouble());
        }
        json.writeBooleanField("simpleFractions", certificate.reading().simpleFractions());
        json.writeEndObject();
        transforms("before", certificate.before());
        restrictionFields((Transform.Restriction)
                certificate.transforms().get(certificate.before().size()));
        json.writeObjectFieldStart("substitution");
        substitutionFields(certificate.substitution());
        json.writeEndObject();
        transforms("after", certificate.after());
        if (certificate.answer().isPresent()) {
            answer(certificate.answer().get());
        }
        json.writeEndObject();
    }

    private void answer(Certificate.Answer answer) throws IOException {
        json.writeObjectFieldStart("answer");
        json.writeStringField("side", word(answer.side()));
        json.writeStringField("status", word(answer.status()));
        json.writeNumberField("tolerance", answer.tolerance());
        json.writeStringField("constant", answer.constant().toString());
        if (answer.point().isPresent()) {
            json.writeFieldName("point");
            witness(answer.point().get());
        }
        if (answer.alternative().isPresent()) {
            json.writeFieldName("alternative");
            certificate(answer.alternative().get());
        }
        json.writeEndObject();
    }

    private void transforms(String key, List<Transform> transforms) throws IOException {
        json.writeArrayFieldStart(key);
        for (Transform transform : transforms) {
            json.writeStartObject();
            if (transform instanceof Transform.Merge merge) {
                json.writeStringField("kind", "merge");
                mergeFields(merge);
            } else if (transform instanceof Transform.Redundancy redundancy) {
                json.writeStringField("kind", "redundancy");
                int[] dropped = redundancy.dropped().stream()
                        .mapToInt(variable -> variable + 1)
                        .toArray();
                json.writeFieldName("dropped");
                json.writeArray(dropped, 0, dropped.length);
                vectors("relations", redundancy.relations());
            } else if (transform instanceof Restatement restatement) {
                restatementFields(restatement);
            } else if (transform instanceof Transform.Restriction restriction) {
                json.writeStringField("kind", "restriction");
                restrictionFields(restriction);
            } else {
                json.writeStringField("kind", "substitution");
                substitutionFields((Certificate.Substitution) transform);
            }
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void restatementFields(Restatement restatement) throws IOException {
        if (restatement instanceof Restatement.Elimination elimination) {
            json.writeStringField("kind", "elimination");
            json.writeArrayFieldStart("pivots");
            for (Restatement.Pivot pivot : elimination.pivots()) {
                json.writeArray(new int[] {pivot.constraint() + 1, pivot.block() + 1, pivot.index() + 1}, 0, 3);
            }
            json.writeEndArray();
        } else if (restatement instanceof Restatement.Omission omission) {
            json.writeStringField("kind", "omission");
            json.writeArrayFieldStart("scalars");
            for (Restatement.Scalar scalar : omission.scalars()) {
                json.writeArray(new int[] {scalar.block() + 1, scalar.index() + 1}, 0, 2);
            }
            json.writeEndArray();
        } else if (restatement instanceof Restatement.Dualisation dualisation) {
            json.writeStringField("kind", "dualisation");
            embeddings("halved", dualisation.halved());
            embeddings("interleaved", dualisation.interleaved());
        } else {
            json.writeStringField("kind", "rotation");
            json.writeArrayFieldStart("boosts");
            for (Restatement.Boost boost : ((Restatement.Rotation) restatement).boosts()) {
                json.writeStartObject();
                json.writeNumberField("block", boost.block() + 1);
                json.writeNumberField("index", boost.index() + 1);
                json.writeNumberField("exponent", boost.exponent());
                json.writeEndObject();
            }
            json.writeEndArray();
        }
    }

    private void embeddings(String key, List<Integer> blocks) throws IOException {
        json.writeArrayFieldStart(key);
        for (int block : blocks) {
            json.writeStartObject();
            json.writeNumberField("block", block + 1);
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void mergeFields(Transform.Merge merge) throws IOException {
        json.writeArrayFieldStart("pairs");
        for (Transform.Merge.Pair pair : merge.pairs()) {
            int[] indices = {pair.plusBlock() + 1, pair.plusIndex() + 1, pair.minusBlock() + 1, pair.minusIndex() + 1};
            json.writeArray(indices, 0, indices.length);
        }
        json.writeEndArray();
    }

    private void restrictionFields(Transform.Restriction restriction) throws IOException {
        json.writeStringField("side", word(restriction.side()));
        json.writeStringField("status", word(restriction.status()));
        json.writeArrayFieldStart("basis");
        for (Basis basis : restriction.face().bases()) {
            json.writeStartObject();
            basisFields(basis);
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeArrayFieldStart("chain");
        for (Certificate.Step step : restriction.chain()) {
            step(step);
        }
        json.writeEndArray();
        if (restriction.interiorPoint().isPresent()) {
            json.writeFieldName("interiorPoint");
            witness(restriction.interiorPoint().get());
        }
    }

    private void substitutionFields(Certificate.Substitution substitution) throws IOException {
        json.writeFieldName("origin");
        witness(substitution.origin());
        vectors("directions", substitution.directions());
        if (substitution.relations().isPresent()) {
            vectors("relations", substitution.relations().get());
        }
    }

    private void vectors(String key, List<SparseVector> vectors) throws IOException {
        json.writeArrayFieldStart(key);
        for (SparseVector vector : vectors) {
            witness(vector);
        }
        json.writeEndArray();
    }

    private void step(Certificate.Step step) throws IOException {
        json.writeStartObject();
        json.writeFieldName("exposingVector");
        witness(step.exposingVector());
        json.writeArrayFieldStart("kernels");
        for (Map.Entry<Integer, Basis> kernel : step.kernels().entrySet()) {
            json.writeStartObject();
            json.writeNumberField("block", kernel.getKey() + 1);
            basisFields(kernel.getValue());
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private void basisFields(Basis basis) throws IOException {
        json.writeNumberField("rows", basis.rows());
        json.writeNumberField("columns", basis.columns());
        entries("entries", basis);
        if (basis.isComplex()) {
            entries("imaginary", basis.imaginaryPart());
        }
    }

    private void entries(String key, Basis basis) throws IOException {
        startEntries(key);
        for (int k = 0; k < basis.entryCount(); k++) {
            startEntry(k, basis.row(k));
            index(basis.column(k));
            endEntry(basis.value(k), basis.isFraction(k) ? basis.exactValue(k) : null);
        }
        endEntries();
    }

    private void witness(Witness witness) throws IOException {
        json.writeStartObject();
        if (witness instanceof BlockMatrix matrix) {
            matrixFields(matrix);
        } else {
            vectorFields((SparseVector) witness);
        }
        json.writeEndObject();
    }

    private void matrixFields(BlockMatrix matrix) throws IOException {
        json.writeArrayFieldStart("blocks");
        for (Block block : matrix.blocks()) {
            json.writeStartObject();
            json.writeStringField("kind", kind(block));
            json.writeNumberField("size", block.size());
            if (block instanceof Block.Power power) {
                json.writeArrayFieldStart("weights");
                for (double weight : power.weights()) {
                    json.writeNumber(weight);
                }
                json.writeEndArray();
            }
            json.writeEndObject();
        }
        json.writeEndArray();
        BlockMatrix listed = matrix.remainder();
        entries("entries", listed);
        if (listed.isComplex()) {
            entries("imaginary", listed.imaginaryPart());
        }
        if (matrix.isFactored()) {
            factors(matrix);
        }
    }

    private void factors(BlockMatrix matrix) throws IOException {
        json.writeArrayFieldStart("factors");
        for (int b = 0; b < matrix.blocks().size(); b++) {
            double[][] rows = matrix.factor(b).orElse(null);
            if (rows != null && rows[0].length > 0) {
                json.writeStartObject();
                json.writeNumberField("block", b + 1);
                startEntries("rows");
                for (int i = 0; i < rows.length; i++) {
                    for (int k = 0; k < rows[i].length; k++) {
                        text.put(k > 0 ? "," : i > 0 ? ",[" : "[").number(rows[i][k]);
                    }
                    text.put(']');
                }
                endEntries();
                json.writeEndObject();
            }
        }
        json.writeEndArray();
    }

    private static String kind(Block block) {
        return switch (block.kind()) {
            case SEMIDEFINITE, HERMITIAN, NONNEGATIVE, FREE -> word(block.kind());
            case LORENTZ -> ((Block.Lorentz) block).rotated() ? "rotated-lorentz" : "lorentz";
            case EXPONENTIAL, POWER -> (((Block.Nonsymmetric) block).dual() ? "dual-" : "") + word(block.kind());
        };
    }

    private void entries(String key, BlockMatrix matrix) throws IOException {
        startEntries(key);
        for (int k = 0; k < matrix.entryCount(); k++) {
            startEntry(k, matrix.block(k));
            index(matrix.row(k));
            index(matrix.column(k));
            endEntry(matrix.value(k), matrix.isFraction(k) ? matrix.exactValue(k) : null);
        }
        endEntries();
    }

    private void vectorFields(SparseVector vector) throws IOException {
        json.writeNumberField("size", vector.size());
        startEntries("entries");
        for (int k = 0; k < vector.entryCount(); k++) {
            startEntry(k, vector.index(k));
            endEntry(vector.value(k), vector.isFraction(k) ? vector.exactValue(k) : null);
        }
        endEntries();
    }

    /** Hands the stream over to the text, inside an array that the generator has opened. */
    private void startEntries(String key) throws IOException {
        json.writeArrayFieldStart(key);
        json.flush();
    }

    private void endEntries() throws IOException {
        text.flush();
        json.writeEndArray();
    }

    private void startEntry(int number, int firstIndex) throws IOException {
        if (number > 0) {
            text.put(',');
        }
        text.put('[');
        index(firstIndex);
    }

    private void index(int index) throws IOException {
        text.integer(index + 1).put(',');
    }

    private void endEntry(double value, @Nullable Rational fraction) throws IOException {
        if (fraction != null) {
            text.put('"').put(fraction.toString()).put('"');
        } else {
            text.number(value);
        }
        text.put(']');
    }
}
