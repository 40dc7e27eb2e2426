package org.cldg;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** The warnings of a run in the order in which they arose, and at most one of each kind. */
final class Warnings {
    /** The names are stored: add to them, but rename none. */
    enum Kind {
        SCALAR,
        UNCOMPILED,
        JUMP,
        UNRESOLVED,
        WALLS,
        OUTGROWN,
        EDGE,
        ENERGY,
        CHARGE,
        OLD_STATE,
        UNCHECKED_FACES,
        UNMET,
        SEAM,
        STEP,
        LAG,
        UNSEEN,
        UNVERIFIED,
        EVENT,
        METASTABLE,
        SEARCH;

        /** A restored solver finds out for itself about its JVM and its potential. */
        boolean isSaved() {
            return this != SCALAR && this != UNCOMPILED && this != JUMP;
        }
    }

    private final Map<Kind, String> byKind = new LinkedHashMap<>();
    private List<String> texts = List.of();

    boolean has(Kind kind) {
        return byKind.containsKey(kind);
    }

    /** Returns whether a warning says already that the mesh cannot hold the solution. */
    boolean blamesTheMesh() {
        return has(Kind.LAG) || has(Kind.OUTGROWN) || has(Kind.UNRESOLVED) || has(Kind.SEAM) || has(Kind.WALLS);
    }

    /** Adds a warning, unless there is one of its kind. */
    @SuppressWarnings("AnnotateFormatMethod")
    void add(Kind kind, String format, Object... values) {
        if (!has(kind)) {
            put(kind, String.format(Locale.ROOT, format, values));
        }
    }

    /** Warns if the scalar backend runs although nobody asked for it. */
    void noteBackend(Settings settings) {
        if (settings.fallsBackToScalar()) {
            add(Kind.SCALAR, "using the scalar backend, which is several times slower: %s", Backend.reason());
        }
    }

    /** Warns if it has turned out that the vector kernels never compile. */
    void noteObstacle(Optional<String> obstacle) {
        if (obstacle.isPresent()) {
            add(
                    Kind.UNCOMPILED,
                    "the vector kernels do not compile in this JVM, so the steps run on the scalar ones, which are"
                            + " several times slower: %s",
                    obstacle.get());
        }
    }

    /** Warns if a search along x or t has given up somewhere. */
    void noteGivingUp(OptionalDouble place, String axis) {
        if (place.isPresent()) {
            add(
                    Kind.SEARCH,
                    "the search for jumps and thin features gave up near %s = %s, so the result may lack some: they are too many,"
                            + " or one is too thin for numbers of this size; %s",
                    axis,
                    brief(place.getAsDouble()),
                    axis.equals("x")
                            ? "use a smaller domain near x = 0"
                            : "split the run into shorter ones near t = 0");
        }
    }

    private void put(Kind kind, String text) {
        byKind.put(kind, text);
        texts = List.copyOf(byKind.values());
    }

    /** Returns an immutable list, and allocates nothing. */
    List<String> texts() {
        return texts;
    }

    /** Returns a time to six digits, with no trailing zeros. */
    static String brief(double time) {
        return brief(time, 6);
    }

    static String brief(double value, int digits) {
        BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
        boolean plain = value == 0 || (Math.abs(value) >= 1e-5 && Math.abs(value) < 1e9);
        return plain ? rounded.toPlainString() : rounded.toString().replace('E', 'e');
    }

    /** Returns the largest of 1, 2 and 5 times a power of ten that is not above a positive size. */
    static String roundedDown(double size) {
        double positive = size > Double.MIN_NORMAL ? size : Double.MIN_NORMAL;
        double power = StrictMath.pow(10, Math.floor(StrictMath.log10(positive)));
        return brief(power * (positive >= 5 * power ? 5 : positive >= 2 * power ? 2 : 1));
    }

    /** Writes names and texts in turn, and then an empty name. */
    void write(DataOutputStream out) throws IOException {
        for (Map.Entry<Kind, String> warning : byKind.entrySet()) {
            if (warning.getKey().isSaved()) {
                out.writeUTF(warning.getKey().name());
                out.writeUTF(warning.getValue());
            }
        }
        out.writeUTF("");
    }

    void read(DataInputStream in) throws IOException {
        for (String name = in.readUTF(); !name.isEmpty(); name = in.readUTF()) {
            try {
                put(Kind.valueOf(name), in.readUTF());
            } catch (IllegalArgumentException unknown) {
                throw new IOException("the saved state is damaged: it holds a warning of no known kind", unknown);
            }
        }
    }
}
