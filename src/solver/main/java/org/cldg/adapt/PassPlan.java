package org.cldg.adapt;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;

/**
 * Decides how tight each pass is, and when the passes have met the tolerance or never will.
 *
 * <p>A pass with tolerance δ ends with an error anywhere from δ / 100 to over 1000 δ, since the equation amplifies errors.
 * The distance between two passes is about the error of the looser one, and counts as that of the tighter. They can agree
 * by chance, about as often as the ratio of their δ says, so that ratio is small. Sizes are relative to the norm of u.
 */
public final class PassPlan {
    /** Below this, the tails of the cells are round-off. */
    private static final double TIGHTEST = 5e-14;

    /** A pass this tight leaves room for one more to confirm it. */
    private static final double TIGHTEST_FIRST = 30 * TIGHTEST;

    /** Looser passes have errors of the size of the solution too often to say anything. */
    private static final double LOOSEST = 3e-3;

    /** Most passes end well within their δ, so the first may be this much looser than the tolerance. */
    private static final double FIRST_PASS = 2;

    private static final double MIN_TIGHTENING = 100;
    private static final double MAX_TIGHTENING = 3000;
    private static final int MAX_PASSES = 6;

    /** Two passes that share a blind spot agree, so their base cells differ. */
    private static final int[] BASE_CELLS = {5, 7, 6, 11, 5, 7};

    /** How the passes ended. The names are stored. */
    public enum Outcome {
        /** Another pass follows. */
        OPEN,
        MET,
        /** One pass was asked for. */
        UNVERIFIED,
        /** Tighter passes did not agree: the solution amplifies even round-off. */
        SENSITIVE,
        /** The solution has content that would take too many steps or cells. */
        LIMITED
    }

    private final double tolerance;
    private final boolean verifies;
    private int pass = 1;
    private double delta;
    private double lastDelta;
    private int limitedPasses;
    private double estimate = Double.NaN;
    private Outcome outcome = Outcome.OPEN;

    public PassPlan(double tolerance, boolean verifies) {
        this.tolerance = tolerance;
        this.verifies = verifies;
        delta = verifies ? Math.max(Math.min(FIRST_PASS * tolerance, LOOSEST), TIGHTEST_FIRST) : tolerance;
    }

    /** Returns the number of the present pass, from 1. */
    public int pass() {
        return pass;
    }

    /** Returns the tolerance of the present pass. */
    public double delta() {
        return delta;
    }

    public int baseCells() {
        return BASE_CELLS[pass - 1];
    }

    /** Returns how much shorter than usual the shortest steps may be. Two passes held at the same size would agree. */
    public double reach() {
        return verifies && limitedPasses == 0 ? 1 : 4;
    }

    /** Returns the estimated error of the last pass, or NaN. */
    public double estimate() {
        return estimate;
    }

    public Outcome outcome() {
        return outcome;
    }

    /**
     * Ends a pass at this distance from the one before, or NaN for none, and plans the next if there is to be one. Both lack what
     * was under δ, and {@code gain} is how much that may have grown.
     */
    public void finish(double distance, boolean limited, double gain) {
        limitedPasses += limited ? 1 : 0;
        estimate = distance;
        double loosest = Math.max(TIGHTEST_FIRST, tolerance / gain);
        if (!verifies) {
            outcome = limited ? Outcome.LIMITED : Outcome.UNVERIFIED;
        } else if (estimate <= tolerance && (delta <= loosest || pass == MAX_PASSES)) {
            outcome = Outcome.MET;
        } else if (!(estimate <= tolerance) && (limitedPasses > 1 || pass == MAX_PASSES || delta <= TIGHTEST)) {
            outcome = limited ? Outcome.LIMITED : Outcome.SENSITIVE;
        } else {
            // The next pass is to be good enough for the one after it to confirm.
            double expected = Double.isNaN(distance) ? 0 : distance * delta / lastDelta;
            double tightening = distance > 0.1 ? MAX_TIGHTENING : 3 * expected / tolerance;
            lastDelta = delta;
            delta = Math.max(TIGHTEST, delta / Math.min(MAX_TIGHTENING, Math.max(MIN_TIGHTENING, tightening)));
            delta = Math.min(delta, Math.max(TIGHTEST_FIRST, loosest / 2));
            estimate = Double.NaN;
            pass++;
        }
    }

    public void write(DataOutputStream out) throws IOException {
        out.writeInt(pass);
        out.writeDouble(delta);
        out.writeDouble(lastDelta);
        out.writeInt(limitedPasses);
        out.writeDouble(estimate);
        out.writeUTF(outcome.name());
    }

    public void read(DataInputStream in) throws IOException {
        pass = in.readInt();
        delta = in.readDouble();
        lastDelta = in.readDouble();
        limitedPasses = in.readInt();
        estimate = in.readDouble();
        if (pass < 1 || pass > MAX_PASSES || !(delta > 0)) {
            throw new IOException("the saved state is damaged: its pass is not valid");
        }
        try {
            outcome = Outcome.valueOf(in.readUTF());
        } catch (IllegalArgumentException unknown) {
            throw new IOException("the saved state is damaged: its passes have no known outcome", unknown);
        }
    }
}
