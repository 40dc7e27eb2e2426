package org.cldg.batch.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cldg.InsufficientMemoryException;
import org.cldg.SolverException;
import org.cldg.batch.schedule.Scheduler;
import org.cldg.io.result.AtomicFiles;
import org.cldg.report.FigureException;
import org.cldg.study.Row;
import org.jspecify.annotations.Nullable;

/**
 * Turns the members of a prepared {@link StudyFolder} into its tables and figure. Call one of {@link #run} and {@link
 * #collect}, once, while holding the folder's lock.
 */
public final class StudyRun {
    private final Path folder;
    private final StudyPlan plan;
    private final List<StoredMember> members;
    private final StudyListener listener;
    private final StudyTable table;
    private final Set<String> warnings = new HashSet<>();

    /** How many members have been taken into the table or passed over. */
    private int collected;

    /** The last row of the table, unless its series was broken by a member without a row. */
    private @Nullable Row previous;

    /** Takes the members that {@link StoredMember#in} gave for this folder and plan. */
    public StudyRun(Path folder, StudyPlan plan, List<StoredMember> members, StudyListener listener) {
        this.folder = folder;
        this.plan = plan;
        this.members = members;
        this.listener = listener;
        table = new StudyTable(plan);
    }

    /**
     * Runs the members that have no row yet. One that the solver cannot finish or fit is reported to the listener; any
     * other failure ends the study.
     */
    public StudyTable run(Scheduler scheduler) throws IOException {
        List<StoredMember> missing = new ArrayList<>();
        for (StoredMember member : members) {
            if (!member.isFinished()) {
                missing.add(member);
            }
        }
        if (missing.size() < members.size()) {
            listener.progress(
                    members.size() - missing.size() + " of " + members.size() + " members are finished already");
        }
        begin();
        collectBefore(missing, 0);
        scheduler.run(missing, (index, failure) -> {
            if (failure != null) {
                report(missing.get(index), failure);
            }
            collectBefore(missing, index + 1);
        });
        return end();
    }

    /** Runs nothing, and makes the outputs from the rows that are there. */
    public StudyTable collect() throws IOException {
        begin();
        collectBefore(List.of(), 0);
        return end();
    }

    private void begin() {
        plan.problem().warnings().forEach(listener::warning);
        listener.line(table.header());
    }

    private StudyTable end() throws IOException {
        if (!table.rows().isEmpty()) {
            try {
                AtomicFiles.write(folder.resolve(StudyFolder.FIGURE), StudyFigure.png(plan, table.rows()));
            } catch (FigureException e) {
                listener.warning(String.valueOf(e.getMessage()));
            }
        }
        return table;
    }

    private void report(StoredMember member, Throwable failure) throws IOException {
        if (failure instanceof SolverException
                || failure instanceof InsufficientMemoryException
                || failure instanceof OutOfMemoryError) {
            listener.failed(member.label(), failure);
        } else if (failure instanceof IOException io) {
            throw io;
        } else if (failure instanceof RuntimeException unchecked) {
            throw unchecked;
        } else {
            throw (Error) failure;
        }
    }

    /** Takes in every member above the first that has yet to end, which is {@code missing.get(ended)}. */
    private void collectBefore(List<StoredMember> missing, int ended) throws IOException {
        int limit = ended < missing.size() ? members.indexOf(missing.get(ended)) : members.size();
        int before = table.rows().size();
        for (; collected < limit; collected++) {
            StoredMember member = members.get(collected);
            previous = member.isFinished() ? add(member) : null;
        }
        if (table.rows().size() > before) {
            table.writeTo(folder);
        }
    }

    private Row add(StoredMember member) throws IOException {
        Row above = member.startsSeries() ? null : previous;
        Row row = above == null ? member.load() : member.load().after(above);
        for (String warning : StudyRow.warningsOf(row)) {
            if (warnings.add(warning)) {
                listener.warning(member.label() + ": " + warning);
            }
        }
        listener.line(table.add(new StudyRow(plan.problem(), row, above == null)));
        return row;
    }
}
