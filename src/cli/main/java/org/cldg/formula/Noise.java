package org.cldg.formula;

import java.util.Arrays;
import java.util.List;
import org.cldg.formula.Lexer.Token;
import org.cldg.model.Complex;
import org.cldg.model.InvalidProblemException;
import org.cldg.warning.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The calls of noise in one field's initial data. Each is Σ ξ exp(ikx) / √L over the waves of the domain up to some
 * |k|. The numbers ξ are part of the case format, so no release may change them.
 */
public final class Noise {
    static final String NAME = "noise";

    private static final int MOST_WAVES = 1 << 23;

    /** The increment of SplitMix64, whose output at any count needs none before it. */
    private static final long GAMMA = 0x9e3779b97f4a7c15L;

    private final long ofField;
    private final double length;
    private int calls;
    private double reach;

    /** Begins with no call, on a domain of this length. */
    public Noise(long seed, String field, double length) {
        ofField = field.chars().asLongStream().reduce(draw(seed, 0), Noise::draw);
        this.length = length;
    }

    /** Returns whether the formula has called it. */
    public boolean isCalled() {
        return calls > 0;
    }

    /** Returns the largest |k| of all calls. */
    public double reach() {
        return reach;
    }

    /** Returns the parts of the next call, for its K and any modulus in k. */
    List<Given> add(Token name, List<Term> limit, @Nullable List<Term> modulus, @Nullable Tracking tracking) {
        Complex most = new Formula(limit, List.of(), Binding.PLAIN).checked().constant();
        // A K that is meant to be the k of a wave includes that wave.
        double last = Math.floor(most.re() * length / (2 * Math.PI) * (1 + 1e-14));
        if (most.im() != 0 || last < 0 || 2 * last + 1 > MOST_WAVES) {
            throw new FormulaException(
                    name.column(),
                    "noise takes the largest |k| of its waves; give a real number from 0 to "
                            + Numbers.brief(Math.PI * MOST_WAVES / length) + " on this domain");
        }
        if (tracking != null) {
            tracking.addUnfollowed(limit);
            tracking.addUnfollowed(modulus == null ? List.of() : modulus);
        }
        double[] moduli = modulus == null ? null : moduli(name, modulus, (int) last);
        long stream = draw(ofField, calls++);
        reach = Math.max(reach, 2 * Math.PI * last / length);
        return new Superposition(length, (int) last, n -> {
                    double size = moduli == null
                            ? Math.sqrt(-StrictMath.log(uniform(stream, 2L * n)))
                            : moduli[n + (int) last];
                    double phase = 2 * Math.PI * uniform(stream, 2L * n + 1);
                    return new Complex(StrictMath.cos(phase), StrictMath.sin(phase)).times(size / Math.sqrt(length));
                })
                .parts();
    }

    private double[] moduli(Token name, List<Term> modulus, int last) {
        double[] k = new double[2 * last + 1];
        Arrays.setAll(k, i -> 2 * Math.PI * (i - last) / length);
        double[] re = new double[k.length];
        double[] im = new double[k.length];
        try {
            new Formula(modulus, List.of("k"), Binding.PLAIN)
                    .checked()
                    .profile()
                    .sample(k, re, im, k.length);
        } catch (InvalidProblemException outsideATable) {
            throw new FormulaException(name.column(), String.valueOf(outsideATable.getMessage()));
        }
        for (int i = 0; i < k.length; i++) {
            if (im[i] != 0 || !Double.isFinite(re[i])) {
                throw new FormulaException(
                        name.column(),
                        "the modulus of this noise is no finite real number at k = " + Numbers.brief(k[i])
                                + "; give one for every |k| up to its first argument");
            }
        }
        return re;
    }

    /** Returns a number between 0 and 1, and neither of those. */
    private static double uniform(long stream, long count) {
        return ((draw(stream, count) >>> 12) + 0.5) * 0x1p-52;
    }

    private static long draw(long stream, long count) {
        long z = stream + (count + 1) * GAMMA;
        z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}
