package org.facialreduction.io.certificate;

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
import org.facialreduction.io.FormatException;
import org.facialreduction.io.stream.Input;
import org.facialreduction.io.stream.Limits;
import org.facialreduction.io.stream.Scalar;

/** A parsed JSON value that knows its key and line, so that asking it for the wrong thing gives a located error. */
final class JsonValue {
    /** Far deeper than a certificate goes, and shallow enough for any thread's stack. */
    private static final int MAX_DEPTH = 100;

    private final String file;
    private final int line;
    private final String key;

    /** Fields, Elements, a double[] for an array of numbers alone, a Fraction, a Double, a String, or else the token. */
    private final Object content;

    private record Fields(Map<String, JsonValue> map) {}

    private record Elements(List<JsonValue> list) {}

    /** An array of numbers that ends with a string. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Fraction(double[] indices, String text) {}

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
                        .maxStringLength(Limits.FRACTION_LENGTH)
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
            JsonValue document = new Tree(json, file).parse("certificate");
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
                            : "not valid JSON: " + Input.quote(detail));
        }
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

    /** Returns the elements of a list that may be absent. */
    List<JsonValue> elementsOf(String name) throws FormatException {
        Optional<JsonValue> list = find(name);
        return list.isPresent() ? list.get().elements() : List.of();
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

    double number() throws FormatException {
        if (content instanceof Double number && Double.isFinite(number)) {
            return number;
        }
        throw error("expected a finite number");
    }

    boolean truth() throws FormatException {
        if (content == JsonToken.VALUE_TRUE || content == JsonToken.VALUE_FALSE) {
            return content == JsonToken.VALUE_TRUE;
        }
        throw error("expected true or false");
    }

    List<Double> numbers() throws FormatException {
        if (content instanceof double[] numbers) {
            return Arrays.stream(numbers).boxed().toList();
        }
        throw error("expected a list of numbers");
    }

    /** Returns this list of so many indices, which the file counts from 1, counted from 0. */
    int[] indices(int count) throws FormatException {
        if (!(content instanceof double[] numbers) || numbers.length != count) {
            throw error("expected a list of " + count + " whole numbers");
        }
        int[] indices = new int[count];
        for (int k = 0; k < count; k++) {
            indices[k] = index(k, Limits.COUNT);
        }
        return indices;
    }

    /** Returns the finite number or the fraction that ends this list, after so many indices. */
    Scalar valueAfter(int indexCount) throws FormatException {
        if (content instanceof Fraction fraction && fraction.indices.length == indexCount) {
            try {
                return Scalar.parse(fraction.text);
            } catch (NumberFormatException e) {
                throw error("expected a fraction within double precision's range, not " + Input.quote(fraction.text));
            }
        }
        if (content instanceof double[] numbers
                && numbers.length == indexCount + 1
                && Double.isFinite(numbers[indexCount])) {
            return new Scalar(numbers[indexCount], null);
        }
        throw error("expected a list of " + (indexCount + 1) + " finite numbers");
    }

    /** Returns one of the indices before {@link #valueAfter the value}, which the file counts from 1, counted from 0. */
    int index(int place, int size) throws FormatException {
        double[] numbers = content instanceof Fraction fraction ? fraction.indices : (double[]) content;
        int index = checked(numbers[place], 1, Limits.COUNT);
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

    private boolean isEmpty() {
        return (content instanceof Fields fields && fields.map().isEmpty())
                || (content instanceof Elements elements && elements.list().isEmpty());
    }

    /** Builds values from the parser's tokens. */
    private static final class Tree {
        private final JsonParser json;
        private final String file;
        private int emptyElements;

        Tree(JsonParser json, String file) {
            this.json = json;
            this.file = file;
        }

        JsonValue parse(String key) throws IOException {
            int line = lineOf(json);
            Object content =
                    switch (json.currentToken()) {
                        case START_OBJECT -> parseObject();
                        case START_ARRAY -> parseArray(key);
                        case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> json.getDoubleValue();
                        case VALUE_STRING -> json.getText();
                        default -> json.currentToken();
                    };
            return new JsonValue(file, line, key, content);
        }

        Fields parseObject() throws IOException {
            Map<String, JsonValue> map = new HashMap<>();
            while (json.nextToken() == JsonToken.FIELD_NAME) {
                String key = json.currentName();
                json.nextToken();
                map.put(key, parse(key));
            }
            return new Fields(map);
        }

        Object parseArray(String key) throws IOException {
            double[] numbers = new double[4];
            int count = 0;
            while (json.nextToken().isNumeric()) {
                numbers = count < numbers.length ? numbers : Arrays.copyOf(numbers, 2 * count);
                numbers[count++] = json.getDoubleValue();
            }
            if (count > 0 && json.currentToken() == JsonToken.END_ARRAY) {
                return Arrays.copyOf(numbers, count);
            }
            String text = count > 0 && json.currentToken() == JsonToken.VALUE_STRING ? json.getText() : null;
            if (text != null && json.nextToken() == JsonToken.END_ARRAY) {
                return new Fraction(Arrays.copyOf(numbers, count), text);
            }
            List<JsonValue> list = new ArrayList<>();
            for (int k = 0; k < count; k++) {
                list.add(new JsonValue(file, lineOf(json), key, numbers[k]));
            }
            if (text != null) {
                list.add(new JsonValue(file, lineOf(json), key, text));
            }
            for (; json.currentToken() != JsonToken.END_ARRAY; json.nextToken()) {
                JsonValue element = parse(key);
                if (element.isEmpty() && ++emptyElements > Limits.EMPTY_ELEMENTS) {
                    throw element.error(
                            "there are more empty lists and objects than the limit of " + Limits.EMPTY_ELEMENTS);
                }
                list.add(element);
            }
            return new Elements(list);
        }
    }
}
