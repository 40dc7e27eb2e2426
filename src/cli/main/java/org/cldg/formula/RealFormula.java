package org.cldg.formula;

import java.util.function.Supplier;
import org.cldg.model.Complex;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.RealFunction;

/** A formula that must be real. Where it is not, as sqrt(x) for x &lt; 0, it throws and blames its key. */
final class RealFormula implements RealFunction {
    /** An imaginary part this far below the real one is round-off. */
    private static final double ROUND_OFF = 1e-15;

    private final Program hopeful;
    private final ComplexFormula general;
    private final String key;
    private final String variable;

    RealFormula(Node value, Supplier<Pair> carefulGraph, String key, String variable) {
        this.hopeful = Assembler.assemble(value);
        this.general = new ComplexFormula(hopeful, carefulGraph);
        this.key = key;
        this.variable = variable;
    }

    @Override
    public double at(double x) {
        return realPart(general.at(x), x);
    }

    @Override
    public void sample(double[] x, double[] values, int count) {
        hopeful.sample(x, values, values, count);
        if (!hopeful.isFragile()) {
            return;
        }
        for (int i = 0; i < count; i++) {
            if (!Double.isFinite(values[i])) {
                values[i] = realPart(general.carefullyAt(x[i], 0), x[i]);
            }
        }
    }

    private double realPart(Complex value, double x) {
        return realPart(value, key, () -> variable + " = " + x);
    }

    static double realPart(Complex value, String key, Supplier<String> place) {
        if (Math.abs(value.im()) > ROUND_OFF * Math.abs(value.re())) {
            throw new InvalidProblemException(
                    key,
                    "the " + key + " must be real, but has the imaginary part " + value.im() + " at " + place.get()
                            + "; keep the arguments of sqrt, log and powers positive, or apply abs or re");
        }
        return Double.isNaN(value.im()) && Double.isFinite(value.re()) ? Double.NaN : value.re();
    }
}
