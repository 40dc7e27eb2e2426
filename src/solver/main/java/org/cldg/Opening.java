package org.cldg;

import java.io.IOException;
import java.io.InputStream;
import org.cldg.guard.FunctionFailure;
import org.cldg.model.Profile;

/** Opens a run, from initial data or a saved state. A failure leaves no thread. */
final class Opening {
    private interface Filling<T, E extends Exception> {
        T fill(Discretisation empty) throws E;
    }

    private interface Making<T, E extends Exception> {
        T make() throws E;
    }

    private Opening() {}

    static Run start(Settings settings, Profile initial) {
        Discretisation.requireProjection(settings);
        return open(settings, empty -> {
            Run run = new Run(empty);
            run.project(initial);
            return run;
        });
    }

    static Run restore(Settings settings, InputStream saved) throws IOException {
        return open(settings, empty -> SavedState.read(saved, empty));
    }

    static Adaptation adapt(Settings settings, Profile initial) {
        return guarded(settings, () -> new Adaptation(settings, initial));
    }

    static Adaptation restoreAdaptation(Settings settings, InputStream saved, Profile initial) throws IOException {
        return guarded(settings, () -> SavedAdaptation.read(saved, settings, initial));
    }

    /** Returns about how many bytes of heap a solver needs at its start. */
    static long memory(Settings settings) {
        return settings.adapts() ? MovingMesh.memory(settings) : Discretisation.memory(settings);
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
