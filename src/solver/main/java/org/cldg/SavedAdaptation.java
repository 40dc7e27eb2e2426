package org.cldg;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import org.cldg.model.Profile;

/** A run to a tolerance as bytes: a tag, the version, the settings, and the passes. A change to any part needs a new version. */
final class SavedAdaptation {
    /** "CLDGPASS". */
    static final long TAG = 0x434C_4447_5041_5353L;

    private static final int VERSION = 2;

    private SavedAdaptation() {}

    static void write(OutputStream stream, Settings settings, Adaptation run) throws IOException {
        DataOutputStream out = new DataOutputStream(stream);
        out.writeLong(TAG);
        out.writeInt(VERSION);
        SavedSettings.write(out, settings);
        out.writeDouble(settings.startTime());
        out.writeDouble(settings.tolerance());
        out.writeBoolean(settings.verifies());
        run.write(out);
        out.flush();
    }

    /** Reads a run, and leaves the stream just after it. */
    static Adaptation read(InputStream stream, Settings settings, List<Profile> initial) throws IOException {
        try {
            DataInputStream in = new DataInputStream(stream);
            if (in.readLong() != TAG) {
                throw new IOException("this is not a state that Solver.save wrote in a run to a tolerance");
            }
            int version = in.readInt();
            SavedState.requireVersion(version, VERSION);
            SavedSettings.check(in, SavedState.VERSION, settings);
            SavedSettings.require(in.readDouble() == settings.startTime(), "start");
            SavedSettings.require(in.readDouble() == settings.tolerance(), "tolerance");
            SavedSettings.require(in.readBoolean() == settings.verifies(), "verify");
            return new Adaptation(settings, initial, in, version);
        } catch (EOFException cut) {
            throw new IOException("the saved state is damaged: it ends too early", cut);
        }
    }
}
