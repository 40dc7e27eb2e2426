package org.cldg.batch.study;

import static org.cldg.batch.BatchFolder.Format.STUDY;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cldg.Backend;
import org.cldg.batch.Batch;
import org.cldg.batch.BatchFolder;
import org.cldg.batch.BatchListener;
import org.cldg.io.input.Case;
import org.cldg.io.result.Json;
import org.cldg.io.result.ResultFolder;
import org.cldg.io.text.BadInputException;
import org.cldg.study.Member;
import org.cldg.study.Row;
import org.cldg.warning.Warnings;
import org.jspecify.annotations.Nullable;

/** A batch of runs with fixed meshes and steps, whose rows are joined into series. A member that fails has no row. */
public final class FixedStudy implements Batch {
    private final StudyPlan plan;
    private final Path path;
    private final List<StudyMember> members = new ArrayList<>();
    private final StudyTable table;

    /** The last row of the table, unless a failure has broken its series. */
    private @Nullable Row previous;

    /** Takes the runs that {@link StudyPlan#members} gave, and the folder that is to hold them. */
    public FixedStudy(StudyPlan plan, List<Member> runs, Path path) {
        this.plan = plan;
        this.path = path;
        table = new StudyTable(plan);
        runs.forEach(run -> members.add(new StudyMember(plan, run, STUDY.members(path), members.size())));
    }

    /** Returns one member of a prepared folder, as a process that runs only that one needs it. */
    public static StudyMember memberIn(Path folder, int number, int threads, Backend backend) throws IOException {
        Case problem = Case.load(caseFile(folder).toString(), Map.of(), Map.of());
        StudyPlan plan = StudyPlan.stored(problem, STUDY.manifest(folder));
        requireSame(folder, plan);
        List<Member> runs = plan.members(threads, backend);
        if (number < 0 || number >= runs.size()) {
            throw new BadInputException(folder + " has no member " + number + "; submit the study again");
        }
        return new StudyMember(plan, runs.get(number), STUDY.members(folder), number);
    }

    private static Path caseFile(Path folder) {
        return STUDY.cases(folder).resolve(ResultFolder.CASE);
    }

    private static void requireSame(Path folder, StudyPlan plan) throws IOException {
        Map<String, @Nullable Object> stored = STUDY.manifest(folder);
        Map<String, @Nullable Object> wanted = Json.parse(Json.write(plan.identity()));
        List<String> changed = new ArrayList<>(wanted.keySet());
        changed.removeIf(name -> Json.write(wanted.get(name)).equals(Json.write(stored.get(name))));
        if (!changed.isEmpty()) {
            throw STUDY.another(folder, "differs in " + String.join(", ", changed));
        }
    }

    @Override
    public BatchFolder.Format format() {
        return STUDY;
    }

    @Override
    public StudyTable table() {
        return table;
    }

    @Override
    public List<Entry> enrol(BatchFolder folder, BatchListener listener) throws IOException {
        if (folder.continues) {
            requireSame(path, plan);
        } else {
            BatchFolder.erase(STUDY.members(path), StudyMember.FILES);
            BatchFolder.eraseCase(STUDY.cases(path));
            folder.writeManifest(plan.identity());
        }
        ResultFolder.makeFolders(STUDY.members(path));
        if (!Files.exists(caseFile(path))) {
            plan.problem().writeTo(Files.createDirectories(STUDY.cases(path)));
        }
        plan.problem().warnings().forEach(listener::warning);
        return members.stream().map(member -> new Entry(member.label(), member)).toList();
    }

    /** The last rows may take hours, so the table is saved after each. */
    @Override
    public List<String> addResult(int index) throws IOException {
        StudyMember member = members.get(index);
        Row above = member.startsSeries() ? null : previous;
        Row row = above == null ? member.load() : member.load().after(above);
        previous = row;
        table.add(StudyRow.of(plan.problem(), row, above == null));
        try {
            table.writeTo(path);
        } catch (IOException e) {
            // This is no failure of the member, and ends the study.
            throw new UncheckedIOException(e);
        }
        return Warnings.texts(StudyRow.warningsOf(row));
    }

    @Override
    public void addFailure(int index, String reason) {
        previous = null;
    }
}
