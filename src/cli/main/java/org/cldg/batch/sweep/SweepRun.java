package org.cldg.batch.sweep;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.cldg.Backend;
import org.cldg.batch.run.RunListener;
import org.cldg.batch.run.RunStoppedException;
import org.cldg.batch.schedule.Scheduler;
import org.cldg.batch.study.StudyListener;
import org.cldg.batch.sweep.SweepPlan.Point;
import org.cldg.io.input.BadInputException;
import org.cldg.io.input.Case;
import org.cldg.io.result.Summary;
import org.jspecify.annotations.Nullable;

/** Turns the members of a prepared folder into its table. Call one of {@link #run} and {@link #collect}, once. */
public final class SweepRun {
    private final SweepFolder folder;
    private final SweepPlan plan;
    private final StudyListener listener;
    private final Function<Throwable, String> wording;
    private final SweepTable table;
    private final List<SweepMember> missing = new ArrayList<>();
    private final Set<String> warnings = new HashSet<>();

    /** How many rows the table has. */
    private int collected;

    private volatile boolean stopped;

    /** The wording gives the text of a failure for its row. */
    public SweepRun(SweepFolder folder, SweepPlan plan, StudyListener listener, Function<Throwable, String> wording) {
        this.folder = folder;
        this.plan = plan;
        this.listener = listener;
        this.wording = wording;
        table = new SweepTable(plan);
        plan.validPoints().stream()
                .map(folder::member)
                .filter(member -> !member.isFinished())
                .forEach(missing::add);
        int finished = plan.validPoints().size() - missing.size();
        if (finished > 0) {
            listener.progress(finished + " of " + plan.points().size() + " members are finished already");
        }
    }

    /** Returns the numbers of the members that had no result when this was made. */
    public List<Integer> missing() {
        return missing.stream().map(SweepMember::number).toList();
    }

    /** Runs the missing members here. A row is reported when it and those above it have ended. */
    public SweepTable run(Scheduler scheduler, @Nullable Backend backend) throws IOException {
        List<Job> jobs =
                missing.stream().map(member -> new Job(member, backend)).toList();
        Set<Integer> pending = new HashSet<>(missing());
        Map<Integer, Throwable> failures = new HashMap<>();
        listener.line(table.header());
        addRowsBefore(pending, failures);
        scheduler.run(jobs, (index, failure) -> {
            // Throwing here would interrupt the other members while they write their checkpoints.
            if (!stopped) {
                pending.remove(missing.get(index).number());
                if (failure != null) {
                    failures.put(missing.get(index).number(), failure);
                }
                addRowsBefore(pending, failures);
            }
        });
        if (stopped) {
            throw new CancellationException("the sweep has stopped; repeat the command to continue");
        }
        table.writeTo(folder.path());
        return table;
    }

    /** Runs nothing, and makes the table from what other processes have left, given their failures by number. */
    public SweepTable collect(Map<Integer, ? extends Throwable> failures) throws IOException {
        listener.line(table.header());
        addRowsBefore(Set.of(), failures);
        table.writeTo(folder.path());
        return table;
    }

    private void addRowsBefore(Set<Integer> pending, Map<Integer, ? extends Throwable> failures) {
        for (; collected < plan.points().size(); collected++) {
            Point point = plan.points().get(collected);
            if (point.fault() != null) {
                addFailure(point, null, point.fault());
                continue;
            }
            SweepMember member = folder.member(point);
            if (pending.contains(member.number())) {
                return;
            }
            Throwable failure = failures.get(member.number());
            if (failure == null || member.isFinished()) {
                addResult(point, member);
            } else {
                addFailure(point, member.number(), failure);
            }
        }
    }

    private void addResult(Point point, SweepMember member) {
        try {
            Summary summary = member.summary();
            for (String warning : summary.warnings()) {
                if (warnings.add(warning)) {
                    listener.warning(point.label() + ": " + warning);
                }
            }
            listener.line(table.add(point, member.number(), summary, null));
        } catch (IOException | BadInputException e) {
            addFailure(point, member.number(), e);
        }
    }

    private void addFailure(Point point, @Nullable Integer number, Throwable failure) {
        listener.failed(point.label(), failure);
        listener.line(table.add(point, number, null, wording.apply(failure)));
    }

    /** The scheduler asks for the size many times, so the case is read once for that, and not kept. */
    private final class Job implements Scheduler.Job, RunListener {
        private final SweepMember member;
        private final @Nullable Backend backend;
        private final long unknowns;
        private final long memory;

        Job(SweepMember member, @Nullable Backend backend) {
            this.member = member;
            this.backend = backend;
            Case problem = member.problem();
            unknowns = problem.unknowns();
            memory = problem.memory();
        }

        @Override
        public long unknowns() {
            return unknowns;
        }

        @Override
        public long memory() {
            return memory;
        }

        @Override
        public void stopped(String message) {
            listener.progress("member " + member.number() + " has its checkpoint; repeat the command to continue");
        }

        @Override
        public void run(int threads) throws IOException {
            try {
                if (!stopped) {
                    member.run(threads, backend, this);
                }
            } catch (RunStoppedException e) {
                stopped = true;
            }
        }
    }
}
