package org.cldg.batch.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cldg.io.input.BadInputException;
import org.cldg.io.result.Summary;
import org.cldg.report.LinePlot;
import org.cldg.report.Table;
import org.cldg.report.Table.Column;
import org.jspecify.annotations.Nullable;

/** The rows of a sweep over tolerances as text, as LaTeX, and as a figure of error against time. */
public final class ToleranceTable {
    private static final String ERROR = "l2_error";
    private static final String ESTIMATE = "error_estimate";
    private static final String SECONDS = "seconds";
    private static final List<String> FIELDS = List.of(ERROR, ESTIMATE, "steps", "max_unknowns", "passes", SECONDS);

    private final TolerancePlan plan;
    private final boolean cold;
    private final List<Map<?, ?>> rows = new ArrayList<>();
    private final Table table = new Table(List.of(
            Column.number("tolerance"),
            Column.number("L2 error", "%.3e"),
            Column.number("estimate", "%.3e"),
            Column.number("steps"),
            Column.number("max unknowns"),
            Column.number("passes"),
            Column.number(SECONDS, "%.3f")));

    /**
     * Takes the rows of the sweep, one for each tolerance of the plan.
     *
     * @param cold whether each member ran in a new JVM
     */
    public ToleranceTable(TolerancePlan plan, List<Map<String, @Nullable Object>> swept, boolean cold) {
        this.plan = plan;
        this.cold = cold;
        for (Map<String, @Nullable Object> given : swept) {
            Map<String, @Nullable Object> row = new HashMap<>(given);
            if (row.containsKey("fields") && plan.problem().hasExact()) {
                row.put(ERROR, Summary.of(row).totalError());
            }
            List<@Nullable Object> cells = new ArrayList<>();
            cells.add(TolerancePlan.text(plan.tolerances().get(rows.size())));
            FIELDS.forEach(field -> cells.add(row.get(field)));
            table.addRow(cells);
            rows.add(row);
        }
    }

    /** Refuses a folder, not yet a sweep's, in which the table and the figure would replace somebody else's files. */
    public static void requireRoom(Path folder) {
        if (StudyFolder.holdsStudy(folder)) {
            throw new BadInputException(folder + " holds a study of fixed runs; give another --out");
        }
        for (String name : List.of(StudyFolder.LATEX, StudyFolder.FIGURE)) {
            if (Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
                throw new BadInputException(folder.resolve(name) + " is in the way, and no study wrote it, so not even"
                        + " --overwrite replaces it; move it, or give another --out");
            }
        }
    }

    /** Returns the table, and under it sentences on how to read it. */
    public List<String> lines() {
        List<String> lines = new ArrayList<>(table.text().lines().toList());
        lines.add("The tolerance is relative to the norm of u; the error and its estimate are absolute.");
        if (!plan.problem().hasExact()) {
            lines.add("With no exact solution there is only the estimate, which comes from a second pass.");
        }
        if (cold) {
            lines.add("Each job starts a new JVM, so its seconds include one or two in which the code is compiled.");
        }
        return lines;
    }

    /** Writes the text, in place of the sweep's own, the LaTeX and the figure. */
    public void writeTo(Path folder, StudyListener listener) throws IOException {
        StudyFolder.writeTable(folder, lines(), table, () -> figure().png(), listener);
    }

    private LinePlot figure() {
        LinePlot plot = new LinePlot(SECONDS, "L² error").logX().logY().title("One point for each tolerance");
        if (plan.problem().hasExact()) {
            plot.markedLine("error", column(SECONDS), column(ERROR));
        }
        if (plan.problem().verify()) {
            plot.markedLine("estimate", column(SECONDS), column(ESTIMATE));
        }
        return plot;
    }

    private double[] column(String field) {
        return rows.stream()
                .mapToDouble(row -> row.get(field) instanceof Number value ? value.doubleValue() : Double.NaN)
                .toArray();
    }
}
