package org.cldg.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.cldg.archive.Archive;
import org.cldg.method.Evolution;
import org.cldg.method.Trace;
import org.jspecify.annotations.Nullable;

/**
 * Gives the steps of an evolution again, last first, in bounded memory. It keeps the traces of as many steps as fit, and a few saved
 * states from before those. The way back takes each stretch between two states again, on a tape of its own.
 */
final class Tape {
    private static final int MOST_STATES = 32;

    /** Traces may take this much, or more if that is needed for so many, up to a share of the heap. */
    private static final long ROOM = 1 << 26;

    private static final int LEAST_TRACES = 16;

    /** How an evolution is taken again. */
    interface Course {
        Evolution restore(Archive saved);

        /** Takes a step, with any kick before and after it, and returns the trace of the step and of the latter. */
        Trace step(Evolution evolution);
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record State(long steps, byte[] bytes) {}

    /** The most bytes of traces, and of states. */
    private final long most;

    private final List<State> states = new ArrayList<>();
    private final List<Trace> traces = new ArrayList<>();
    private long bytes;
    private long steps;

    /** Only every so many fillings of the traces leave a state. */
    private long stride = 1;

    private long fillings;

    /** Begins at the present state of an evolution, before any kick at its start. */
    Tape(Evolution first, long most) {
        this(save(first), most);
    }

    private Tape(State first, long most) {
        this.most = most;
        states.add(first);
        steps = first.steps;
    }

    static long roomInTheHeap() {
        return Runtime.getRuntime().maxMemory() / 24;
    }

    private static State save(Evolution evolution) {
        return new State(evolution.clock().steps(), Archive.toBytes(FixedRun.FORMAT.version(), evolution::store));
    }

    /** Takes note of the step that was just taken. */
    void record(Evolution evolution, Trace trace) {
        steps = evolution.clock().steps();
        traces.add(trace);
        bytes += trace.bytes();
        if (traces.size() > 1 && bytes > Math.min(most, Math.max(ROOM, LEAST_TRACES * trace.bytes()))) {
            traces.clear();
            bytes = 0;
            if (++fillings % stride == 0) {
                keep(save(evolution));
            }
        }
    }

    private void keep(State state) {
        states.add(state);
        if (states.size() > Math.max(2, Math.min(MOST_STATES, most / state.bytes.length))) {
            for (int n = 1; n < states.size(); n++) {
                states.remove(n);
            }
            stride *= 2;
        }
    }

    /** Returns whether it has the trace of every step. */
    boolean isWhole() {
        return traces.size() == steps - states.get(0).steps;
    }

    /** Returns a new evolution in the first state. */
    Evolution restoreFirst(Course course) {
        return restore(states.get(0), course);
    }

    private static Evolution restore(State state, Course course) {
        return Archive.fromBytes(state.bytes, FixedRun.FORMAT.version(), course::restore);
    }

    /** Hands over every step from the last to the first. The tape stays as it is. */
    void rewind(Course course, Consumer<Trace> back) {
        for (int n = traces.size() - 1; n >= 0; n--) {
            back.accept(traces.get(n));
        }
        long end = steps - traces.size();
        for (int n = states.size() - 1; n >= 0; end = states.get(n--).steps) {
            if (states.get(n).steps < end) {
                retake(states.get(n), end, course).rewind(course, back);
            }
        }
    }

    /** Its last trace is always kept, so each stretch is shorter than the one that it is a part of. */
    private Tape retake(State from, long end, Course course) {
        Tape stretch = new Tape(from, most);
        try (Evolution again = restore(from, course)) {
            while (again.clock().steps() < end) {
                Trace trace = course.step(again);
                if (again.clock().steps() < end) {
                    stretch.record(again, trace);
                } else {
                    stretch.traces.add(trace);
                }
            }
            stretch.steps = end;
        }
        return stretch;
    }

    /** Stores the first state, from which all else can be taken again. */
    static @Nullable Tape store(@Nullable Tape tape, Archive archive, long most) {
        if (!archive.flag(tape != null)) {
            return null;
        }
        State first = new State(0, archive.blob(tape == null ? new byte[0] : tape.states.get(0).bytes));
        long steps = archive.count(tape == null ? 0 : tape.steps);
        if (tape != null) {
            return tape;
        }
        Tape read = new Tape(first, most);
        read.steps = steps;
        return read;
    }
}
