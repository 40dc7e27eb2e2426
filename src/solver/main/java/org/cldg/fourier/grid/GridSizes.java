package org.cldg.fourier.grid;

import org.cldg.storage.Layout;

/** The numbers of points that a grid may have. */
public final class GridSizes {
    /** An array holds no more. */
    public static final int MOST = 1 << 29;

    /** The sizes that a run chooses from are these times a power of 2: about a tenth apart, and with few slow factors. */
    private static final int[] RUNGS = {64, 72, 80, 96, 120};

    private GridSizes() {}

    /** Returns whether a number has no prime factor but 2, 3 and 5. */
    public static boolean isValid(int points) {
        int rest = points;
        for (int factor : new int[] {2, 3, 5}) {
            while (rest > 0 && rest % factor == 0) {
                rest /= factor;
            }
        }
        return rest == 1;
    }

    /** Returns the least size of the ladder that is at least this, or the largest of all. */
    public static int atLeast(double points) {
        for (int scale = 1; ; scale *= 2) {
            for (int rung : RUNGS) {
                if (rung * scale >= Math.min(points, MOST)) {
                    return rung * scale;
                }
            }
        }
    }

    /** Returns a size that is a tenth or so under this one, or 0. */
    public static int below(int points) {
        int found = points % 80 == 0 && isValid(points) ? points / 10 * 9 : 0;
        for (int size = RUNGS[0]; size <= 0.9 * points; size = atLeast(size + 1)) {
            found = Math.max(found, size);
        }
        return found;
    }

    /** Returns the places that so many points take. Copies of them side by side fill whole rows. */
    public static long places(int points) {
        return (long) points * (Layout.LANES / Math.min(Layout.LANES, Integer.lowestOneBit(points)));
    }
}
