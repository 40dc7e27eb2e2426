package org.cldg.simd;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;

/** Rehearses vector forms until C2 has compiled them, on a daemon thread that ends when none is left. */
final class WarmUp implements Runnable {
    /** A JVM has one compiler, and so one of these. */
    static final WarmUp SHARED = new WarmUp();

    /** With a longer queue for C2, HotSpot compiles each method once more on the way there. */
    private static final int AT_ONCE = 4;

    private static final long PAUSE_NANOS = 3_000_000;

    /** A form takes C2 a tenth of a second. With no progress for this long a run goes on without. */
    private static final long PATIENCE_NANOS = 4_000_000_000L;

    /** A JVM that has compiled no form at all after this long never will. */
    private static final long GIVE_UP_NANOS = 15_000_000_000L;

    /** Time alone also passes while the process is stopped. */
    private static final int MIN_ROUNDS = 500;

    private final List<Kernel> waiting = new ArrayList<>();
    private volatile boolean running;
    private volatile long lastProgress;
    private int idleRounds;
    private boolean compiles;

    private WarmUp() {}

    /** Queues the form of a kernel, unless that has been done. */
    synchronized void request(Kernel kernel) {
        if (kernel.form.state() != Form.State.COLD) {
            return;
        }
        kernel.form.enter(Form.State.WARMING);
        waiting.add(kernel);
        if (!running) {
            running = true;
            idleRounds = 0;
            lastProgress = System.nanoTime();
            Thread thread = new Thread(this, "cldg-warm-up");
            thread.setDaemon(true);
            thread.start();
        }
    }

    /** Waits a moment, and returns whether it is worth waiting on. */
    boolean pause() {
        LockSupport.parkNanos(PAUSE_NANOS);
        return System.nanoTime() - lastProgress < PATIENCE_NANOS;
    }

    @Override
    public void run() {
        List<Kernel> batch = new ArrayList<>();
        Map<Kernel, Rehearsal> rehearsals = new HashMap<>();
        try {
            while (refill(batch) && !isHopeless()) {
                rehearsals.keySet().retainAll(batch);
                for (Kernel kernel : batch) {
                    if (!rehearsals.containsKey(kernel)) {
                        rehearsals.put(kernel, new Rehearsal(kernel));
                    }
                    rehearse(rehearsals.get(kernel));
                }
                LockSupport.parkNanos(PAUSE_NANOS);
            }
        } finally {
            if (!batch.isEmpty()) {
                abandon();
            }
        }
    }

    private boolean isHopeless() {
        return !compiles && ++idleRounds >= MIN_ROUNDS && System.nanoTime() - lastProgress >= GIVE_UP_NANOS;
    }

    private void rehearse(Rehearsal rehearsal) {
        if (rehearsal.isCompiled()) {
            rehearsal.form.enter(Form.State.COMPILED);
            compiles = true;
            lastProgress = System.nanoTime();
        } else {
            rehearsal.prompt();
            if (!rehearsal.perseveres()) {
                rehearsal.form.enter(Form.State.ABANDONED);
            }
        }
    }

    /** Takes the first few forms that are not compiled yet, and returns whether there is one. */
    private synchronized boolean refill(List<Kernel> batch) {
        for (Iterator<Kernel> each = waiting.iterator(); each.hasNext(); ) {
            if (each.next().form.state() != Form.State.WARMING) {
                each.remove();
            }
        }
        batch.clear();
        batch.addAll(waiting.subList(0, Math.min(AT_ONCE, waiting.size())));
        running = !batch.isEmpty();
        return running;
    }

    private synchronized void abandon() {
        for (Kernel kernel : waiting) {
            if (kernel.form.state() == Form.State.WARMING) {
                kernel.form.enter(Form.State.ABANDONED);
            }
        }
        waiting.clear();
        running = false;
    }
}
