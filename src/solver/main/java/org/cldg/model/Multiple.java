package org.cldg.model;

/**
 * The derivative of a {@link Coefficient} that is a real constant times one field, or one {@link Nonlocal} value. If a source has it, is a
 * multiple of the last filter, and is the only term, then the Fourier method saves that filter's two transforms.
 *
 * @param field its number, as {@link Points} counts them
 */
public record Multiple(int field, double factor) implements Coefficient.Derivative {
    @Override
    public void sample(Points at, Points change, double[] re, double[] im) {
        double[] real = change.re(field);
        double[] imaginary = change.im(field);
        for (int i = 0; i < at.count(); i++) {
            im[i] = factor * imaginary[i];
            re[i] = factor * real[i];
        }
    }
}
