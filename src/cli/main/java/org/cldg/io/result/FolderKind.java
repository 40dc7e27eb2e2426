package org.cldg.io.result;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cldg.io.input.Case;
import org.cldg.io.input.CaseField;

/**
 * Which files a result folder has.
 *
 * @param adapts whether its run is to a tolerance
 * @param ground whether it starts from a stationary state
 * @param spectra whether it holds what the spectra of the solution are made from, as it does from version 3 on unless it is radial
 * @param radial whether x is a radius, over which u has no Fourier spectrum
 * @param passesCharge whether an end is open or has values, so that each snapshot tells what has passed it
 * @param link whether its case has [pulse]. It then has figures of its own, and each snapshot keeps all its waves.
 * @param fields the names of the fields
 * @param observed those of the observables
 */
public record FolderKind(
        boolean adapts,
        boolean ground,
        boolean spectra,
        boolean radial,
        boolean passesCharge,
        boolean link,
        List<String> fields,
        List<String> observed) {
    /** Of one field on a fixed mesh and step, with samples only. It alone is version 1 of the folder's format. */
    static final FolderKind FIXED =
            new FolderKind(false, false, false, false, false, false, List.of(CaseField.PLAIN), List.of());

    static final int NEWEST_FORMAT = 3;

    private static final List<String> OF_A_LINK = List.of(
            LinkSpectrum.FILE,
            ResultFolder.SPACE_TIME_FIGURE,
            ResultFolder.SPECTRA_FIGURE,
            ResultFolder.POWER_FIGURE,
            ResultFolder.ALONG_FIGURE,
            ResultFolder.SPECTROGRAM_FIGURE);

    /** Returns the kind of folder that a run of this case writes. */
    public static FolderKind of(Case problem) {
        boolean radial = problem.mesh().dimension() > 1;
        return new FolderKind(
                problem.scheme.adapts(),
                problem.groundTable().isPresent(),
                !radial,
                radial,
                problem.mesh().isOpen()
                        || problem.fields().stream()
                                .anyMatch(field -> field.equation.leftValue().isPresent()
                                        || field.equation.rightValue().isPresent()),
                problem.link().isPresent(),
                problem.fields().stream().map(each -> each.name).toList(),
                problem.observables.names());
    }

    public static FolderKind of(Path folder) throws IOException {
        return Manifest.exists(folder) ? Manifest.kind(folder) : FIXED;
    }

    int format() {
        return spectra || radial ? NEWEST_FORMAT : equals(FIXED) ? 1 : 2;
    }

    /** Returns whether the one field is u. */
    boolean isPlain() {
        return fields.equals(FIXED.fields);
    }

    /** Returns the name of one field's figure of a kind, such as {@link ResultFolder#PROFILES_FIGURE}. */
    public String figure(String kind, int field) {
        return isPlain() ? kind : kind.replace(".png", "-" + fields.get(field) + ".png");
    }

    /** Returns the file of each field's snapshots. */
    List<String> arrays() {
        return fields.stream().map(name -> name + ".npy").toList();
    }

    /** Returns what is made from the rest when a run ends. */
    List<String> endingFiles() {
        List<String> names = new ArrayList<>(List.of(ResultFolder.SUMMARY, ResultFolder.REPORT));
        names.addAll(link ? OF_A_LINK : plainFigures());
        if (!observed.isEmpty()) {
            names.add(ResultFolder.OBSERVED_FIGURE);
        }
        return names;
    }

    private List<String> plainFigures() {
        List<String> names = new ArrayList<>();
        for (int field = 0; field < fields.size(); field++) {
            names.add(figure(ResultFolder.SPACE_TIME_FIGURE, field));
            names.add(figure(ResultFolder.PROFILES_FIGURE, field));
        }
        names.addAll(List.of(ResultFolder.DRIFT_FIGURE, ResultFolder.EFFORT_FIGURE));
        if (ground) {
            names.add(ResultFolder.GROUND_FIGURE);
        }
        if (adapts) {
            names.addAll(List.of(ResultFolder.CELLS_FIGURE, ResultFolder.STEPS_FIGURE, ResultFolder.ERROR_FIGURE));
        }
        return names;
    }

    /** Returns the figures that give way to a user's file of the same name: the report alone holds them then. */
    List<String> optionalFigures() {
        List<String> names = new ArrayList<>();
        for (int field = 0; field < fields.size(); field++) {
            names.add(figure(ResultFolder.LOG_PROFILES_FIGURE, field));
            names.add(figure(ResultFolder.PHASE_FIGURE, field));
            names.add(figure(ResultFolder.SPECTRUM_FIGURE, field));
        }
        return names;
    }

    /** Returns the files that a run needs, each before those that it counts on, and so in the order in which to delete them. */
    List<String> files() {
        List<String> names = endingFiles();
        names.addAll(List.of(ResultFolder.CHECKPOINT, ResultFolder.TIMES));
        names.addAll(arrays());
        if (spectra) {
            names.add(ResultFolder.SPECTRA);
        }
        names.add(ResultFolder.INVARIANTS);
        if (!observed.isEmpty()) {
            names.add(ResultFolder.OBSERVED);
        }
        if (adapts) {
            names.add(ResultFolder.RESOLUTION);
        }
        if (link) {
            names.add(ResultFolder.PLAIN_CASE);
        }
        names.addAll(List.of(ResultFolder.POSITIONS, ResultFolder.CASE));
        return names;
    }
}
