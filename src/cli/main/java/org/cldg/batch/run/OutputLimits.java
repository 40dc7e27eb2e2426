package org.cldg.batch.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.cldg.io.input.Case;
import org.cldg.io.result.FolderKind;
import org.cldg.io.result.Sizes;
import org.cldg.io.result.SpectrumSizes;
import org.cldg.model.InvalidProblemException;

/** Refuses, before the first step, snapshots that a slip in {@code every} or {@code samples} would make absurd. */
final class OutputLimits {
    private static final double MAX_SNAPSHOTS = 1e8;
    private static final double MAX_BYTES = 0x1p40;
    private static final int BYTES_PER_SAMPLE = 16;

    /** A time, and a line of invariants. */
    private static final int BYTES_PER_SNAPSHOT = 128;

    /** What a checkpoint holds for each unknown and stage, besides u. */
    private static final int HISTORY_BYTES = 80;

    /** What a tolerance may raise the stages to. */
    private static final int MOST_STAGES = 7;

    private static final String ADVICE = "raise every or lower samples";

    private OutputLimits() {}

    /** Checks the snapshots that a run adds from {@code time} on. */
    static void check(Case problem, double time) {
        double snapshots = Schedule.of(problem).snapshotsFrom(time);
        if (snapshots > MAX_SNAPSHOTS || bytes(problem, snapshots) > MAX_BYTES) {
            String message = String.format(
                    Locale.ROOT,
                    "%.0f snapshots of %d samples take %s; the limits are %.0f snapshots and %s, so %s",
                    snapshots,
                    problem.output.samples(),
                    Sizes.of((long) bytes(problem, snapshots)),
                    MAX_SNAPSHOTS,
                    Sizes.of((long) MAX_BYTES),
                    ADVICE);
            throw problem.blame(new InvalidProblemException("every", message));
        }
    }

    /** Fails if they and a checkpoint cannot fit on the disk of a folder, old or new, once {@code freed} bytes go. */
    static void checkDisk(Case problem, double time, Path folder, long freed) throws IOException {
        Path existing = folder.toAbsolutePath();
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        double unknowns = (double) problem.unknowns();
        int stages = problem.scheme.adapts() ? MOST_STAGES : problem.scheme.stages();
        double faces = problem.mesh().isUniform() ? 0 : problem.mesh().cells();
        double checkpoint = faces * Double.BYTES + unknowns * (BYTES_PER_SAMPLE + HISTORY_BYTES * stages);
        double needed = checkpoint + diskBytes(problem, Schedule.of(problem).snapshotsFrom(time));
        double free = (double) existing.toFile().getUsableSpace() + freed;
        // A file system that does not know its size reports 0 for both.
        if (needed > free && existing.toFile().getTotalSpace() > 0) {
            throw new IOException("the snapshots and the checkpoint take " + Sizes.of((long) needed)
                    + ", and the disk of " + folder + " has " + Sizes.of((long) free)
                    + " of space left; free some, use another disk, or " + ADVICE);
        }
    }

    /** Fails if the heap cannot hold the transform of a snapshot beside the solver. */
    static void checkMemory(Case problem) {
        long transform = !FolderKind.of(problem).spectra()
                ? 0
                : SpectrumSizes.memoryToStore(
                        problem.unknowns() / problem.fields().size(), problem.output.samples());
        long heap = Runtime.getRuntime().maxMemory();
        // A solver that does not fit by itself says so.
        if (transform > 0 && problem.memory() <= heap && problem.memory() + transform > heap) {
            throw problem.blame(new InvalidProblemException(
                    "samples",
                    "the spectrum of a snapshot needs " + Sizes.of(transform) + " of memory beside the solver; "
                            + Sizes.grant(problem.memory() + transform) + ", or lower samples"));
        }
    }

    /** Returns the size of snapshots in a folder, with what their spectra are made from. */
    static double diskBytes(Case problem, double snapshots) {
        int fields = problem.fields().size();
        long record = !FolderKind.of(problem).spectra()
                ? 0
                : SpectrumSizes.bytesToStore(
                        problem.unknowns() / fields, problem.mesh().cells(), problem.output.samples());
        return bytes(problem, snapshots) + snapshots * fields * record;
    }

    static double bytes(Case problem, double snapshots) {
        return snapshots
                * ((double) BYTES_PER_SAMPLE * problem.fields().size() * problem.output.samples() + BYTES_PER_SNAPSHOT);
    }
}
