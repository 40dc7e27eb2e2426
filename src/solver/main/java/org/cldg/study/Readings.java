package org.cldg.study;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.EnumMap;
import java.util.Map;

/** The numbers known of one run, finished or not. One that is not known reads as NaN. */
final class Readings {
    /** Version 1 lacks the counts of steps behind the vector share. */
    private static final int VERSION = 2;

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

    /** What a stream holds. The tags are the ASCII of "CLSP" and "CLSR". */
    enum Kind {
        PROGRESS(0x434C5350),
        ROW(0x434C5352);

        private final int tag;

        Kind(int tag) {
            this.tag = tag;
        }
    }

    private final Map<Quantity, Double> values = new EnumMap<>(Quantity.class);

    double get(Quantity key) {
        return values.getOrDefault(key, Double.NaN);
    }

    void set(Quantity key, double value) {
        values.put(key, value);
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

    void write(DataOutput out, Kind kind) throws IOException {
        out.writeInt(kind.tag);
        out.writeInt(VERSION);
        out.writeInt(values.size());
        for (Map.Entry<Quantity, Double> entry : values.entrySet()) {
            out.writeUTF(entry.getKey().name());
            out.writeDouble(entry.getValue());
        }
    }

    static Readings read(DataInput in, Kind kind) throws IOException {
        if (in.readInt() != kind.tag) {
            throw new IOException("this is not a study's saved " + (kind == Kind.ROW ? "row" : "progress"));
        }
        int version = in.readInt();
        if (version < 1 || version > VERSION) {
            throw new IOException("the study was saved in format " + version + ", and this release reads up to format "
                    + VERSION + "; use a newer cldg");
        }
        Readings readings = new Readings();
        for (int left = in.readInt(); left > 0; left--) {
            try {
                readings.set(Quantity.valueOf(in.readUTF()), in.readDouble());
            } catch (IllegalArgumentException e) {
                throw new IOException("the saved study is corrupt", e);
            }
        }
        return readings;
    }
}
