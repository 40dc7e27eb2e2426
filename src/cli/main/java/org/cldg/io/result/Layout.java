package org.cldg.io.result;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.cldg.io.input.Case;

/** Which files a result folder has. Each layout is one version of the folder's format, from 1 on. */
public enum Layout {
    /** Of a run on a fixed mesh and step. */
    FIXED(List.of(), List.of()),

    /** Of a run to a tolerance. */
    ADAPTIVE(
            List.of(ResultFolder.CELLS_FIGURE, ResultFolder.STEPS_FIGURE, ResultFolder.ERROR_FIGURE),
            List.of(ResultFolder.RESOLUTION));

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<String> figures;

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<String> tables;

    Layout(List<String> figures, List<String> tables) {
        this.figures = figures;
        this.tables = tables;
    }

    /** Returns the layout that a run of this case writes. */
    public static Layout of(Case problem) {
        return problem.adapts() ? ADAPTIVE : FIXED;
    }

    static Layout of(Path folder) throws IOException {
        return Manifest.exists(folder) && Manifest.format(folder) == ADAPTIVE.format() ? ADAPTIVE : FIXED;
    }

    int format() {
        return this == FIXED ? 1 : 2;
    }

    /** Returns what is made from the rest when a run ends. */
    List<String> outcome() {
        return Stream.concat(
                        Stream.of(
                                ResultFolder.SUMMARY,
                                ResultFolder.REPORT,
                                ResultFolder.SPACE_TIME_FIGURE,
                                ResultFolder.PROFILES_FIGURE,
                                ResultFolder.DRIFT_FIGURE,
                                ResultFolder.EFFORT_FIGURE),
                        figures.stream())
                .toList();
    }

    /** Returns all the files, each before those that it counts on, and so in the order in which to delete them. */
    List<String> files() {
        return Stream.of(
                        outcome(),
                        List.of(
                                ResultFolder.CHECKPOINT,
                                ResultFolder.TIMES,
                                ResultFolder.VALUES,
                                ResultFolder.INVARIANTS),
                        tables,
                        List.of(ResultFolder.POSITIONS, ResultFolder.CASE))
                .flatMap(List::stream)
                .toList();
    }
}
