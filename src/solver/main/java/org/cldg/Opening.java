package org.cldg;

import java.io.IOException;
import java.io.InputStream;
import org.cldg.guard.FunctionFailure;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;

/** Opens a discretisation and fills it: from initial data, a saved state, or another one. A failure leaves no thread. */
final class Opening {
    private interface Filling<T, E extends Exception> {
        T fill(Discretisation empty) throws E;
    }

    private Opening() {}

    static Run start(Settings settings, Profile initial) {
        Discretisation.requireProjection(settings);
        return open(settings, settings.startTime(), empty -> {
            Run run = new Run(empty);
            run.project(initial);
            return run;
        });
    }

    static Run restore(Settings settings, InputStream saved) throws IOException {
        return open(settings, settings.startTime(), empty -> SavedState.read(saved, empty));
    }

    /** Moves a run to another mesh and degree, or throws and leaves it as it is. Both are in memory for a moment. */
    static void move(Run run, Mesh mesh, int degree) {
        Discretisation old = run.discretisation();
        Mesh before = old.settings().mesh();
        if (mesh.left() != before.left() || mesh.right() != before.right() || mesh.boundary() != before.boundary()) {
            throw new InvalidProblemException("domain", "the new mesh differs in domain or boundary; keep both");
        }
        run.replace(open(
                old.settings().withMesh(mesh).withDegree(degree), run.clock().time(), empty -> {
                    Transfer.project(old, empty);
                    return empty;
                }));
    }

    private static <T, E extends Exception> T open(Settings settings, double time, Filling<T, E> filling) throws E {
        Settings.require(!Double.isNaN(settings.dt()), "dt", "not set", "the size of a step");
        long needed = Discretisation.memory(settings);
        long heap = Runtime.getRuntime().maxMemory();
        if (needed > heap) {
            throw new InsufficientMemoryException(needed, heap);
        }
        Settings.require(
                Discretisation.isAddressable(settings),
                "cells",
                settings.mesh().cells(),
                "fewer, so that cells × (degree + 1) stays under 10^9");
        Discretisation unfilled = null;
        try {
            unfilled = new Discretisation(settings);
            T filled = filling.fill(unfilled);
            unfilled = null;
            return filled;
        } catch (FunctionFailure failure) {
            failure.passOnInvalidProblem();
            throw SolverException.functionFailed(time, failure);
        } catch (OutOfMemoryError full) {
            throw new InsufficientMemoryException(needed, heap);
        } finally {
            if (unfilled != null) {
                unfilled.close();
            }
        }
    }
}
