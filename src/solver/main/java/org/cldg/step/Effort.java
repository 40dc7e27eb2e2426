package org.cldg.step;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;

/** The iterations of a run so far. It outlives any one mesh. */
public final class Effort {
    long newton;
    long krylov;

    public long newtonIterations() {
        return newton;
    }

    public long krylovIterations() {
        return krylov;
    }

    public void write(DataOutputStream out) throws IOException {
        out.writeLong(newton);
        out.writeLong(krylov);
    }

    public void read(DataInputStream in) throws IOException {
        newton = in.readLong();
        krylov = in.readLong();
    }
}
