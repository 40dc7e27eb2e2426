package org.cldg.batch.ensemble;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cldg.io.result.Checkpoint;

/**
 * Consecutive runs: a row for each, and their sums. Those are joined in pairs, pairs of pairs and so on, and only the
 * parts that still lack a partner are kept. So the bits do not depend on who ran what, as long as each tally that is
 * added to another is no longer than the largest power of 2 that divides its first run.
 */
final class Tally {
    /** A kill loses no more than about this. */
    private static final double MOST_SECONDS_UNSTORED = 30;

    /** The fields of each run's summary, in JSON. */
    final List<String> rows = new ArrayList<>();

    private final List<Sums> parts = new ArrayList<>();
    private int stored;
    private long storedAt = System.nanoTime();

    static Tally of(String row, Sums sums) {
        Tally one = new Tally();
        one.rows.add(row);
        one.parts.add(sums);
        return one;
    }

    int runs() {
        return rows.size();
    }

    /** Takes over the runs that follow. */
    void add(Tally next) {
        rows.addAll(next.rows);
        for (Sums part : next.parts) {
            parts.add(part);
            for (int last = parts.size() - 1; last > 0 && parts.get(last - 1).span == parts.get(last).span; last--) {
                parts.get(last - 1).add(parts.remove(last));
            }
        }
    }

    Sums total() {
        Sums total = Sums.ofNone(0);
        parts.forEach(total::add);
        return total;
    }

    /** Returns what a file holds, or no runs if there is none. */
    static Tally read(Path file) throws IOException {
        Tally tally = new Tally();
        if (Files.exists(file)) {
            try (DataInputStream in = Checkpoint.open(file)) {
                for (int left = in.readInt(); left > 0; left--) {
                    tally.rows.add(new String(in.readNBytes(in.readInt()), StandardCharsets.UTF_8));
                }
                for (int left = in.readInt(); left > 0; left--) {
                    tally.parts.add(Sums.read(in));
                }
            }
        }
        tally.stored = tally.runs();
        return tally;
    }

    /** Stores it, if it has gained runs and the last time was so many seconds ago. */
    void storeEvery(double seconds, Path file) throws IOException {
        if (runs() == stored || (System.nanoTime() - storedAt) * 1e-9 < Math.min(seconds, MOST_SECONDS_UNSTORED)) {
            return;
        }
        Checkpoint.write(file, out -> {
            out.writeInt(rows.size());
            for (String row : rows) {
                byte[] text = row.getBytes(StandardCharsets.UTF_8);
                out.writeInt(text.length);
                out.write(text);
            }
            out.writeInt(parts.size());
            for (Sums part : parts) {
                part.writeTo(out);
            }
        });
        stored = runs();
        storedAt = System.nanoTime();
    }
}
