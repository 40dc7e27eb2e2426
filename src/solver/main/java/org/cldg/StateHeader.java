package org.cldg;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import org.cldg.model.Mesh;

/** The start of a saved state: a tag, the format's version, and the settings that a solver must share to continue. */
final class StateHeader {
    /** "CLDGSTAT". */
    private static final long TAG = 0x434C_4447_5354_4154L;

    private static final int VERSION = 1;
    private static final String[] NAMES = {"cells", "domain", "domain", "faces", "boundary", "degree", "theta", "stages"
    };

    private StateHeader() {}

    static void write(DataOutputStream out, Solver.Builder settings) throws IOException {
        out.writeLong(TAG);
        out.writeInt(VERSION);
        for (double value : values(settings)) {
            out.writeDouble(value);
        }
    }

    static void check(DataInputStream in, Solver.Builder settings) throws IOException {
        if (in.readLong() != TAG) {
            throw new IOException("this is not a state that Solver.save wrote");
        }
        int version = in.readInt();
        if (version != VERSION) {
            throw new IOException("the saved state has format version " + version + ", and this cldg reads version "
                    + VERSION + "; use a newer cldg");
        }
        double[] values = values(settings);
        for (int i = 0; i < values.length; i++) {
            // Faces may come from a function whose last bits differ between JVMs.
            double tolerance = NAMES[i].equals("faces") ? 1e-9 : 0;
            if (!(Math.abs(in.readDouble() - values[i]) <= tolerance)) {
                throw new IOException("the saved state differs from this solver in its " + NAMES[i]
                        + "; restore it with the settings that it was saved with");
            }
        }
    }

    private static double[] values(Solver.Builder settings) {
        Mesh mesh = settings.mesh();
        int boundary = switch (mesh.boundary()) {
            case PERIODIC -> 0;
            case DIRICHLET -> 1;
            case NEUMANN -> 2;
        };
        return new double[] {
            mesh.cells(),
            mesh.left(),
            mesh.right(),
            grading(mesh),
            boundary,
            settings.degree(),
            settings.theta(),
            settings.stages()
        };
    }

    /** Returns the root mean square distance of the faces from equal spacing, relative to the domain. */
    private static double grading(Mesh mesh) {
        double sum = 0;
        for (int j = 1; j < mesh.cells() && !mesh.isUniform(); j++) {
            double shift = (mesh.face(j) - mesh.left()) / (mesh.right() - mesh.left()) - (double) j / mesh.cells();
            sum += shift * shift;
        }
        return Math.sqrt(sum / mesh.cells());
    }
}
