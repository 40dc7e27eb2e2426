package org.cldg.bench;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.cldg.Backend;
import org.cldg.io.input.Case;
import org.cldg.model.Complex;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;

/** What a user would run instead: split-step Fourier on FFTW, and XMDS2. Both are built from source in a folder. */
final class Peers {
    /** The XMDS2 script repeats its run this often, so that its timer resolves one. */
    private static final int XMDS_CYCLES = 500;

    /** The time of a run in seconds, and its L² error. */
    record Run(double seconds, double error) {}

    /** The settings of a split-step run. Its order is 2, 4 or 6. */
    record Splitting(int points, int steps, int order) {}

    private final Path folder;
    private final Results results;
    private final boolean hasSplitStep;

    Peers(Path folder, Results results) {
        this.folder = folder;
        this.results = results;
        hasSplitStep = build(
                "FFTW",
                "apt-get install gcc libfftw3-dev",
                "splitstep.c",
                "gcc",
                "-O3",
                "-march=native",
                // Left to itself, gcc takes narrower vectors than some processors run fastest.
                "-mprefer-vector-width=" + Math.max(256, Backend.vectorBits()),
                "-ffast-math",
                "-fopenmp",
                "splitstep.c",
                "-lfftw3_omp",
                "-lfftw3",
                "-lm",
                "-o",
                "splitstep");
    }

    private boolean build(String peer, String install, String source, String... command) {
        try (InputStream text = Objects.requireNonNull(Peers.class.getResourceAsStream(source))) {
            Files.copy(text, folder.resolve(source));
            Programs.run(folder, command);
            return true;
        } catch (IOException missing) {
            results.note(peer + " is left out, as its program did not build. On Debian: " + install);
            return false;
        }
    }

    boolean hasSplitStep() {
        return hasSplitStep;
    }

    /** Records the time of a Strang step for each point, if FFTW is there. */
    void timeStrangStep(String name, int points) throws IOException {
        if (hasSplitStep) {
            results.put(name, Measured.exact(field(strangSteps(points), "ns_per_unknown_step"), Measured.PER_UNKNOWN));
        }
    }

    /** Returns the command that times Strang steps on so many points. */
    List<String> strangSteps(int points) {
        int steps = Math.max(4, (1 << 22) / points);
        return command("soliton", new Splitting(points, steps, 2), steps * 1e-3);
    }

    /** Returns the command of a split-step run, which is empty without FFTW. */
    List<String> command(String problem, Splitting settings, double end) {
        Stream<Object> words = Stream.of(
                folder.resolve("splitstep"), problem, settings.points(), settings.steps(), end, settings.order(), 1);
        return hasSplitStep ? words.map(String::valueOf).toList() : List.of();
    }

    /** Runs such a command, and returns a figure that it prints. */
    static double field(List<String> command, String name) throws IOException {
        return Programs.field(Programs.run(Path.of("."), command.toArray(String[]::new)), name);
    }

    Run soliton(Splitting settings, double end) throws IOException {
        String printed = splitStep("soliton", settings, end);
        return new Run(Programs.field(printed, "seconds"), Programs.field(printed, "l2_error"));
    }

    /** Runs the problem of this case's name, and compares its values at the grid points with a reference. */
    Run run(Case problem, Splitting settings, Profile reference) throws IOException {
        String printed = splitStep(problem.name(), settings, problem.end(), "values");
        DoubleBuffer values = ByteBuffer.wrap(Files.readAllBytes(folder.resolve("values")))
                .order(ByteOrder.nativeOrder())
                .asDoubleBuffer();
        Mesh mesh = problem.mesh();
        int points = settings.points();
        double h = (mesh.right() - mesh.left()) / points;
        double squared = 0;
        for (int j = 0; j < points; j++) {
            Complex value = new Complex(values.get(), values.get());
            squared +=
                    h * Math.pow(value.minus(reference.at(mesh.left() + j * h)).abs(), 2);
        }
        return new Run(Programs.field(printed, "seconds"), Math.sqrt(squared));
    }

    /** Finds a ground state in imaginary time. The error is that of its chemical potential. */
    Run ground(String problem, String settings, double chemicalPotential) throws IOException {
        String printed = Programs.run(
                folder,
                Stream.concat(
                                Stream.of(folder.resolve("splitstep").toString(), problem),
                                Stream.of(settings.split(" ", -1)))
                        .toArray(String[]::new));
        return new Run(
                Programs.field(printed, "seconds"),
                Math.abs(Programs.field(printed, "chemical_potential") - chemicalPotential));
    }

    private String splitStep(String problem, Splitting settings, double end, String... file) throws IOException {
        return Programs.run(
                folder,
                Stream.concat(command(problem, settings, end).stream(), Stream.of(file))
                        .toArray(String[]::new));
    }

    /** Builds and runs the soliton to T = 1 in XMDS2, if that is installed. */
    Optional<Run> xmds() throws IOException {
        if (!build("XMDS2", "apt-get install xmds2", "soliton.xmds", "xmds2", "soliton.xmds")) {
            return Optional.empty();
        }
        String printed = Programs.run(folder, folder.resolve("soliton").toString());
        double seconds = Programs.lastNumber(printed, "simulation is: " + Programs.NUMBER);
        double squared = Programs.lastNumber(
                Files.readString(folder.resolve("soliton.xsil")), "(?m)^" + Programs.NUMBER + "\\s*$");
        return Optional.of(new Run(seconds / XMDS_CYCLES, Math.sqrt(squared)));
    }
}
