package org.cldg;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.cldg.guard.FunctionFailure;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Profile;
import org.jspecify.annotations.Nullable;

/** Opens a run, from initial data or a saved state. A failure leaves no thread. */
final class Opening {
    private interface Filling<T, E extends Exception> {
        T fill(Discretisation empty) throws E;
    }

    private interface Making<T, E extends Exception> {
        T make() throws E;
    }

    private Opening() {}

    static Course start(Settings settings, List<Profile> initial) {
        requireData(settings, initial);
        if (settings.adapts()) {
            return guarded(settings, () -> new Adaptation(settings, initial));
        }
        Verification verification = Verification.of(settings, initial);
        return startFixed(settings, initial).verifiedBy(verification);
    }

    private static void requireData(Settings settings, @Nullable List<Profile> initial) {
        settings.requireInvariant();
        if (initial != null && initial.size() != settings.fields()) {
            throw new InvalidProblemException(
                    "initial",
                    "there are " + settings.fields() + " field(s), and data for " + initial.size()
                            + "; give a list with one profile for each");
        }
    }

    static Run startFixed(Settings settings, List<Profile> initial) {
        Discretisation.requireProjection(settings);
        return open(settings, empty -> {
            Run run = new Run(empty);
            run.project(initial);
            return run;
        });
    }

    static Course restore(Settings settings, InputStream saved, @Nullable List<Profile> initial) throws IOException {
        requireData(settings, initial);
        if (initial == null && (settings.adapts() || settings.verifies())) {
            throw new InvalidProblemException(
                    settings.adapts() ? "tolerance" : "verify",
                    "a tolerance and verify repeat the run from its initial data, which a saved state does not hold; use"
                            + " restore(saved, initial)");
        }
        if (initial != null && settings.adapts()) {
            return guarded(settings, () -> SavedAdaptation.read(saved, settings, initial));
        }
        Verification verification = initial == null ? Verification.none(settings) : Verification.of(settings, initial);
        return open(settings, empty -> SavedState.read(saved, empty)).verifiedBy(verification);
    }

    /** Returns about how many bytes of heap a solver needs at its start. */
    static long memory(Settings settings) {
        return settings.adapts() ? MovingMesh.memory(settings) : Verification.memory(settings);
    }

    private static <T, E extends Exception> T open(Settings settings, Filling<T, E> filling) throws E {
        Settings.require(!Double.isNaN(settings.dt()), "dt", "not set", "the size of a step, or a tolerance");
        return guarded(settings, () -> {
            Settings.require(
                    Discretisation.isAddressable(settings),
                    "cells",
                    settings.mesh().cells(),
                    "fewer, so that cells × (degree + 1) stays under 10^9");
            Discretisation unfilled = new Discretisation(settings);
            try {
                T filled = filling.fill(unfilled);
                unfilled = null;
                return filled;
            } finally {
                if (unfilled != null) {
                    unfilled.close();
                }
            }
        });
    }

    private static <T, E extends Exception> T guarded(Settings settings, Making<T, E> making) throws E {
        long needed = memory(settings);
        long heap = Runtime.getRuntime().maxMemory();
        if (needed > heap) {
            throw new InsufficientMemoryException(needed, heap);
        }
        try {
            return making.make();
        } catch (FunctionFailure failure) {
            failure.passOnInvalidProblem();
            throw SolverException.functionFailed(settings.startTime(), failure);
        } catch (OutOfMemoryError full) {
            throw new InsufficientMemoryException(needed, heap);
        }
    }
}
