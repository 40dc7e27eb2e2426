package org.cldg.adjoint;

import org.cldg.model.Equation;
import org.cldg.model.Points;
import org.cldg.model.Pullback;
import org.cldg.model.Sensitivity;
import org.jspecify.annotations.Nullable;

/** The transposes of one field's N = (f − V) u − g, by the fields and by the parameters. One instance serves one worker. */
public final class TermSlopes {
    private final int field;
    private final Slopes nonlinearity;
    private final @Nullable Slopes source;
    private final @Nullable Pullback ofNonlinearity;
    private final @Nullable Pullback ofPotential;
    private final @Nullable Pullback ofSource;

    /** The derivatives by f, and the negative of some. */
    private final double[][] byF = new double[2][PointArrays.BLOCK];

    private final double[][] negated = new double[2][PointArrays.BLOCK];

    public TermSlopes(Equation guarded, int field, Sensitivity sensitivity) {
        this.field = field;
        nonlinearity = Slopes.ofNonlinearity(guarded, field);
        source = guarded.source().map(Slopes::new).orElse(null);
        ofNonlinearity =
                sensitivity.pullback(Sensitivity.Term.NONLINEARITY, field).orElse(null);
        ofPotential = sensitivity.pullback(Sensitivity.Term.POTENTIAL, field).orElse(null);
        ofSource = sensitivity.pullback(Sensitivity.Term.SOURCE, field).orElse(null);
    }

    /** Returns whether any of the three depends on a parameter. */
    public boolean hasParameters() {
        return ofNonlinearity != null || ofPotential != null || ofSource != null;
    }

    /** Given the derivatives by N, adds those by the fields. {@code m} holds both parts of f − V. */
    public void pullFields(Points at, double[] re, double[] im, double[][] m, PointArrays byFields) {
        int count = at.count();
        Products.add(1, m[0], re, byFields.re(field), count);
        Products.add(1, m[1], im, byFields.re(field), count);
        Products.add(1, m[0], im, byFields.im(field), count);
        Products.add(-1, m[1], re, byFields.im(field), count);
        findByF(at, re, im);
        pullNonlinearity(at, byF[0], byF[1], byFields);
        if (source != null) {
            negate(re, im, count);
            source.pull(at, negated[0], negated[1], byFields);
        }
    }

    /** The same, given those by f. */
    public void pullNonlinearity(Points at, double[] re, double[] im, PointArrays byFields) {
        nonlinearity.pull(at, re, im, byFields);
    }

    /** Given the derivatives by N, books those by the parameters. */
    public void book(Ledger ledger, Points at, int block, double[] re, double[] im) {
        if (ofNonlinearity != null || ofPotential != null) {
            findByF(at, re, im);
            bookMultiplier(ledger, at, block, byF[0], byF[1]);
        }
        if (ofSource != null) {
            negate(re, im, at.count());
            ledger.add(ofSource, at, block, negated[0], negated[1]);
        }
    }

    /** The same where only a share of f acts, and for the rest its value at {@code empty}, and only a share of g. */
    public void book(Ledger ledger, Points at, int block, double[][] byN, double[] ofF, Points empty, double[] ofG) {
        findByF(at, byN[0], byN[1]);
        negate(byF[0], byF[1], at.count());
        ledger.add(ofPotential, at, block, negated[0], negated[1]);
        for (int part = 0; part < 2; part++) {
            Products.multiply(1, ofF, byF[part], negated[part], at.count());
            Products.add(-1, ofF, byF[part], byF[part], at.count());
        }
        ledger.add(ofNonlinearity, at, block, negated[0], negated[1]);
        ledger.add(ofNonlinearity, empty, block, byF[0], byF[1]);
        for (int part = 0; part < 2; part++) {
            Products.multiply(-1, ofG, byN[part], negated[part], at.count());
        }
        ledger.add(ofSource, at, block, negated[0], negated[1]);
    }

    /** The same, given those by f. */
    public void bookMultiplier(Ledger ledger, Points at, int block, double[] re, double[] im) {
        ledger.add(ofNonlinearity, at, block, re, im);
        if (ofPotential != null) {
            negate(re, im, at.count());
            ledger.add(ofPotential, at, block, negated[0], negated[1]);
        }
    }

    /** Multiplies by conj(u). */
    private void findByF(Points at, double[] re, double[] im) {
        Products.combine(1, re, at.re(field), 1, im, at.im(field), byF[0], at.count());
        Products.combine(1, im, at.re(field), -1, re, at.im(field), byF[1], at.count());
    }

    private void negate(double[] re, double[] im, int count) {
        Products.scale(-1, re, negated[0], count);
        Products.scale(-1, im, negated[1], count);
    }
}
