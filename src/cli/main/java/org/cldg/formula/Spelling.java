package org.cldg.formula;

import java.util.Collection;
import java.util.Locale;

/** Finds the name that a misspelt one was meant to be. */
public final class Spelling {
    private Spelling() {}

    /** Returns "did you mean 'name'?" if a known name is close to {@code word}, and else {@code otherwise}. */
    public static String suggest(String word, Collection<String> known, String otherwise) {
        // One slip in three letters; a name of one letter may differ in case only.
        int least = Math.min(3, (word.length() + 1) / 3) + 1;
        String best = null;
        for (String name : known) {
            if (Math.abs(name.length() - word.length()) <= least) {
                int slips = distance(word.toLowerCase(Locale.ROOT), name.toLowerCase(Locale.ROOT));
                if (slips < least || (slips == least && best != null && name.length() == word.length())) {
                    least = slips;
                    best = name;
                }
            }
        }
        return best == null ? otherwise : "did you mean '" + best + "'?";
    }

    /** Counts insertions, deletions, replacements and swaps of neighbours. */
    private static int distance(String a, String b) {
        int[][] d = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    d[i][j] = i + j;
                    continue;
                }
                int replace = d[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                d[i][j] = Math.min(replace, Math.min(d[i - 1][j], d[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
                }
            }
        }
        return d[a.length()][b.length()];
    }
}
