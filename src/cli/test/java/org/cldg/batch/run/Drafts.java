package org.cldg.batch.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cldg.Backend;
import org.cldg.io.input.Case;
import org.cldg.io.input.CaseDraft;
import org.cldg.io.result.Summary;

/** Cases from lines of text, run in memory. */
final class Drafts {
    private Drafts() {}

    /** Takes "key = value", with $ before a parameter, ? before an observable, and a table's name and a colon before its key. */
    static CaseDraft of(String lines) {
        CaseDraft draft = new CaseDraft(null);
        lines.lines()
                .flatMap(line -> Stream.of(line.split(";")))
                .filter(line -> !line.isBlank())
                .forEach(line -> {
                    String name = line.substring(0, line.indexOf('=')).strip();
                    String value = line.substring(line.indexOf('=') + 1).strip();
                    String[] parts = name.split(":");
                    if (name.startsWith("$")) {
                        draft.parameter(name.substring(1), value);
                    } else if (name.startsWith("?")) {
                        draft.observe(name.substring(1), value);
                    } else if (parts.length == 1) {
                        draft.set("", name, value);
                    } else {
                        draft.set(
                                parts[0].equals("ground")
                                        ? draft.ground()
                                        : parts[1].equals("between") ? draft.table(parts[0]) : draft.field(parts[0]),
                                parts[1],
                                value);
                    }
                });
        draft.keepEndsOnly();
        return draft;
    }

    static CaseDraft withTable(CaseDraft draft, String name, double[] x, double[] y) {
        draft.setSamples(
                draft.table(name),
                x,
                Arrays.stream(y).flatMap(value -> DoubleStream.of(value, 0)).toArray());
        return draft;
    }

    static CaseDraft withTable(
            CaseDraft draft, String name, double left, double right, int count, DoubleUnaryOperator function) {
        double[] x = spaced(left, right, count);
        return withTable(draft, name, x, Arrays.stream(x).map(function).toArray());
    }

    static double[] spaced(double left, double right, int count) {
        return IntStream.range(0, count)
                .mapToDouble(i -> left + (right - left) * i / (count - 1))
                .toArray();
    }

    static Summary run(CaseDraft draft) {
        return run(draft.build());
    }

    static Summary run(Case problem) {
        try {
            MemoryRun run = MemoryRun.of(new Launch(problem, 1, Backend.AUTO), RunListener.SILENT);
            if (run.failure() != null) {
                throw run.failure();
            }
            return run.summary();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static double observed(String lines) {
        return run(of(lines)).observed().values().get("j");
    }
}
