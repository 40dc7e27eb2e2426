package org.cldg.run;

import java.util.List;
import org.cldg.archive.Archive;
import org.cldg.method.Fields;
import org.cldg.method.Frozen;
import org.cldg.model.Profile;
import org.cldg.model.Warning;
import org.cldg.problem.Settings;

/**
 * Where the passes of a run to a tolerance start: at the initial data, or at the state in which the caller last steered it.
 *
 * <p>Steering leaves two states, of the last pass and of the looser one before. The first pass starts from the looser one and the second
 * from the other, so their distance goes on to show the error of the whole way, with all its growth. Once another pair must take their
 * place, that error is counted as it was last seen.
 *
 * @param settings with the time of these data
 * @param data of each field
 * @param looser what the first pass starts from
 * @param past the relative error of the data, which the distance of the passes still shows
 * @param counted the relative error that it no longer does
 * @param kicked the time up to which the data has had its kicks, or NaN if any at its own time are still due
 * @param warnings of the way there
 */
record Origin(
        Settings settings,
        List<Profile> data,
        List<Profile> looser,
        double past,
        double counted,
        double kicked,
        List<Warning> warnings) {
    /** The error of a pass is taken to be this share of its distance from one that is a hundred times looser. */
    private static final double OWN_SHARE = 0.02;

    static Origin of(Settings settings, List<Profile> initial) {
        return new Origin(settings, initial, initial, 0, 0, Double.NaN, List.of());
    }

    static List<Profile> frozen(Fields u) {
        return u.all().stream().<Profile>map(Frozen::of).toList();
    }

    List<Profile> dataOf(int pass) {
        return pass == 1 ? looser : data;
    }

    /** Returns it for passes that all start from the same data, after two that were this far apart, or NaN. */
    Origin settled(double distance) {
        return looser.equals(data)
                ? this
                : new Origin(
                        settings,
                        data,
                        data,
                        0,
                        counted + Math.max(past, distance > 0 ? OWN_SHARE * distance : 0),
                        kicked,
                        warnings);
    }

    /** Returns the error of the whole way, given that of the passes. */
    double total(double ofPasses) {
        return Math.max(ofPasses, past) + counted;
    }

    /** The caller answers for the initial data, so only data that steering has made is stored. */
    Origin store(Archive archive) {
        archive.section("origin");

        boolean isSteered = archive.flag(data.get(0) instanceof Frozen);
        double start = archive.number(settings.startTime());
        double dt = archive.number(settings.dt());
        archive.require(Double.isFinite(start) && !(dt <= 0), "its time is not valid");
        Settings there = settings.with(copy -> {
            copy.startTime = start;
            copy.dt = isSteered ? dt : settings.dt();
        });
        List<Profile> own = isSteered ? store(data, archive) : data;
        return new Origin(
                there,
                own,
                archive.flag(looser.equals(data)) ? own : store(looser, archive),
                archive.number(past),
                archive.number(counted),
                archive.number(kicked),
                archive.warnings(warnings));
    }

    private static List<Profile> store(List<Profile> fields, Archive archive) {
        if (archive.isReading()) {
            return fields.stream().<Profile>map(unused -> Frozen.read(archive)).toList();
        }
        fields.forEach(field -> ((Frozen) field).write(archive));
        return fields;
    }
}
