package org.cldg.batch.run;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cldg.archive.Archive;
import org.cldg.io.result.Checkpoint;
import org.cldg.io.result.EarlierWarnings;
import org.cldg.io.result.Invariants;
import org.cldg.model.Warning;
import org.cldg.model.Warning.Kind;

/**
 * What a run remembers besides the solver's state, and so the first part of a checkpoint's content. A change to what
 * is written here needs a new checkpoint version.
 */
final class RunRecord {

    /** Two numbers and two flags in version 1. */
    private static final int WATCH_BYTES = 2 * Double.BYTES + 2;

    String name = "";

    /** Of everything in the case that a resumed run must leave as it is. */
    String fingerprint = "";

    /** Whether the user chose the scalar backend, which a resumed run then keeps. */
    boolean scalarChosen;

    /** The backend and vector width of the last step: a change hints at another machine, which may round differently. */
    String arithmetic = "";

    /** With a tolerance, the longest step, or NaN. */
    double dt;

    double time;

    /** Whether the run is to a tolerance. Only then are the next three stored. */
    boolean adapts;

    /** The end that the passes aim at. */
    double end;

    /** The pass that the snapshots belong to. */
    int pass = 1;

    /** The first pass that takes snapshots on its way. */
    int firstShownPass = 1;

    int snapshots;
    long lastSnapshotStep;

    /** The {@link Schedule#reach} of the last snapshot. */
    double covered;

    double firstCharge;
    double firstEnergy;
    double chargeDrift;
    double energyDrift;

    /** The steps whose kernels are known, which leaves out those of a version 1 checkpoint. */
    long countedSteps;

    /** Those of them that ran on compiled vector kernels. */
    long vectorSteps;

    double seconds;
    double nsPerUnknownStep = Double.NaN;

    /** By their text. */
    private final Map<String, Warning> warnings = new LinkedHashMap<>();

    /** Adds a warning, and returns whether it is new. */
    boolean add(Warning warning) {
        return warnings.putIfAbsent(warning.text(), warning) == null;
    }

    boolean has(Kind kind) {
        return warnings.values().stream().anyMatch(warning -> warning.kind() == kind);
    }

    List<Warning> warnings() {
        return List.copyOf(warnings.values());
    }

    /** Forgets the snapshots of the pass before. */
    void beginPass(int number) {
        pass = number;
        snapshots = 0;
        chargeDrift = 0;
        energyDrift = 0;
    }

    /** Counts a snapshot. */
    void add(Invariants row, double reach) {
        if (snapshots++ == 0) {
            firstCharge = row.charge();
            firstEnergy = row.energy();
        }
        lastSnapshotStep = row.steps();
        covered = reach;
        chargeDrift = Math.max(chargeDrift, Invariants.drift(firstCharge, row.charge()));
        energyDrift = Math.max(energyDrift, Invariants.drift(firstEnergy, row.energy()));
    }

    /** Returns the share of the counted steps that ran on compiled vector kernels; NaN if none of these were counted. */
    double vectorShare(long steps) {
        return steps == 0 ? 0 : (double) vectorSteps / (double) countedSteps;
    }

    static RunRecord read(Checkpoint.Input in) throws IOException {
        return Archive.read(in, in.version(), in.version() >= 4, archive -> {
            RunRecord record = new RunRecord();
            record.store(archive);
            archive.require(
                    record.snapshots >= (record.adapts ? 0 : 1) && Double.isFinite(record.time),
                    "it has no snapshot or no time");
            archive.requireEnd();
            return record;
        });
    }

    /** Version 1 also holds the first roughness and the state of the warnings, which are the solver's. Version 3 is that of passes. */
    void store(Archive archive) {
        int version = archive.version;
        archive.section("run");
        name = archive.text(name);
        fingerprint = archive.text(fingerprint);
        scalarChosen = archive.flag(scalarChosen);
        arithmetic = archive.text(arithmetic);
        dt = archive.number(dt);
        time = archive.number(time);
        archive.section("snapshots");
        snapshots = archive.whole(snapshots);
        lastSnapshotStep = archive.count(lastSnapshotStep);
        covered = archive.number(covered);
        firstCharge = archive.number(firstCharge);
        firstEnergy = archive.number(firstEnergy);
        archive.skip(version == 1 ? Double.BYTES : 0);
        chargeDrift = archive.number(chargeDrift);
        energyDrift = archive.number(energyDrift);
        archive.section("cost");
        if (version == 1) {
            archive.skip(WATCH_BYTES);
        } else {
            countedSteps = archive.count(countedSteps);
            vectorSteps = archive.count(vectorSteps);
        }
        seconds = archive.number(seconds);
        nsPerUnknownStep = archive.number(nsPerUnknownStep);
        archive.warnings(warnings()).stream().map(EarlierWarnings::sorted).forEach(this::add);
        archive.section("passes");
        adapts = version > 3 ? archive.flag(adapts) : version == 3;
        if (adapts) {
            end = archive.number(end);
            pass = archive.whole(pass);
            firstShownPass = archive.whole(firstShownPass);
        }
    }
}
