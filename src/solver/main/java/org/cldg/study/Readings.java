package org.cldg.study;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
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
        L2,
        LINF,
        GRADIENT_L2,
        TIME_ESTIMATE,
        TIME_UNCERTAINTY,
        ROUND_OFF_ESTIMATE,
        DOMAIN_ESTIMATE,
        COUNTED_STEPS,
        VECTOR_STEPS
    }

    private final Map<Quantity, Double> values = new EnumMap<>(Quantity.class);

    double get(Quantity key) {
        return values.getOrDefault(key, Double.NaN);
    }

    void set(Quantity key, double value) {
        values.put(key, value);
    }

    void setErrors(Distances.Distance errors) {
        set(Quantity.L2, errors.l2());
        set(Quantity.LINF, errors.linf());
    }

    void add(Quantity key, double amount) {
        values.merge(key, amount, Double::sum);
    }

    void raise(Quantity key, double value) {
        values.merge(key, value, Math::max);
    }

    Readings copy() {
        Readings copy = new Readings();
        copy.values.putAll(values);
        return copy;
    }

    /** Writes them, or adds the stored ones. Version 1 lacks the counts of steps behind the vector share. */
    Readings store(Archive archive) {
        archive.section("readings");
        Map<String, Double> byName = new LinkedHashMap<>();
        values.forEach((key, value) -> byName.put(key.name(), value));
        archive.named(byName).forEach((name, value) -> set(Archive.constant(Quantity.class, name), value));
        return this;
    }
}
