package org.cldg.model;

import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/**
 * Something that may spoil or slow a run. Tell warnings apart by their kind, since a later release may word them anew.
 *
 * @param kind what it is about
 * @param time when in the run it was found, or NaN if it belongs to no time
 * @param text what happened and what to do, for a user
 * @param figures the numbers behind the text, by name
 */
public record Warning(Kind kind, double time, String text, Map<String, Double> figures) {
    /** What a warning is about. The names are stored and never change, but later releases may add some. */
    public enum Kind {
        /** The charge has drifted by more than round-off. */
        CHARGE,
        /** The energy has changed. */
        ENERGY,
        /** The time step is too long. */
        STEP,
        /** The time step misses a jump or a pulse of the equation. */
        EVENT,
        /** Waves travel at the wrong speed on the mesh for too long. */
        LAG,
        /** The solution has outgrown the mesh. */
        OUTGROWN,
        /** The mesh does not resolve the data, or a stationary state. */
        UNRESOLVED,
        /** The mesh misses a feature of the potential or source. */
        UNSEEN,
        /** The potential jumps inside a cell. */
        JUMP,
        /** The data or a stationary state does not fit periodic ends. */
        SEAM,
        /** The data is not 0 at a Dirichlet wall, or misses the value that is given at a wall. */
        WALLS,
        /** A pulse has reached an end of the domain. */
        EDGE,
        /** The data is not small at an open end, or what has left could not be followed. */
        OPEN,

        /** Charge has reached an edge of the band. */
        BAND,
        /** The light of a fibre link has reached the edge of its window of time. */
        WINDOW,
        /** The tolerance was not reached. */
        UNMET,
        /** The error could not be estimated. */
        UNVERIFIED,
        /** The gradient lacks an entry, or is less accurate than the tolerance asks. */
        GRADIENT,
        /** The search for jumps and thin features gave up. */
        SEARCH,
        /** Another stationary state may have less energy. */
        METASTABLE,
        /** The scalar backend runs, although nobody asked for it. */
        SCALAR,
        /** This JVM does not compile the vector kernels. */
        UNCOMPILED,
        /** The run goes on from a state of release 1.0.0. */
        OLD_STATE,
        /** Such a state does not hold its faces. */
        UNCHECKED_FACES,
        /** The exact solution that was given does not fit the run. */
        EXACT,
        /** The energy cannot be evaluated. */
        NO_ENERGY,
        /** A file or function that was given may have been misread. */
        DATA,
        /** A key or parameter has no effect. */
        UNUSED,
        /** The stored samples miss the peak of the solution. */
        SAMPLES,
        /** The stored samples are too few for the waves in the solution. */
        ALIASED,
        /** A spectrum is missing, or lacks a part. */
        SPECTRUM,
        /** Figures cannot be drawn. */
        FIGURES,
        /** A run was resumed with another step or backend. */
        RESUMED,
        /** A result folder cannot be locked, or its run has not ended well. */
        FOLDER,
        /** An earlier release stored the text alone. */
        UNKNOWN;

        /** Returns its name in JSON and Python, such as "old-state". */
        public String id() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** Copies the figures. */
    public Warning {
        figures = Collections.unmodifiableMap(new TreeMap<>(figures));
    }

    /** Makes one with no time and no figures. */
    public Warning(Kind kind, String text) {
        this(kind, Double.NaN, text, Map.of());
    }
}
