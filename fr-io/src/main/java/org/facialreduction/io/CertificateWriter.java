package org.facialreduction.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import java.util.Map;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Witness;

/** Writes a certificate as compact JSON, with every index counted from 1. */
final class CertificateWriter {
    private final JsonGenerator json;

    private CertificateWriter(JsonGenerator json) {
        this.json = json;
    }

    static void write(Certificate certificate, OutputStream stream) throws IOException {
        JsonFactory factory = JsonFactory.builder()
                .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
                .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
                .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
                .build();
        try (JsonGenerator json = factory.createGenerator(stream)) {
            new CertificateWriter(json).certificate(certificate);
            json.writeRaw('\n');
        }
    }

    /** Returns the word that stands for a side or a status. */
    static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private void certificate(Certificate certificate) throws IOException {
        json.writeStartObject();
        json.writeNumberField("format", CertificateFile.FORMAT);
        json.writeStringField("problem", certificate.problem());
        json.writeStringField("side", word(certificate.side()));
        json.writeStringField("status", word(certificate.status()));
        json.writeArrayFieldStart("basis");
        for (Basis basis : certificate.face().bases()) {
            json.writeStartObject();
            basisFields(basis);
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeArrayFieldStart("chain");
        for (Certificate.Step step : certificate.chain()) {
            step(step);
        }
        json.writeEndArray();
        if (certificate.interiorPoint().isPresent()) {
            json.writeFieldName("interiorPoint");
            witness(certificate.interiorPoint().get());
        }
        json.writeObjectFieldStart("substitution");
        json.writeFieldName("origin");
        witness(certificate.substitution().origin());
        json.writeArrayFieldStart("directions");
        for (SparseVector direction : certificate.substitution().directions()) {
            witness(direction);
        }
        json.writeEndArray();
        json.writeEndObject();
        json.writeEndObject();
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
        json.writeArrayFieldStart("entries");
        for (int k = 0; k < basis.entryCount(); k++) {
            entry(basis.value(k), basis.row(k), basis.column(k));
        }
        json.writeEndArray();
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
            json.writeStringField(
                    "kind", !block.isDiagonal() ? "semidefinite" : block.isCone() ? "nonnegative" : "free");
            json.writeNumberField("size", block.size());
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeArrayFieldStart("entries");
        for (int k = 0; k < matrix.entryCount(); k++) {
            entry(matrix.value(k), matrix.block(k), matrix.row(k), matrix.column(k));
        }
        json.writeEndArray();
    }

    private void vectorFields(SparseVector vector) throws IOException {
        json.writeNumberField("size", vector.size());
        json.writeArrayFieldStart("entries");
        for (int k = 0; k < vector.entryCount(); k++) {
            entry(vector.value(k), vector.index(k));
        }
        json.writeEndArray();
    }

    private void entry(double value, int... indices) throws IOException {
        json.writeStartArray();
        for (int index : indices) {
            json.writeNumber(index + 1);
        }
        if (value == (int) value) {
            json.writeNumber((int) value);
        } else {
            json.writeNumber(value);
        }
        json.writeEndArray();
    }
}
