package org.cldg.bench;

import java.util.Locale;

/** The times to an error as one Markdown table, with a row for each {@link Problem} that was run. */
final class AccuracyTable {

    private static final String ABSENT = "-";

    private final Results results;

    AccuracyTable(Results results) {
        this.results = results;
    }

    String markdown() {
        StringBuilder text = new StringBuilder();
        text.append(row("problem", "L² error", "method", "one pass", "FFTW", "ratio", "verified", "cold, to exit"));
        text.append(row("---", "---:", "---", "---:", "---:", "---:", "---:", "---:"));
        Problem.ALL.stream()
                .filter(problem -> results.find(problem.target().figure(AccuracySuite.ONE_PASS))
                        .or(() -> results.find(ColdSuite.toTolerance(problem)))
                        .isPresent())
                .forEach(problem -> text.append(row(problem)));
        return text
                + "\nThe ratio is one warm pass, with its start and its choice of method, over the best split-step Fourier"
                + " time, both on one thread.\nA cold run is verified, writes its report, and has a tolerance of 1e-6"
                + " (collapse: 1e-3).\n";
    }

    private String row(Problem problem) {
        Target target = problem.target();
        String fourier = AccuracySuite.fourier(problem);
        double ratio = results.value(target.figure(AccuracySuite.ONE_PASS)) / results.value(target.figure(fourier));
        boolean counts = results.reached(target, AccuracySuite.ONE_PASS) && results.reached(target, fourier);
        return row(
                problem.name(),
                target.bound(),
                results.find(target.figure(AccuracySuite.ONE_PASS) + AccuracySuite.ON_A_GRID)
                        .map(flag -> flag.value() > 0 ? "Fourier" : "LDG")
                        .orElse(ABSENT),
                time(target, AccuracySuite.ONE_PASS),
                time(target, fourier),
                counts ? Report.number(ratio) : ABSENT,
                time(target, AccuracySuite.VERIFIED),
                results.find(ColdSuite.toTolerance(problem))
                        .map(AccuracyTable::withUnit)
                        .orElse(ABSENT));
    }

    private String time(Target target, String method) {
        return results.find(target.figure(method))
                .map(time -> withUnit(time) + (results.reached(target, method) ? "" : " (ERROR NOT REACHED)"))
                .orElse(ABSENT);
    }

    private static String withUnit(Measured time) {
        return Report.number(time.value()) + " " + time.unit();
    }

    private static String row(String... cells) {
        return String.format(Locale.ROOT, "| %-13s | %8s | %-7s | %8s | %8s | %7s | %8s | %13s |\n", (Object[]) cells);
    }
}
