package org.cldg.batch.paper;

import java.util.List;
import java.util.Map;
import org.cldg.batch.study.StudyPlan;
import org.cldg.batch.study.StudyRow;
import org.cldg.io.input.Case;
import org.cldg.report.Table;
import org.cldg.report.Table.Column;
import org.cldg.warning.Numbers;
import org.jspecify.annotations.Nullable;

/** The paper's accuracy test, and its printed figures to set beside the computed ones. */
final class AccuracyTable {
    private static final List<Integer> DEGREES = List.of(2, 3);
    private static final List<Double> THETAS = List.of(0.4, 0.5, 1.0);
    private static final List<Integer> CELLS = List.of(60, 120, 240, 480);

    /** One line for each degree and theta, one entry for each mesh. */
    private static final double[][] PRINTED_ERRORS = {
        {3.54e-1, 7.20e-2, 1.36e-2, 2.43e-3},
        {2.31e-1, 2.33e-2, 3.89e-3, 6.91e-4},
        {2.30e-1, 2.89e-2, 4.54e-3, 7.51e-4},
        {8.72e-2, 6.58e-3, 5.64e-4, 4.82e-5},
        {1.94e-2, 2.18e-3, 2.02e-4, 1.84e-5},
        {2.91e-2, 2.99e-3, 2.64e-4, 2.67e-5}
    };

    /** Likewise, from the second mesh on. */
    private static final double[][] PRINTED_ORDERS = {
        {2.70, 3.02, 3.04},
        {3.73, 3.45, 2.93},
        {3.24, 3.68, 2.94},
        {3.94, 3.90, 3.91},
        {3.50, 3.87, 3.80},
        {3.84, 3.80, 3.97}
    };

    private AccuracyTable() {}

    static StudyPlan plan(double dt) {
        Case problem = Case.load("soliton", Map.of("domain", "-30,30", "end", "1", "probes", ""), Map.of());
        return new StudyPlan(problem, CELLS, DEGREES, THETAS, List.of(problem.scheme.stages()), List.of(dt));
    }

    /** The last column is the order that the printed errors give, which is not the one printed with them. */
    static Table compare(List<StudyRow> rows) {
        Table table = new Table(List.of(
                Column.number("degree"),
                Column.number("theta"),
                Column.number("cells"),
                Column.number("L2 error", "%.3e"),
                Column.number("order", "%.2f"),
                Column.number("printed error", "%.2e"),
                Column.number("printed order", "%.2f"),
                Column.number("order of printed errors", "%.2f")));
        for (StudyRow row : rows) {
            int series =
                    DEGREES.indexOf((int) row.number("degree")) * THETAS.size() + THETAS.indexOf(row.number("theta"));
            int mesh = CELLS.indexOf((int) row.number("cells"));
            table.add(
                    row.get("degree"),
                    Numbers.brief(row.number("theta")),
                    row.get("cells"),
                    row.get("l2_error"),
                    row.get("order"),
                    PRINTED_ERRORS[series][mesh],
                    mesh == 0 ? null : Double.valueOf(PRINTED_ORDERS[series][mesh - 1]),
                    impliedOrder(PRINTED_ERRORS[series], mesh));
        }
        return table;
    }

    private static @Nullable Double impliedOrder(double[] errors, int mesh) {
        return mesh == 0 ? null : Math.log(errors[mesh - 1] / errors[mesh]) / Math.log(2);
    }
}
