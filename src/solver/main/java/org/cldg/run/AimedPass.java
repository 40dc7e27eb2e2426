package org.cldg.run;

import org.cldg.archive.Archive;
import org.cldg.method.Effort;
import org.cldg.method.Engine;
import org.cldg.method.ErrorBudget;
import org.cldg.method.Evolution;
import org.cldg.method.Pass;
import org.cldg.method.Trace;
import org.jspecify.annotations.Nullable;

/** A pass with its budget and its way: to a first end, and from there in legs to further ones. */
final class AimedPass implements Tape.Course {
    final Pass pass;
    final ErrorBudget budget;
    final Kicks kicks;

    /** Null unless a gradient is wanted. */
    @Nullable
    Tape tape;

    private final Engine engine;
    private final Origin origin;

    /** The first end, and the start and the end of the last leg. */
    private final double[] way;

    AimedPass(Engine engine, Origin origin, Pass pass, ErrorBudget budget, double end) {
        this.engine = engine.of(pass.method());
        this.origin = origin;
        kicks = new Kicks(origin.settings());
        this.pass = pass;
        this.budget = budget;
        way = new double[] {end, origin.settings().startTime(), end};
    }

    /** Takes a new pass to its start: on a tape if a gradient is wanted, and over any kick there. It is closed if that fails. */
    AimedPass begin(long tapeRoom) {
        pass.warnings().putAfter(origin.warnings());
        pass.clock().setKicked(origin.kicked());
        tape = origin.settings().sensitivity() == null ? null : new Tape(pass, tapeRoom);
        kicks.begin(pass);
        return this;
    }

    /** Takes a step, and any kick at its end. */
    void step() {
        kicks.aim(pass.clock(), end());
        pass.step();
        if (tape == null) {
            kicks.give(pass);
        } else {
            tape.record(pass, kicks.giveTraced(pass));
        }
    }

    /** Gives a kick that has failed before. No tape holds that. */
    void catchUp() {
        if (kicks.areDue(pass.clock())) {
            tape = null;
            kicks.give(pass);
        }
    }

    double end() {
        return way[2];
    }

    /** Aims it at an end beyond its time, and returns whether it can go on to there. */
    boolean extend(double target) {
        double now = pass.clock().time();
        boolean goesOn = target == end()
                || ((target - now) * (now - origin.settings().startTime()) > 0 && pass.extend(now, target));
        if (goesOn && target != end()) {
            way[1] = now;
            way[2] = target;
        }
        return goesOn;
    }

    /** Stores all but the pass itself. */
    void storeWay(Archive archive, long tapeRoom) {
        archive.section("way");
        archive.numbers(way);
        tape = Tape.store(tape, archive, tapeRoom);
    }

    /** Reads {@link #storeWay}, in a version that has it, and then the rest of an archive. */
    static AimedPass read(
            Engine engine, Origin origin, ErrorBudget budget, Effort effort, double end, Archive saved, long tapeRoom) {
        double[] way = {end, origin.settings().startTime(), end};
        Tape tape = null;
        if (saved.version > 2) {
            saved.section("way");
            saved.numbers(way);
            saved.require(Double.isFinite(way[0] + way[1] + way[2]), "its way is not valid");
            tape = Tape.store(null, saved, tapeRoom);
        }
        Pass pass = engine.restorePass(
                origin.settings(),
                way[0] == origin.settings().startTime() ? origin.data() : origin.dataOf(budget.pass()),
                budget,
                effort,
                way[0],
                saved);
        AimedPass read = new AimedPass(engine, origin, pass, budget, way[0]);
        System.arraycopy(way, 0, read.way, 0, way.length);
        read.tape = tape;
        if (way[2] != way[0] && !pass.extend(way[1], way[2])) {
            pass.close();
            throw Archive.damaged("it does not suit these equations");
        }
        return read;
    }

    /** Returns all of it as an archive of its own. */
    byte[] toBytes() {
        return Archive.toBytes(ToleranceRun.FORMAT.version(), archive -> {
            store(budget, archive);
            storeWay(archive, 0);
            pass.store(archive);
        });
    }

    static AimedPass fromBytes(byte[] bytes, Engine engine, Origin origin, ErrorBudget later, Effort effort) {
        return Archive.fromBytes(
                bytes,
                ToleranceRun.FORMAT.version(),
                saved -> read(engine, origin, store(later, saved), effort, 0, saved, 0));
    }

    private static ErrorBudget store(ErrorBudget budget, Archive archive) {
        archive.section("budget");
        ErrorBudget stored = new ErrorBudget(
                budget.tolerance(),
                archive.whole(budget.pass()),
                archive.number(budget.delta()),
                archive.number(budget.reach()));
        archive.require(
                stored.pass() >= 1 && stored.pass() <= budget.pass() && stored.delta() > 0, "its pass is not valid");
        return stored;
    }

    @Override
    public Evolution restore(Archive saved) {
        return engine.restorePass(origin.settings(), origin.dataOf(budget.pass()), budget, new Effort(), way[0], saved);
    }

    @Override
    public Trace step(Evolution again) {
        kicks.give(again);
        kicks.aim(again.clock(), way[0]);
        ((Pass) again).step();
        return kicks.giveTraced(again);
    }
}
