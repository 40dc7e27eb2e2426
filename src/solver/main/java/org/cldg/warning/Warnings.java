package org.cldg.warning;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.cldg.archive.Archive;
import org.cldg.model.Warning;
import org.cldg.model.Warning.Kind;

/** The warnings of a run in the order in which they arose, and at most one of each kind. */
public final class Warnings {
    /** A restored solver finds out for itself about its JVM and its potential. */
    private static final Set<Kind> UNSAVED = Set.of(Kind.SCALAR, Kind.UNCOMPILED, Kind.JUMP);

    private final DoubleSupplier time;
    private final Map<Kind, Warning> byKind = new LinkedHashMap<>();
    private List<Warning> all = List.of();
    private List<String> texts = List.of();

    /** Each warning gets the time that the run has when it is added. */
    public Warnings(DoubleSupplier time) {
        this.time = time;
    }

    public static List<String> texts(Collection<Warning> warnings) {
        return warnings.stream().map(Warning::text).toList();
    }

    public boolean has(Kind kind) {
        return byKind.containsKey(kind);
    }

    /** Returns whether a warning says already that the mesh cannot hold the solution. */
    public boolean blamesTheMesh() {
        return has(Kind.LAG) || has(Kind.OUTGROWN) || has(Kind.UNRESOLVED) || has(Kind.SEAM) || has(Kind.WALLS);
    }

    /** Adds a warning, unless there is one of its kind. */
    @SuppressWarnings("AnnotateFormatMethod")
    public void add(Kind kind, Map<String, Double> figures, String format, Object... values) {
        if (!has(kind)) {
            put(new Warning(kind, time.getAsDouble(), String.format(Locale.ROOT, format, values), figures));
        }
    }

    /** Puts those of an earlier part of the run before its own. */
    public void putAfter(List<Warning> earlier) {
        List<Warning> own = all;
        byKind.clear();
        Stream.concat(earlier.stream(), own.stream())
                .filter(warning -> !has(warning.kind()))
                .forEach(this::put);
    }

    private void put(Warning warning) {
        byKind.put(warning.kind(), warning);
        all = List.copyOf(byKind.values());
        texts = texts(all);
    }

    /** Returns an immutable list, and allocates nothing. */
    public List<Warning> all() {
        return all;
    }

    /** The same for their texts. */
    public List<String> texts() {
        return texts;
    }

    /** Versions 1 and 2 have kinds and texts in turn, and then an empty name. */
    public void store(Archive archive) {
        if (archive.version <= 2) {
            for (String name = archive.text(""); !name.isEmpty(); name = archive.text("")) {
                put(new Warning(Archive.constant(Kind.class, name), archive.text("")));
            }
            return;
        }
        archive.warnings(all.stream()
                        .filter(warning -> !UNSAVED.contains(warning.kind()))
                        .toList())
                .forEach(this::put);
    }
}
