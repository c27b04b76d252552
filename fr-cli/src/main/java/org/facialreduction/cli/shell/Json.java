package org.facialreduction.cli.shell;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A JSON object whose keys keep their order. An empty optional, and a number that is not finite, become null. */
public final class Json {
    private final Map<String, Object> fields = new LinkedHashMap<>();

    /** Adds a string, boolean, number or object; or an optional, array or iterable of such values. */
    public Json put(String key, Object value) {
        fields.put(key, value);
        return this;
    }

    /** Adds another object's keys. */
    public Json putAll(Json other) {
        fields.putAll(other.fields);
        return this;
    }

    /** Writes the object as one line, and leaves the stream open. */
    public void writeTo(OutputStream stream) throws IOException {
        try (JsonGenerator out = new JsonFactory().createGenerator(stream)) {
            out.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
            write(out, this);
            out.writeRaw('\n');
        }
    }

    private static void write(JsonGenerator out, @Nullable Object value) throws IOException {
        if (value == null) {
            out.writeNull();
        } else if (value instanceof Optional<?> optional) {
            write(out, optional.orElse(null));
        } else if (value instanceof Double number && !Double.isFinite(number)) {
            out.writeNull();
        } else if (value instanceof Json object) {
            out.writeStartObject();
            for (Map.Entry<String, Object> field : object.fields.entrySet()) {
                out.writeFieldName(field.getKey());
                write(out, field.getValue());
            }
            out.writeEndObject();
        } else if (value instanceof Iterable<?> items) {
            out.writeStartArray();
            for (Object item : items) {
                write(out, item);
            }
            out.writeEndArray();
        } else if (value instanceof double[] numbers) {
            out.writeArray(numbers, 0, numbers.length);
        } else if (value instanceof Object[] items) {
            write(out, Arrays.asList(items));
        } else {
            out.writeObject(value);
        }
    }
}
