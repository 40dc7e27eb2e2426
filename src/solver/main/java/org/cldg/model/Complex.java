package org.cldg.model;

/**
 * A complex value.
 *
 * @param re the real part
 * @param im the imaginary part
 */
public record Complex(double re, double im) {
    /** Returns modulus · exp(i · phase). The modulus may be negative. */
    public static Complex polar(double modulus, double phase) {
        return new Complex(modulus * Math.cos(phase), modulus * Math.sin(phase));
    }

    /** Returns the modulus. */
    public double abs() {
        return Math.hypot(re, im);
    }

    /** Returns the sum. */
    public Complex plus(Complex other) {
        return new Complex(re + other.re, im + other.im);
    }

    /** Returns the difference. */
    public Complex minus(Complex other) {
        return new Complex(re - other.re, im - other.im);
    }

    /** Returns the product. */
    public Complex times(Complex other) {
        return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
    }

    /** Returns the product with a real number. */
    public Complex times(double factor) {
        return new Complex(re * factor, im * factor);
    }
}
