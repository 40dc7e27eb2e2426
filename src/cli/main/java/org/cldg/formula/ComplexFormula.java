package org.cldg.formula;

import java.util.function.Supplier;
import org.cldg.model.Complex;
import org.cldg.model.Profile;
import org.jspecify.annotations.Nullable;

/** Runs the hopeful program, and takes from the careful one the points at which that gave no finite value. */
final class ComplexFormula implements Profile {
    private final Program hopeful;
    private final Supplier<Pair> carefulGraph;
    private volatile @Nullable Program careful;

    ComplexFormula(Program hopeful, Supplier<Pair> carefulGraph) {
        this.hopeful = hopeful;
        this.carefulGraph = carefulGraph;
    }

    @Override
    public Complex at(double x) {
        return at(x, 0);
    }

    Complex at(double x, double t) {
        Complex value = hopeful.at(x, t);
        return !hopeful.isFragile() || Double.isFinite(value.re() + value.im()) ? value : carefullyAt(x, t);
    }

    @Override
    public void sample(double[] x, double[] re, double[] im, int count) {
        hopeful.sample(x, re, im, count);
        if (!hopeful.isFragile()) {
            return;
        }
        for (int i = 0; i < count; i++) {
            if (!Double.isFinite(re[i] + im[i])) {
                Complex value = carefullyAt(x[i], 0);
                re[i] = value.re();
                im[i] = value.im();
            }
        }
    }

    Complex carefullyAt(double x, double t) {
        Program program = careful;
        if (program == null) {
            // Threads that race here build equal programs.
            Pair value = carefulGraph.get();
            program = Assembler.assemble(value.re(), value.im());
            careful = program;
        }
        return program.wideAt(x, t);
    }
}
