package org.cldg.io.result;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** JSON to and from ordered maps, lists, strings, numbers, booleans and null. Doubles keep every bit. */
public final class Json {
    private Json() {}

    /** Returns indented JSON that ends in a line feed. JSON has no NaN or infinity: they become null. */
    public static String write(@Nullable Object value) {
        return write(value, "  ") + "\n";
    }

    /** The same on one line. */
    public static String compact(@Nullable Object value) {
        return write(value, "");
    }

    private static String write(@Nullable Object value, String indent) {
        StringWriter text = new StringWriter();
        try (JsonWriter out = new JsonWriter(text)) {
            out.setIndent(indent);
            write(value, out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static void write(@Nullable Object value, JsonWriter out) throws IOException {
        if (value == null || (value instanceof Double number && !Double.isFinite(number))) {
            out.nullValue();
        } else if (value instanceof Number number) {
            out.value(number);
        } else if (value instanceof Boolean flag) {
            out.value(flag);
        } else if (value instanceof String text) {
            out.value(text);
        } else if (value instanceof Map<?, ?> map) {
            out.beginObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                write(entry.getValue(), out.name(String.valueOf(entry.getKey())));
            }
            out.endObject();
        } else if (value instanceof Iterable<?> items) {
            out.beginArray();
            for (Object item : items) {
                write(item, out);
            }
            out.endArray();
        } else {
            throw new IllegalArgumentException(
                    "no JSON form for " + value.getClass().getName());
        }
    }

    /** Returns a number as a field has it: null unless it is finite. */
    public static @Nullable Double known(double value) {
        return Double.isFinite(value) ? value : null;
    }

    /** Returns the number in a field, or NaN if it holds none. */
    public static double numberOrNaN(@Nullable Object value) {
        return value instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    /** Reads a file that holds one object, as {@link #parse} does. */
    public static Map<String, @Nullable Object> read(Path file) throws IOException {
        try {
            return parse(Files.readString(file));
        } catch (IllegalArgumentException e) {
            throw new IOException(file + " is damaged: " + e.getMessage(), e);
        }
    }

    /**
     * Reads one object. A number with no point or exponent becomes a Long, any other a Double.
     *
     * @throws IllegalArgumentException if the text is anything else
     */
    public static Map<String, @Nullable Object> parse(String text) {
        try (JsonReader in = new JsonReader(new StringReader(text))) {
            in.setStrictness(Strictness.STRICT);
            Map<String, @Nullable Object> object = object(in);
            if (in.peek() != JsonToken.END_DOCUMENT) {
                throw new IllegalStateException("text follows the object");
            }
            return object;
        } catch (IOException | IllegalStateException e) {
            throw new IllegalArgumentException("it is not one JSON object", e);
        }
    }

    private static @Nullable Object value(JsonReader in) throws IOException {
        return switch (in.peek()) {
            case BEGIN_OBJECT -> object(in);
            case BEGIN_ARRAY -> array(in);
            case STRING -> in.nextString();
            case BOOLEAN -> in.nextBoolean();
            case NUMBER -> number(in.nextString());
            default -> {
                in.nextNull();
                yield null;
            }
        };
    }

    private static Map<String, @Nullable Object> object(JsonReader in) throws IOException {
        Map<String, @Nullable Object> object = new LinkedHashMap<>();
        in.beginObject();
        while (in.hasNext()) {
            object.put(in.nextName(), value(in));
        }
        in.endObject();
        return object;
    }

    private static List<@Nullable Object> array(JsonReader in) throws IOException {
        List<@Nullable Object> items = new ArrayList<>();
        in.beginArray();
        while (in.hasNext()) {
            items.add(value(in));
        }
        in.endArray();
        return items;
    }

    private static Number number(String text) {
        if (text.matches("-?[0-9]{1,18}")) {
            return Long.valueOf(text);
        }
        return Double.valueOf(text);
    }

    /** Returns a new map with the entries of an object, or with none for any other value. */
    public static Map<String, @Nullable Object> entries(@Nullable Object value) {
        Map<String, @Nullable Object> entries = new LinkedHashMap<>();
        if (value instanceof Map<?, ?> given) {
            given.forEach((name, entry) -> entries.put(String.valueOf(name), entry));
        }
        return entries;
    }
}
