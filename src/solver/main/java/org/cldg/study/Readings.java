package org.cldg.study;

import java.util.Map;
import java.util.TreeMap;
import org.cldg.archive.Archive;

/** The numbers known of one run, finished or not. One that is not known reads as NaN. */
final class Readings {
    /** The names are stored: add to them, but rename none. */
    enum Quantity {
        CELLS,
        DEGREE,
        THETA,
        STAGES,
        DT,
        STEPS,
        THREADS,
        SECONDS,
        LATE_SECONDS,
        LATE_STEPS,
        NEWTON_ITERATIONS,
        KRYLOV_ITERATIONS,
        FIRST_CHARGE,
        FIRST_ENERGY,
        CHARGE,
        ENERGY,
        MOMENTUM,
        CHARGE_DRIFT,
        ENERGY_DRIFT,
        ROUGHNESS,
        CHARGE_LEFT,
        CHARGE_RIGHT,
        TIME_ESTIMATE,
        TIME_UNCERTAINTY,
        ROUND_OFF_ESTIMATE,
        DOMAIN_ESTIMATE,
        COUNTED_STEPS,
        VECTOR_STEPS
    }

    /** In place of a field's number. */
    static final int ALL_FIELDS = -1;

    /** By the name of a quantity or a {@link Measure}. That of one field ends in its number. */
    private final Map<String, Double> values = new TreeMap<>();

    private static String name(Enum<?> key, int field) {
        return field == ALL_FIELDS ? key.name() : key.name() + "." + field;
    }

    double get(Quantity key) {
        return get(key, ALL_FIELDS);
    }

    double get(Enum<?> key, int field) {
        return values.getOrDefault(name(key, field), Double.NaN);
    }

    void set(Quantity key, double value) {
        set(key, ALL_FIELDS, value);
    }

    void set(Enum<?> key, int field, double value) {
        values.put(name(key, field), value);
    }

    /** Sets the error of one field after another, and with it that of all. */
    void addError(Measure measure, int field, double error) {
        set(measure, field, error);
        double others = field == 0 ? 0 : get(measure, ALL_FIELDS);
        set(measure, ALL_FIELDS, measure == Measure.LINF ? Math.max(others, error) : Math.hypot(others, error));
    }

    void add(Quantity key, double amount) {
        values.merge(key.name(), amount, Double::sum);
    }

    void raise(Quantity key, double value) {
        values.merge(key.name(), value, Math::max);
    }

    Readings copy() {
        Readings copy = new Readings();
        copy.values.putAll(values);
        return copy;
    }

    /** Writes them, or adds the stored ones. Version 1 lacks the counts of steps behind the vector share. */
    Readings store(Archive archive) {
        archive.section("readings");
        values.putAll(archive.named(values));
        return this;
    }
}
