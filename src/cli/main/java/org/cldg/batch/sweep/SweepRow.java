package org.cldg.batch.sweep;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cldg.io.result.Observed;
import org.cldg.io.result.Summary;
import org.jspecify.annotations.Nullable;

/**
 * One row of a sweep, which has either a summary or a failure.
 *
 * @param values of the varied names, as they were given
 * @param member null if the values make no case
 */
public record SweepRow(
        Map<String, String> values,
        @Nullable Integer member,
        @Nullable Summary summary,
        @Nullable String failure) {
    static final String MEMBER = "member";
    static final String FAILURE = "failure";

    private static final Set<String> SUMMARY_FIELDS = new Summary(
                    0,
                    0,
                    0,
                    0,
                    0,
                    0,
                    0,
                    0,
                    0,
                    0,
                    List.of(),
                    0,
                    0,
                    "",
                    0,
                    0,
                    0,
                    List.of(),
                    0,
                    0,
                    0,
                    0,
                    0,
                    0,
                    0,
                    "",
                    0,
                    0,
                    List.of(),
                    null,
                    Observed.NONE,
                    null)
            .toMap()
            .keySet();

    /** Returns its JSON fields, in a new map. A failed row has the same names as any other. */
    public Map<String, @Nullable Object> fields() {
        Map<String, @Nullable Object> row = new LinkedHashMap<>();
        values.forEach((name, value) -> row.put(field(name), typed(value)));
        row.put(MEMBER, member);
        SUMMARY_FIELDS.forEach(name ->
                row.put(name, Set.of("probes", "warnings", "warning_kinds").contains(name) ? List.of() : null));
        if (summary != null) {
            row.putAll(summary.toMap());
        }
        values.forEach((name, value) -> row.put(field(name), typed(value)));
        row.put(FAILURE, failure);
        return row;
    }

    /** Returns the L² error of all fields together, if it is known. */
    public @Nullable Double error() {
        return summary == null || Double.isNaN(summary.totalError()) ? null : summary.totalError();
    }

    /** A parameter may be called energy, and must not hide the result of that name. One with the name of a later result had its column first. */
    static String field(String name) {
        return (SUMMARY_FIELDS.contains(name)
                                && !Set.of("method", "charge_left", "charge_right")
                                        .contains(name))
                        || Set.of(MEMBER, FAILURE, "fields", "ground").contains(name)
                ? "varied_" + name
                : name;
    }

    /** A plain decimal is a number in JSON and CSV, and a formula stays text. */
    private static Object typed(String value) {
        if (value.matches("[-+]?[0-9]{1,18}")) {
            return Long.valueOf(value);
        }
        boolean decimal = value.matches("[-+]?([0-9]+(\\.[0-9]*)?|\\.[0-9]+)([eE][-+]?[0-9]+)?");
        return decimal && Double.isFinite(Double.parseDouble(value)) ? Double.valueOf(value) : value;
    }
}
