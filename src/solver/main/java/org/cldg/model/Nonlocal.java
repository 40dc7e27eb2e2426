package org.cldg.model;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A value at each point that depends on the fields everywhere. See {@link Equation#withNonlocal}.
 *
 * <pre>{@code
 * Nonlocal smeared = Nonlocal.filter(Coefficient.cubic(2), k -> new Complex(1 / (1 + k * k), 0));
 * Coefficient f = Coefficient.real((at, values) -> System.arraycopy(at.re(1), 0, values, 0, at.count()));
 * Equation equation = Equation.general(f).withNonlocal(List.of(smeared));
 * }</pre>
 */
public final class Nonlocal {
    private final Coefficient argument;
    private final @Nullable Profile response;

    private Nonlocal(Coefficient argument, @Nullable Profile response) {
        this.argument = Objects.requireNonNull(argument, "argument");
        this.response = response;
    }

    /** Returns the argument with each wave exp(ikx) multiplied by a function of k: a convolution, or with ik the derivative. */
    public static Nonlocal filter(Coefficient argument, Profile response) {
        return new Nonlocal(argument, Objects.requireNonNull(response, "response"));
    }

    /** Returns the integral of the argument over the domain. */
    public static Nonlocal integral(Coefficient argument) {
        return new Nonlocal(argument, null);
    }

    /** Returns what is filtered or integrated. */
    public Coefficient argument() {
        return argument;
    }

    /** Returns the function of k, unless this is an integral. */
    public Optional<Profile> response() {
        return Optional.ofNullable(response);
    }
}
