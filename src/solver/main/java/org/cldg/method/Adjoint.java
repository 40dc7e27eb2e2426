package org.cldg.method;

import java.util.function.Consumer;
import org.cldg.model.Points;

/**
 * The derivative λ of an observable by the solution, such that a change δu moves it by Re ∫ conj(λ) δu. It starts as 0 at the end of an
 * evolution, and goes back through the transposes of its steps. On the way it adds what the terms owe to the gradient.
 */
public interface Adjoint extends AutoCloseable {
    /** Adds the derivatives by the values of one field at some positions, or with {@code gradient} by those of u_x. */
    void seed(int field, boolean gradient, Points at, double[] byRe, double[] byIm);

    /** Goes back to the start of a step. */
    void back(Trace step);

    /** Goes back over a kick, given the conjugate of its factor, and shows λ before it. */
    void unkick(KickFactor conjugate, Consumer<Fields> reader);

    /** Ends the way back, and returns λ as far as initial data can reach it. */
    Fields atStart();

    @Override
    void close();
}
