package org.cldg.batch.study;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import org.cldg.Observer;
import org.cldg.Solution;
import org.cldg.batch.BatchMember;
import org.cldg.batch.run.ShutdownGuard;
import org.cldg.io.input.Case;
import org.cldg.io.result.Checkpoint;
import org.cldg.io.text.BadInputException;
import org.cldg.model.InvalidProblemException;
import org.cldg.study.Member;
import org.cldg.study.Row;
import org.cldg.warning.Numbers;

/** One member of a study of fixed runs: a checkpoint while it runs, and its row when it has finished. */
public final class StudyMember implements BatchMember {
    /** A glob for the files of all members, with their drafts. */
    static final String FILES = "{*.row,*.checkpoint,.*.part}";

    private final StudyPlan plan;
    private final Case problem;
    private final Member member;
    private final int number;
    private final Path rowFile;
    private final Path checkpointFile;
    private volatile boolean signalled;

    StudyMember(StudyPlan plan, Member member, Path files, int number) {
        this.plan = plan;
        this.member = member;
        this.number = number;
        problem = plan.problem();
        rowFile = files.resolve(number + ".row");
        checkpointFile = files.resolve(number + ".checkpoint");
    }

    @Override
    public int number() {
        return number;
    }

    String label() {
        return member.mesh().cells() + " cells, degree " + member.degree() + ", theta "
                + Numbers.brief(member.theta())
                + (plan.stages().size() > 1 ? ", stages " + member.settings().stages() : "")
                + (plan.dts().size() > 1
                        ? ", dt " + Numbers.brief(member.settings().dt())
                        : "");
    }

    @Override
    public boolean isFinished() throws IOException {
        return isIntact(rowFile);
    }

    boolean startsSeries() {
        return member.startsSeries();
    }

    @Override
    public long unknowns() {
        return (long) problem.fields().size() * member.mesh().cells() * (member.degree() + 1L);
    }

    @Override
    public long memory() {
        try {
            return member.memory();
        } catch (InvalidProblemException e) {
            throw problem.blame(e);
        }
    }

    @Override
    public void run(int threads) throws IOException {
        try {
            Checkpoint.write(rowFile, compute(threads)::save);
            Files.deleteIfExists(checkpointFile);
        } catch (InvalidProblemException e) {
            throw problem.blame(e);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    /** As {@link #run}, but Ctrl-C or SIGTERM writes a checkpoint before the JVM ends. */
    public void runUntilSignal(int threads) throws IOException {
        ShutdownGuard guard = new ShutdownGuard(() -> signalled = true);
        try (guard) {
            run(threads);
        }
    }

    /** Reads the stored row, which has no order yet. */
    Row load() throws IOException {
        try (InputStream in = Checkpoint.open(rowFile)) {
            return member.load(in);
        } catch (IOException e) {
            throw new IOException("cannot read " + rowFile + ": " + e.getMessage() + "; delete it to redo that row", e);
        }
    }

    private Row compute(int threads) throws IOException {
        if (!isIntact(checkpointFile)) {
            return member.run(threads, new Saver());
        }
        try (InputStream in = Checkpoint.open(checkpointFile)) {
            return member.resume(in, threads, new Saver());
        }
    }

    /** A damaged file counts as missing: what it held can be computed again. */
    private static boolean isIntact(Path file) throws IOException {
        try {
            Checkpoint.open(file).close();
            return true;
        } catch (BadInputException e) {
            return false;
        }
    }

    /** Writes the checkpoint as often as the case asks, and gives up when its thread is interrupted. */
    private final class Saver implements Observer {
        private long saved = System.nanoTime();

        @Override
        public void observe(Solution u) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("the study has stopped");
            }
            boolean last = signalled;
            if (last || (System.nanoTime() - saved) / 1e9 >= problem.output.checkpointEvery()) {
                try {
                    Checkpoint.write(checkpointFile, member::save);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
                saved = System.nanoTime();
            }
            if (last) {
                throw new CancellationException("stopped after writing a checkpoint");
            }
        }
    }
}
