package org.cldg.batch.sweep;

import static org.cldg.batch.BatchFolder.Format.SWEEP;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cldg.Backend;
import org.cldg.batch.Batch;
import org.cldg.batch.BatchFolder;
import org.cldg.batch.BatchListener;
import org.cldg.batch.BatchMember;
import org.cldg.batch.BatchTable;
import org.cldg.batch.run.RunListener;
import org.cldg.batch.sweep.SweepPlan.Point;
import org.cldg.io.result.Summary;
import org.cldg.io.text.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * A batch whose members are ordinary runs. Its manifest lists the fingerprints of their cases, and a member's number is
 * its place in that list. The list only grows, so values can be added to a sweep, dropped or reordered.
 */
public final class Sweep implements Batch {
    private static final String MEMBERS = "members";

    private final SweepPlan plan;
    private final BatchTable<SweepRow> table;
    private final @Nullable Backend backend;

    /** By fingerprint. */
    private final Map<String, SweepMember> members = new LinkedHashMap<>();

    /** Without a backend, a member that goes on keeps its own. */
    public Sweep(SweepPlan plan, BatchTable<SweepRow> table, @Nullable Backend backend) {
        this.plan = plan;
        this.table = table;
        this.backend = backend;
    }

    /** Returns one member of a prepared folder, as a process that runs only that one needs it. */
    public static BatchMember memberIn(Path folder, int number, @Nullable Backend backend, RunListener listener)
            throws IOException {
        List<String> fingerprints = fingerprints(folder);
        if (number < 0 || number >= fingerprints.size()) {
            throw new BadInputException(folder + " has no member " + number + "; submit the sweep again");
        }
        return new SweepMember(folder, number, fingerprints.get(number), backend, listener);
    }

    private static List<String> fingerprints(Path folder) throws IOException {
        if (SWEEP.manifest(folder).get(MEMBERS) instanceof List<?> listed) {
            return listed.stream().map(String::valueOf).toList();
        }
        throw SWEEP.damaged(folder);
    }

    @Override
    public BatchFolder.Format format() {
        return SWEEP;
    }

    @Override
    public BatchTable<SweepRow> table() {
        return table;
    }

    @Override
    public List<Entry> enrol(BatchFolder folder, BatchListener listener) throws IOException {
        Path path = folder.path;
        if (folder.continues) {
            fingerprints(path).forEach(fingerprint -> admit(path, fingerprint, listener));
            if (plan.validPoints().stream().noneMatch(point -> members.containsKey(point.fingerprint()))) {
                throw SWEEP.another(path, "has no member in common with this one");
            }
        } else {
            SweepMember.eraseAll(path);
        }
        plan.validPoints().forEach(point -> admit(path, point.fingerprint(), listener));
        folder.writeManifest(Map.of(MEMBERS, members.keySet()));
        List<Entry> entries = new ArrayList<>();
        for (Point point : plan.points) {
            SweepMember member = members.get(point.fingerprint());
            if (member != null) {
                member.store(plan.caseOf(point));
            }
            entries.add(new Entry(point.label(), member));
        }
        return entries;
    }

    private void admit(Path folder, String fingerprint, BatchListener listener) {
        int number = members.size();
        RunListener onSignal = new RunListener() {
            @Override
            public void stopped(String message) {
                listener.progress("member " + number + " has its checkpoint; repeat the command to continue");
            }
        };
        members.putIfAbsent(fingerprint, new SweepMember(folder, number, fingerprint, backend, onSignal));
    }

    @Override
    public List<String> addResult(int row) throws IOException {
        Point point = plan.points.get(row);
        SweepMember member = members.get(point.fingerprint());
        if (member == null) {
            throw Objects.requireNonNull(point.fault());
        }
        Summary summary = member.summary();
        table.add(new SweepRow(point.values(), member.number(), summary, null));
        return summary.warnings();
    }

    @Override
    public void addFailure(int row, String reason) {
        Point point = plan.points.get(row);
        SweepMember member = members.get(point.fingerprint());
        table.add(new SweepRow(point.values(), member == null ? null : member.number(), null, reason));
    }
}
