package org.cldg.dg.step;

import org.cldg.archive.Archive;
import org.cldg.dg.space.FieldStream;

/** The parts of a saved state of version 1 that no longer have a use. They only ever served the first guess. */
final class FormatOne {
    /** A double and an int. */
    static final int BYTES_BEFORE_STEPS = 12;

    /** An int, a double, a boolean and an int. */
    private static final int BYTES_BEFORE_HISTORY = 17;

    private static final int DEPTH = 4;

    private FormatOne() {}

    /** Passes over all that follows u: for each stage, up to four steps whole and four as differences. */
    static void skipGuess(Archive in, FieldStream stream, int stages) {
        in.skip(BYTES_BEFORE_HISTORY);
        int known = in.whole(0);
        int knownDifferences = in.whole(0);
        int order = in.whole(0);
        in.skip(Double.BYTES);
        boolean counts = known <= DEPTH && knownDifferences >= 0 && knownDifferences <= known;
        in.require(counts && order >= 0 && order <= known + knownDifferences, "its history is inconsistent");
        int whole = (order > 0 ? 1 : 0) + Math.min(known, DEPTH - 1);
        int differences = order >= DEPTH ? Math.min(knownDifferences + 1, DEPTH) : 0;
        stream.skip(stages * whole, stages * differences);
    }
}
