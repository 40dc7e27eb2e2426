package org.cldg.io.result;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The part of a summary that the case itself asks for.
 *
 * @param values the final value of each observable
 * @param errors the estimate of each one's error, or NaN
 * @param gradient a number, a list of them or null for each name; null if none was asked for
 */
public record Observed(
        Map<String, Double> values,
        Map<String, Double> errors,
        @Nullable Map<String, @Nullable Object> gradient) {
    /** Of a case that observes nothing. */
    public static final Observed NONE = new Observed(Map.of(), Map.of(), null);

    /** The names of its JSON fields. */
    public static final List<String> FIELDS = List.of("observed", "observed_error", "gradient");

    /** Pairs names with values and errors. */
    public static Observed of(
            List<String> names,
            IntToDoubleFunction value,
            IntToDoubleFunction error,
            @Nullable Map<String, @Nullable Object> gradient) {
        Observed made = new Observed(new LinkedHashMap<>(), new LinkedHashMap<>(), gradient);
        for (int k = 0; k < names.size(); k++) {
            made.values.put(names.get(k), value.applyAsDouble(k));
            made.errors.put(names.get(k), error.applyAsDouble(k));
        }
        return made;
    }

    void addTo(Map<String, @Nullable Object> fields) {
        if (!values.isEmpty()) {
            fields.put(FIELDS.get(0), known(values));
            fields.put(FIELDS.get(1), known(errors));
        }
        if (gradient != null) {
            fields.put(FIELDS.get(2), gradient);
        }
    }

    private static Map<String, @Nullable Object> known(Map<String, Double> numbers) {
        Map<String, @Nullable Object> known = new LinkedHashMap<>();
        numbers.forEach((name, value) -> known.put(name, Json.known(value)));
        return known;
    }

    /** Inverts {@link #addTo}. */
    static Observed read(Map<?, ?> fields) {
        Map<String, @Nullable Object> values = Json.entries(fields.get(FIELDS.get(0)));
        Map<String, @Nullable Object> errors = Json.entries(fields.get(FIELDS.get(1)));
        List<String> names = List.copyOf(values.keySet());
        return of(
                names,
                k -> Json.numberOrNaN(values.get(names.get(k))),
                k -> Json.numberOrNaN(errors.get(names.get(k))),
                fields.get(FIELDS.get(2)) instanceof Map<?, ?> gradient ? Json.entries(gradient) : null);
    }
}
