package org.cldg.batch.ensemble;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cldg.batch.BatchFolder;
import org.cldg.batch.BatchFolder.Format;
import org.cldg.batch.run.ShutdownGuard;
import org.cldg.io.text.BadInputException;

/** The runs of one Slurm job, which leaves their tally in members/FIRST-END. */
final class JobMember extends EnsembleMember {
    /** An ensemble has up to about twice so many jobs, however many runs it has. */
    private static final int JOBS = 32;

    private static final Pattern NAME = Pattern.compile("([0-9]{1,9})-([0-9]{1,9})");

    private final Path file;

    private JobMember(SeededRuns runs, Path folder, int first, int end) {
        super(runs, first, end);
        file = Format.ENSEMBLE.members(folder).resolve(first + "-" + end);
    }

    /** Returns the job that begins with some run, of so many in all. Its length is one that a {@link Tally} allows. */
    static JobMember from(int first, int all, SeededRuns runs, Path folder) {
        int length = Integer.lowestOneBit(first | Integer.highestOneBit(Math.max(1, all / JOBS)));
        return new JobMember(runs, folder, first, Math.min(all, first + length));
    }

    /** Returns the jobs that have left their file. */
    static List<JobMember> finishedIn(Path folder, SeededRuns runs) {
        return Stream.of(Objects.requireNonNullElse(
                        Format.ENSEMBLE.members(folder).toFile().list(), new String[0]))
                .map(NAME::matcher)
                .filter(Matcher::matches)
                .map(name ->
                        new JobMember(runs, folder, Integer.parseInt(name.group(1)), Integer.parseInt(name.group(2))))
                .toList();
    }

    /** Deletes the files of every job. */
    static void eraseAll(Path folder) throws IOException {
        BatchFolder.erase(Format.ENSEMBLE.members(folder), "{,.}[0-9]*-[0-9]*");
    }

    @Override
    public void run(int threads) throws IOException {
        if (isFinished()) {
            return;
        }
        Files.createDirectories(file.getParent());
        Path begun = file.resolveSibling(file.getFileName() + ".begun");
        Tally tally = Tally.read(begun);
        ShutdownGuard guard = new ShutdownGuard(runs::stop);
        try (guard) {
            try {
                while (first + tally.runs() < end) {
                    tally.add(runs.run(first + tally.runs(), threads));
                    tally.storeEvery(runs.problem.output.checkpointEvery(), begun);
                }
            } finally {
                tally.storeEvery(0, begun);
            }
            Files.move(begun, file, StandardCopyOption.ATOMIC_MOVE);
        }
    }

    @Override
    public boolean isFinished() {
        return Files.exists(file);
    }

    @Override
    Tally take() throws IOException {
        Tally tally = Tally.read(file);
        if (tally.runs() != end - first) {
            throw new BadInputException(
                    file + " does not hold the runs that it names; delete it, and repeat the command");
        }
        return tally;
    }
}
