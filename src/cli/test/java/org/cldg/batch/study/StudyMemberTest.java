package org.cldg.batch.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.cldg.Backend;
import org.cldg.batch.BatchRun;
import org.cldg.batch.QuietListener;
import org.cldg.batch.schedule.Scheduler;
import org.cldg.io.input.Case;
import org.cldg.io.result.Checkpoint;
import org.cldg.study.Member;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyMemberTest {
    private static final StudyPlan PLAN = StudyPlan.of(
            Map.of("cells", "20..80", "domain", "-8,8", "probes", "0", "end", "0.01", "checkpoint-every", "0"),
            flags -> Case.load("birth", flags, Map.of()));

    @TempDir
    Path temp;

    private static FixedStudy study(Path folder) {
        return new FixedStudy(PLAN, PLAN.members(1, Backend.AUTO), folder);
    }

    private Path prepared(String name) throws IOException {
        Path folder = temp.resolve(name);
        new BatchRun(study(folder), folder, false, new QuietListener()).close();
        return folder;
    }

    /** Knows only the folder, as another process would. */
    private static StudyMember member(Path folder, int number) throws IOException {
        return FixedStudy.memberIn(folder, number, 1, Backend.AUTO);
    }

    private static StudyTable completed(Path folder, List<Integer> missing) throws IOException {
        FixedStudy study = study(folder);
        try (BatchRun run = new BatchRun(study, folder, false, new QuietListener())) {
            assertEquals(missing, run.missing());
            run.runHere(new Scheduler(2));
        }
        return study.table();
    }

    private static List<Object> column(StudyTable table, String field) {
        return table.rows().stream().map(row -> row.get(field)).toList();
    }

    @Test
    void membersRunOneByOneFromTheFolderGiveTheSameStudy() throws IOException {
        Path folder = prepared("apart");
        member(folder, 2).run(1);
        member(folder, 0).run(1);
        StudyTable apart = completed(folder, List.of(1));
        StudyTable together = completed(temp.resolve("together"), List.of(0, 1, 2));
        for (String field : List.of("l2_difference", "order", "probes", "limited_by")) {
            assertEquals(column(together, field), column(apart, field));
        }
    }

    @Test
    void aMemberGoesOnFromItsCheckpointAndThenDropsIt() throws IOException {
        Path folder = prepared("study");
        Path checkpoint = folder.resolve("members/0.checkpoint");
        Member member = PLAN.members(1, Backend.AUTO).get(0);
        // Wall time is kept in the checkpoint, and no second run would repeat it to the last bit.
        double seconds = member.run(1, u -> {
                    try {
                        Checkpoint.write(checkpoint, member::save);
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                })
                .seconds();
        StudyMember stored = member(folder, 0);
        assertFalse(stored.isFinished());
        stored.run(1);
        assertTrue(stored.isFinished());
        assertEquals(seconds, stored.load().seconds());
        assertFalse(Files.exists(checkpoint));
    }
}
