package org.cldg.batch.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cldg.io.input.Case;
import org.cldg.io.result.Checkpoint;
import org.cldg.io.result.Json;
import org.cldg.io.result.ResultFolder;
import org.cldg.io.text.BadInputException;

/** What is left, inside a result folder, of an earlier attempt to repeat its run with another end or dt. */
final class Repeats {
    private Repeats() {}

    /** Returns whether a repeat of the run in this folder has begun, and has neither failed nor replaced the results. */
    static boolean isPending(Path folder) throws IOException {
        Path repeat = ResultFolder.repeatIn(folder);
        Path summary = repeat.resolve(ResultFolder.SUMMARY);
        return ResultFolder.holdsRun(repeat)
                && Files.exists(repeat.resolve(ResultFolder.CASE))
                && !(Files.exists(summary) && Json.read(summary).containsKey("failure"));
    }

    /** Returns whether the folder of a repeat has a checkpoint of this very case. */
    static boolean canContinue(Case problem, Path repeat) throws IOException {
        try (Checkpoint.Input in = Checkpoint.open(repeat.resolve(ResultFolder.CHECKPOINT))) {
            RunRecord record = RunRecord.read(in);
            return record.fingerprint.equals(Continuity.fingerprint(problem))
                    && !Continuity.needsRepeat(problem, record);
        } catch (BadInputException missingOrDamaged) {
            return false;
        }
    }
}
