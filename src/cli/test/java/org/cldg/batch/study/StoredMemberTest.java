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
import org.cldg.batch.schedule.Scheduler;
import org.cldg.io.input.Case;
import org.cldg.io.result.Checkpoint;
import org.cldg.study.Member;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoredMemberTest {
    private static final StudyPlan PLAN = StudyPlan.of(
            Map.of("cells", "20..80", "domain", "-8,8", "probes", "0", "end", "0.01", "checkpoint-every", "0"),
            flags -> Case.load("birth", flags, Map.of()));

    @TempDir
    Path temp;

    private Path prepared(String name) throws IOException {
        StudyFolder.prepare(temp.resolve(name), PLAN, false).close();
        return temp.resolve(name);
    }

    /** Knows only the folder, as another process would. */
    private static List<StoredMember> members(Path folder) throws IOException {
        StudyPlan plan = StudyFolder.planIn(folder);
        return StoredMember.in(folder, plan, plan.members(1, Backend.AUTO));
    }

    private static StudyRun study(Path folder) throws IOException {
        return new StudyRun(folder, PLAN, members(folder), new QuietListener());
    }

    private static List<Object> column(StudyTable table, String field) {
        return table.rows().stream().map(row -> row.get(field)).toList();
    }

    @Test
    void membersRunOneByOneFromTheFolderGiveTheSameStudy() throws IOException {
        Path apart = prepared("apart");
        members(apart).get(2).run(1);
        members(apart).get(0).run(1);
        assertEquals(List.of(20, 80), column(study(apart).collect(), "cells"));
        members(apart).get(1).run(1);
        StudyTable together = study(prepared("together")).run(new Scheduler(2));
        for (String field : List.of("l2_difference", "order", "probes", "limited_by")) {
            assertEquals(column(together, field), column(study(apart).collect(), field));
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
        StoredMember stored = members(folder).get(0);
        assertFalse(stored.isFinished());
        stored.run(1);
        assertTrue(stored.isFinished());
        assertEquals(seconds, stored.load().seconds());
        assertFalse(Files.exists(checkpoint));
    }
}
