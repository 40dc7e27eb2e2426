package org.cldg.io.result;

import java.util.List;
import java.util.Locale;

/** Amounts of memory and disk in words. */
public final class Sizes {
    private static final List<String> UNITS = List.of("KiB", "MiB", "GiB", "TiB", "PiB");

    private Sizes() {}

    /** Returns a number of bytes as, for example, "1.5 GiB". */
    public static String of(long bytes) {
        int unit = 0;
        double amount = bytes / 1024.0;
        for (; amount >= 1024 && unit < UNITS.size() - 1; unit++) {
            amount /= 1024;
        }
        return String.format(Locale.ROOT, "%.1f %s", amount, UNITS.get(unit));
    }

    /** Says how to get a heap that holds so many bytes, with room for the collector and the program itself. */
    public static String grant(long bytes) {
        long mebibytes = ((bytes + bytes / 4) >> 20) + 128;
        return "grant it with JAVA_OPTS=-Xmx" + (mebibytes < 1024 ? mebibytes + "m" : (mebibytes + 1023) / 1024 + "g");
    }
}
