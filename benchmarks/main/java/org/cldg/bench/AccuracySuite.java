package org.cldg.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.cldg.io.input.Case;

/** Measures the warm time to reach an error: cldg from a tolerance alone, and each peer at its cheapest settings. */
final class AccuracySuite {
    /** Strang splitting stalls on round-off at about 3e-11, so it is compared at the looser error. */
    static final Target LOOSE = new Target("soliton", "1e-9");

    static final Target TIGHT = Problem.SOLITON.target();
    static final List<Target> SOLITON_TARGETS = List.of(LOOSE, TIGHT);

    static final String ONE_PASS = "one pass";
    static final String SNAPSHOTS = "one pass with 101 snapshots";
    static final String VERIFIED = "verified";
    static final String ON_A_GRID = ": by the Fourier method";
    static final String STRANG = splitting(2);
    static final String FOURTH_ORDER = splitting(4);
    static final String XMDS = "XMDS2";
    static final List<String> METHODS = List.of(STRANG, ONE_PASS, VERIFIED, FOURTH_ORDER, splitting(6), XMDS);

    private static final Duration LIMIT = Duration.ofMinutes(5);

    private final List<String> flags;
    private final Peers peers;
    private final Results results;
    private final Path scratch;

    AccuracySuite(Jmh jmh, Peers peers, Results results, Path scratch) {
        flags = jmh.alignedFlags();
        this.peers = peers;
        this.results = results;
        this.scratch = scratch;
    }

    private static String splitting(int order) {
        return order == 2 ? "Strang" : "order " + order + " splitting";
    }

    /** Returns the fastest Fourier method on a problem. */
    static String fourier(Problem problem) {
        return splitting(problem.fourier().order());
    }

    void measure(boolean quick) throws IOException {
        for (Problem problem : Problem.selection(quick)) {
            Path file = problem.writeTo(scratch);
            try (Reference reference = Reference.of(file)) {
                if (peers.hasSplitStep()) {
                    Case read = Problem.read(file);
                    record(
                            problem.target(),
                            fourier(problem),
                            peers.run(read, problem.fourier(), reference.solution()));
                }
            }
            cldg(problem.target(), file, problem.fourier());
        }
        if (!quick) {
            otherPeers();
        }
    }

    private void otherPeers() throws IOException {
        Peers.Splitting strang = new Peers.Splitting(384, 36_500, 2);
        soliton(LOOSE, strang);
        cldg(LOOSE, Problem.SOLITON.writeTo(scratch), strang);
        soliton(LOOSE, new Peers.Splitting(384, 40, 4));
        soliton(LOOSE, new Peers.Splitting(384, 24, 6));
        soliton(TIGHT, new Peers.Splitting(512, 134, 4));
        peers.xmds().ifPresent(run -> record(TIGHT, XMDS, run));
    }

    private void soliton(Target target, Peers.Splitting settings) throws IOException {
        if (peers.hasSplitStep()) {
            record(target, splitting(settings.order()), peers.soliton(settings, 1));
        }
    }

    /** Times a peer anew, in turns with cldg. A problem that the solver fails on, or takes too long over, costs its own figures only. */
    private void cldg(Target target, Path file, Peers.Splitting peer) {
        String pass = target.figure(ONE_PASS);
        List<String> arguments = new ArrayList<>(List.of(file.toString(), target.bound()));
        arguments.addAll(
                peers.command(target.problem(), peer, Problem.read(file).end()));
        try {
            String printed = Programs.runMain(LIMIT, flags, ToleranceProbe.class, arguments.toArray(String[]::new));
            if (peers.hasSplitStep()) {
                results.put(target.figure(splitting(peer.order())), millis(printed, "peer"));
            }
            record(target, ONE_PASS, millis(printed, "pass"), Programs.field(printed, "pass_error"));
            results.put(pass + ": tolerance", Rounds.read(printed, "tolerance", "relative"));
            results.put(pass + ": its start", millis(printed, "start"));
            results.put(pass + ": vector share", Rounds.read(printed, "vector_share", "of steps"));
            results.put(pass + ON_A_GRID, Rounds.read(printed, "on_a_grid", "1 or 0"));
            results.put(target.figure(SNAPSHOTS), millis(printed, "snapshots"));
            record(target, VERIFIED, millis(printed, "verified"), Programs.field(printed, "verified_error"));
        } catch (IOException failed) {
            results.noteFailure(pass, failed);
        }
    }

    private static Measured millis(String printed, String name) throws IOException {
        return Rounds.read(printed, name, "s").times(1e3, "ms");
    }

    private void record(Target target, String method, Peers.Run run) {
        record(target, method, Measured.exact(1e3 * run.seconds(), "ms"), run.error());
    }

    private void record(Target target, String method, Measured time, double error) {
        results.put(target.figure(method), time);
        results.put(target.figure(method) + ": error", Measured.exact(error, "L2"));
        if (!target.isReachedBy(error)) {
            results.note(
                    "The run \"" + target.figure(method) + "\" did not reach its error, so its ratios do not count.");
        }
    }
}
