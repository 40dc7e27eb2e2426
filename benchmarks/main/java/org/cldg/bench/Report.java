package org.cldg.bench;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cldg.io.result.Json;

/** A run as JSON and as tables, and its comparison with an earlier run. */
final class Report {
    /** Of the file's layout. A ratio that changes its meaning takes a new name, so that it meets no earlier value. */
    static final int VERSION = 1;

    private final Map<String, String> machine;
    private final Results results;
    private final List<Ratio> ratios;

    Report(Map<String, String> machine, Results results) {
        this.machine = machine;
        this.results = results;
        ratios = Ratios.of(results);
    }

    String json() {
        Map<String, Object> figures = new LinkedHashMap<>();
        results.figures()
                .forEach((name, figure) ->
                        figures.put(name, entry(figure.value(), figure.noise(), "unit", figure.unit())));
        Map<String, Object> tracked = new LinkedHashMap<>();
        // The field is always null, and stays for the readers of earlier releases.
        ratios.forEach(ratio -> tracked.put(ratio.name(), entry(ratio.value(), ratio.noise(), "goal", Double.NaN)));
        Map<String, Object> all = new LinkedHashMap<>();
        all.put("version", VERSION);
        all.put("machine", machine);
        all.put("ratios", tracked);
        all.put("figures", figures);
        all.put("notes", results.notes());
        return Json.write(all);
    }

    private static Map<String, Object> entry(double value, double noise, String name, Object more) {
        Map<String, Object> entry = new LinkedHashMap<>();
        entry.put("value", value);
        entry.put("noise", noise);
        entry.put(name, more);
        return entry;
    }

    String accuracyTable() {
        return new AccuracyTable(results).markdown();
    }

    String ratioTable() {
        StringBuilder text =
                new StringBuilder(row("ratio", "value", "noise", "better") + row("---", "---:", "---:", "---"));
        for (Ratio ratio : ratios) {
            text.append(row(
                    ratio.name(),
                    number(ratio.value()),
                    percent(ratio.noise()),
                    ratio.higherIsBetter() ? "higher" : "lower"));
        }
        return text.toString();
    }

    private static String percent(double noise) {
        return noise == 0 ? "" : Math.round(100 * noise) + "%";
    }

    String markdown(String command) {
        StringBuilder text = new StringBuilder(
                "# Benchmark results\n\nWritten by `" + command + "`. benchmarks/README.md gives the method.\n\n");
        machine.forEach((name, fact) -> text.append("- " + name.replace('_', ' ') + ": " + fact + "\n"));
        results.notes().forEach(note -> text.append("- " + note + "\n"));
        text.append("\n## Time to an error\n\n").append(accuracyTable());
        text.append("\n## Ratios\n\n").append(ratioTable());
        text.append(
                "\n![Scaling](scaling.png)\n![Work and precision](work-precision.png)\n![Roofline](roofline.png)\n");
        text.append("\n## Figures\n\n")
                .append(row("figure", "value", "noise", "unit"))
                .append(row("---", "---:", "---:", "---"));
        results.figures()
                .forEach((name, figure) ->
                        text.append(row(name, number(figure.value()), percent(figure.noise()), figure.unit())));
        return text.toString();
    }

    /** Returns a line for each ratio that is worse than in an earlier results.json by more than the noise. */
    List<String> regressions(Map<?, ?> earlierRatios) {
        List<String> lines = new ArrayList<>();
        for (Ratio ratio : ratios) {
            if (earlierRatios.get(ratio.name()) instanceof Map<?, ?> earlier
                    && earlier.get("value") instanceof Number value
                    && earlier.get("noise") instanceof Number noise
                    && ratio.isWorseThan(value.doubleValue(), noise.doubleValue())) {
                lines.add(ratio.name() + ": " + number(value.doubleValue()) + " before, " + number(ratio.value())
                        + " now");
            }
        }
        return lines;
    }

    private static String row(String name, String value, String third, String fourth) {
        return String.format(Locale.ROOT, "| %-72s | %8s | %5s | %-6s |\n", name, value, third, fourth);
    }

    static String number(double value) {
        String digits = String.format(Locale.ROOT, value >= 100 && value < 1e6 ? "%.0f" : "%.3g", value);
        return digits.matches("[0-9]+\\.[0-9]*") ? digits.replaceAll("\\.?0*$", "") : digits;
    }
}
