package org.facialreduction.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.JsonEOFException;
import java.io.CharConversionException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A parsed JSON value that knows its key and line, so that asking it for the wrong thing gives a located error. */
final class JsonValue {
    /** Far deeper than a certificate goes, and shallow enough for any thread's stack. */
    private static final int MAX_DEPTH = 100;

    private final String file;
    private final int line;
    private final String key;

    /** Fields, Elements, a double[] for an array of numbers alone, a Double, a String, or else the token. */
    private final Object content;

    private record Fields(Map<String, JsonValue> map) {}

    private record Elements(List<JsonValue> list) {}

    private JsonValue(String file, int line, String key, Object content) {
        this.file = file;
        this.line = line;
        this.key = key;
        this.content = content;
    }

    static JsonValue parse(Input input) throws IOException {
        input.decodeText();
        JsonFactory factory = JsonFactory.builder()
                .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(MAX_DEPTH)
                        .maxNumberLength(Limits.NUMBER_LENGTH)
                        .build())
                .build();
        try (JsonParser json = factory.createParser(input.asStream())) {
            return parseDocument(json, input.name());
        } catch (CharConversionException e) {
            throw new FormatException(input.name(), "not a certificate: it is not text");
        }
    }

    private static JsonValue parseDocument(JsonParser json, String file) throws IOException {
        try {
            if (json.nextToken() != JsonToken.START_OBJECT) {
                throw new FormatException(file, lineOf(json), "not a certificate: it does not start with '{'");
            }
            JsonValue document = parse(json, file, "certificate");
            if (json.nextToken() != null) {
                throw new FormatException(file, lineOf(json), "there is more after the certificate's end");
            }
            return document;
        } catch (JsonProcessingException e) {
            String detail = String.valueOf(e.getOriginalMessage());
            throw new FormatException(
                    file,
                    json.currentLocation().getLineNr(),
                    e instanceof JsonEOFException || detail.contains("end-of-input")
                            ? "the file is cut off"
                            : "not valid JSON: " + FormatException.quote(detail));
        }
    }

    private static JsonValue parse(JsonParser json, String file, String key) throws IOException {
        int line = lineOf(json);
        Object content =
                switch (json.currentToken()) {
                    case START_OBJECT -> parseObject(json, file);
                    case START_ARRAY -> parseArray(json, file, key);
                    case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> json.getDoubleValue();
                    case VALUE_STRING -> json.getText();
                    default -> json.currentToken();
                };
        return new JsonValue(file, line, key, content);
    }

    private static Fields parseObject(JsonParser json, String file) throws IOException {
        Map<String, JsonValue> map = new HashMap<>();
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String key = json.currentName();
            json.nextToken();
            map.put(key, parse(json, file, key));
        }
        return new Fields(map);
    }

    private static Object parseArray(JsonParser json, String file, String key) throws IOException {
        double[] numbers = new double[4];
        int count = 0;
        while (json.nextToken().isNumeric()) {
            numbers = count < numbers.length ? numbers : Arrays.copyOf(numbers, 2 * count);
            numbers[count++] = json.getDoubleValue();
        }
        if (count > 0 && json.currentToken() == JsonToken.END_ARRAY) {
            return Arrays.copyOf(numbers, count);
        }
        List<JsonValue> list = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            list.add(new JsonValue(file, lineOf(json), key, numbers[k]));
        }
        for (; json.currentToken() != JsonToken.END_ARRAY; json.nextToken()) {
            list.add(parse(json, file, key));
        }
        return new Elements(list);
    }

    private static int lineOf(JsonParser json) {
        return json.currentTokenLocation().getLineNr();
    }

    /** Returns a field of this object, unless it is absent or null. */
    Optional<JsonValue> find(String name) throws FormatException {
        if (!(content instanceof Fields fields)) {
            throw error("expected an object");
        }
        return Optional.ofNullable(fields.map().get(name)).filter(value -> value.content != JsonToken.VALUE_NULL);
    }

    JsonValue get(String name) throws FormatException {
        return find(name).orElseThrow(() -> error("the key \"" + name + "\" is missing"));
    }

    List<JsonValue> elements() throws FormatException {
        if (content instanceof Elements elements) {
            return elements.list();
        }
        throw error("expected a list of " + (key.equals("entries") ? "lists" : "objects"));
    }

    String text() throws FormatException {
        if (content instanceof String text) {
            return text;
        }
        throw error("expected a string");
    }

    int integer(int min, int max) throws FormatException {
        if (content instanceof Double number) {
            return checked(number, min, max);
        }
        throw error("expected a number");
    }

    /** Returns the finite value that ends this list, after so many indices. */
    double valueAfter(int indexCount) throws FormatException {
        if (content instanceof double[] numbers
                && numbers.length == indexCount + 1
                && Double.isFinite(numbers[indexCount])) {
            return numbers[indexCount];
        }
        throw error("expected a list of " + (indexCount + 1) + " finite numbers");
    }

    /** Returns one of the indices before {@link #valueAfter the value}, which the file counts from 1, counted from 0. */
    int index(int place, int size) throws FormatException {
        int index = checked(((double[]) content)[place], 1, Limits.COUNT);
        if (index > size) {
            throw error("the index " + index + " is beyond the size that is stated, " + size);
        }
        return index - 1;
    }

    private int checked(double number, int min, int max) throws FormatException {
        if (number != Math.rint(number) || number < min || number > max) {
            throw error("expected a whole number from " + min + " to " + max + ", not "
                    + (number == (int) number ? Integer.toString((int) number) : Double.toString(number)));
        }
        return (int) number;
    }

    FormatException error(String reason) {
        return new FormatException(file, line, "in \"" + key + "\": " + reason);
    }
}
