package org.cldg.batch.run;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.Set;
import org.cldg.io.result.Invariants;

/**
 * What a run remembers besides the solver's state, and so the first part of a checkpoint's content. A change to what
 * is written here needs a new checkpoint version.
 */
final class Ledger {
    private static final int MAX_TEXT = 10_000;

    String name = "";

    /** Of everything in the case that a resumed run must leave as it is. */
    String fingerprint = "";

    /** Whether the user chose the scalar backend, which a resumed run then keeps. */
    boolean scalarChosen;

    /** The backend and vector width of the last step: other ones round differently. */
    String arithmetic = "";

    double dt;
    double time;

    int snapshots;
    long lastSnapshotStep;

    /** The {@link Schedule#reach} of the last snapshot. */
    double covered;

    double firstCharge;
    double firstEnergy;
    double firstRoughness;
    double chargeDrift;
    double energyDrift;

    /** The largest |u| at the last snapshot. */
    double peak;

    /** Whether a pulse that started clear of the ends is yet to reach one. */
    boolean watchingEdges;

    /** The change of energy that earns a warning; infinite once it has. */
    double energyTolerance;

    boolean outgrown;
    double seconds;
    double nsPerUnknownStep = Double.NaN;
    final Set<String> warnings = new LinkedHashSet<>();

    /** Counts a snapshot. */
    void add(Invariants row, double reach) {
        if (snapshots++ == 0) {
            firstCharge = row.charge();
            firstEnergy = row.energy();
            firstRoughness = row.roughness();
        }
        lastSnapshotStep = row.steps();
        covered = reach;
        chargeDrift = Math.max(chargeDrift, Invariants.drift(firstCharge, row.charge()));
        energyDrift = Math.max(energyDrift, Invariants.drift(firstEnergy, row.energy()));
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
        out.writeDouble(firstRoughness);
        out.writeDouble(chargeDrift);
        out.writeDouble(energyDrift);
        out.writeDouble(peak);
        out.writeBoolean(watchingEdges);
        out.writeDouble(energyTolerance);
        out.writeBoolean(outgrown);
        out.writeDouble(seconds);
        out.writeDouble(nsPerUnknownStep);
        out.writeInt(warnings.size());
        for (String warning : warnings) {
            writeText(out, warning);
        }
    }

    static Ledger read(DataInput in) throws IOException {
        Ledger ledger = new Ledger();
        ledger.name = in.readUTF();
        ledger.fingerprint = in.readUTF();
        ledger.scalarChosen = in.readBoolean();
        ledger.arithmetic = in.readUTF();
        ledger.dt = in.readDouble();
        ledger.time = in.readDouble();
        ledger.snapshots = in.readInt();
        ledger.lastSnapshotStep = in.readLong();
        ledger.covered = in.readDouble();
        ledger.firstCharge = in.readDouble();
        ledger.firstEnergy = in.readDouble();
        ledger.firstRoughness = in.readDouble();
        ledger.chargeDrift = in.readDouble();
        ledger.energyDrift = in.readDouble();
        ledger.peak = in.readDouble();
        ledger.watchingEdges = in.readBoolean();
        ledger.energyTolerance = in.readDouble();
        ledger.outgrown = in.readBoolean();
        ledger.seconds = in.readDouble();
        ledger.nsPerUnknownStep = in.readDouble();
        for (int left = in.readInt(); left > 0; left--) {
            ledger.warnings.add(in.readUTF());
        }
        if (ledger.snapshots < 1 || !Double.isFinite(ledger.time)) {
            throw new IOException("it has no snapshot or no time");
        }
        return ledger;
    }

    /** The encoding holds 65,535 bytes, and a long name must not cost a checkpoint. */
    private static void writeText(DataOutput out, String text) throws IOException {
        out.writeUTF(text.substring(0, Math.min(MAX_TEXT, text.length())));
    }
}
