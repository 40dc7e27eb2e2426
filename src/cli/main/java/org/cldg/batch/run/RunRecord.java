package org.cldg.batch.run;

import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.Set;
import org.cldg.io.result.Checkpoint;
import org.cldg.io.result.Invariants;

/**
 * What a run remembers besides the solver's state, and so the first part of a checkpoint's content. A change to what
 * is written here needs a new checkpoint version.
 */
final class RunRecord {
    private static final int MAX_TEXT = 10_000;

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
    final Set<String> warnings = new LinkedHashSet<>();

    /** Forgets the snapshots of the pass before. */
    void beginPass(int number) {
        pass = number;
        snapshots = 0;
        chargeDrift = 0;
        energyDrift = 0;
    }

    int version() {
        return adapts ? Checkpoint.ADAPTIVE : Checkpoint.FIXED;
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

    void write(DataOutput out) throws IOException {
        writeText(out, name);
        writeText(out, fingerprint);
        out.writeBoolean(scalarChosen);
        writeText(out, arithmetic);
        out.writeDouble(dt);
        out.writeDouble(time);
        out.writeInt(snapshots);
        out.writeLong(lastSnapshotStep);
        out.writeDouble(covered);
        out.writeDouble(firstCharge);
        out.writeDouble(firstEnergy);
        out.writeDouble(chargeDrift);
        out.writeDouble(energyDrift);
        out.writeLong(countedSteps);
        out.writeLong(vectorSteps);
        out.writeDouble(seconds);
        out.writeDouble(nsPerUnknownStep);
        out.writeInt(warnings.size());
        for (String warning : warnings) {
            writeText(out, warning);
        }
        if (adapts) {
            out.writeDouble(end);
            out.writeInt(pass);
            out.writeInt(firstShownPass);
        }
    }

    /** Version 1 also holds the first roughness and the state of the warnings, which are the solver's. */
    static RunRecord read(DataInputStream in, int version) throws IOException {
        RunRecord record = new RunRecord();
        record.name = in.readUTF();
        record.fingerprint = in.readUTF();
        record.scalarChosen = in.readBoolean();
        record.arithmetic = in.readUTF();
        record.dt = in.readDouble();
        record.time = in.readDouble();
        record.snapshots = in.readInt();
        record.lastSnapshotStep = in.readLong();
        record.covered = in.readDouble();
        record.firstCharge = in.readDouble();
        record.firstEnergy = in.readDouble();
        in.skipNBytes(version == 1 ? Double.BYTES : 0);
        record.chargeDrift = in.readDouble();
        record.energyDrift = in.readDouble();
        if (version == 1) {
            in.skipNBytes(WATCH_BYTES);
        } else {
            record.countedSteps = in.readLong();
            record.vectorSteps = in.readLong();
        }
        record.seconds = in.readDouble();
        record.nsPerUnknownStep = in.readDouble();
        for (int left = in.readInt(); left > 0; left--) {
            record.warnings.add(in.readUTF());
        }
        record.adapts = version == Checkpoint.ADAPTIVE;
        if (record.adapts) {
            record.end = in.readDouble();
            record.pass = in.readInt();
            record.firstShownPass = in.readInt();
        }
        if (record.snapshots < (record.adapts ? 0 : 1) || !Double.isFinite(record.time)) {
            throw new IOException("it has no snapshot or no time");
        }
        return record;
    }

    /** The encoding holds 65,535 bytes, and a long name must not cost a checkpoint. */
    private static void writeText(DataOutput out, String text) throws IOException {
        out.writeUTF(text.substring(0, Math.min(MAX_TEXT, text.length())));
    }
}
