package org.cldg;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import org.cldg.Warnings.Kind;

/**
 * A run as bytes: a tag, the version, the settings, the clock, the watch, the warnings, and the stepper's
 * part with u. Version 1 has no faces, watch or warnings. A change to any part needs a new version.
 */
final class SavedState {
    /** "CLDGSTAT". */
    private static final long TAG = 0x434C_4447_5354_4154L;

    static final int VERSION = 2;

    private SavedState() {}

    static void write(OutputStream stream, Run run) throws IOException {
        DataOutputStream out = new DataOutputStream(stream);
        out.writeLong(TAG);
        out.writeInt(VERSION);
        SavedSettings.write(out, run.discretisation().settings());
        run.clock().write(out);
        run.write(out);
        run.warnings().write(out);
        run.discretisation().write(out);
        out.flush();
    }

    /** Reads a run into a new discretisation, and leaves the stream just after it. */
    static Run read(InputStream stream, Discretisation empty) throws IOException {
        try {
            DataInputStream in = new DataInputStream(stream);
            int version = readVersion(in);
            SavedSettings.check(in, version, empty.settings());
            Run run = new Run(empty);
            run.clock().read(in);
            if (version == 1) {
                readRestOfVersionOne(in, run);
            } else {
                run.read(in);
                run.warnings().read(in);
                empty.read(in, version);
            }
            run.clock().setDt(empty.settings().dt());
            return run;
        } catch (EOFException cut) {
            throw new IOException("the saved state is damaged: it ends too early", cut);
        }
    }

    private static int readVersion(DataInputStream in) throws IOException {
        long tag = in.readLong();
        if (tag == SavedAdaptation.TAG) {
            throw new IOException("the saved state is of a run to a tolerance; restore it with that tolerance");
        }
        if (tag != TAG) {
            throw new IOException("this is not a state that Solver.save wrote");
        }
        return requireVersion(in.readInt(), VERSION);
    }

    static int requireVersion(int version, int newest) throws IOException {
        if (version < 1) {
            throw new IOException("the saved state is damaged: it has no valid format version");
        }
        if (version > newest) {
            throw new IOException("the saved state has format version " + version
                    + ", and this cldg reads up to version " + newest + "; use a newer cldg");
        }
        return version;
    }

    private static void readRestOfVersionOne(DataInputStream in, Run run) throws IOException {
        // The stepper's part begins with the norm of the initial data, from which the charge may have drifted.
        byte[] head = new byte[Double.BYTES];
        in.readFully(head);
        double norm = ByteBuffer.wrap(head).getDouble();
        PushbackInputStream whole = new PushbackInputStream(in, head.length);
        whole.unread(head);
        run.discretisation().read(new DataInputStream(whole), 1);
        run.continueUnwatched(norm * norm);
        run.warnings()
                .add(
                        Kind.OLD_STATE,
                        "the saved state has format version 1, so the run continues to round-off, but not with the bits"
                                + " that release 1.0.0 would give");
        if (!SavedSettings.hasEqualCells(run.discretisation().settings().mesh())) {
            run.warnings()
                    .add(
                            Kind.UNCHECKED_FACES,
                            "the faces of the saved state cannot be checked, as format version 1 does not hold them;"
                                    + " make sure that the mesh is the one that it was saved with");
        }
    }
}
