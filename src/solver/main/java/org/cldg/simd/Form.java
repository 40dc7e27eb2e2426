package org.cldg.simd;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The vector form of a kernel, specialised for one shape, such as a degree or the size of a block.
 *
 * <p>C2 makes poor code of a short loop whose length it does not know. So a kernel's class {@code Simd} is only a
 * template, whose sizes are static constants: a form is a hidden copy of that class with the constants filled in. C2 then
 * unrolls the loops over modes and hoists the bounds checks, and one source serves every degree.
 *
 * <p>Forms are shared by all solvers of a JVM, as compiled code is. They hold nothing that affects a result.
 */
final class Form {
    /** How far the JIT has come with a form. */
    enum State {
        COLD,
        WARMING,
        COMPILED,
        ABANDONED
    }

    private static final Map<String, Form> ALL = new ConcurrentHashMap<>();

    private volatile State state = State.COLD;

    /** The class of the present copy while that is compiled, so that a call needs one look. */
    volatile @Nullable Class<? extends Loop> compiled;

    /** The rows that ran in the plain form for want of this one. A lost update only delays the warming. */
    long plainRows;

    private final Class<? extends Kernel> plain;
    private final int[] shape;
    private @Nullable Constructor<? extends Loop> constructor;

    /** The class of the present copy, once that is loaded. */
    private volatile @Nullable Class<? extends Loop> copy;

    private Form(Class<? extends Kernel> plain, int[] shape) {
        this.plain = plain;
        this.shape = shape;
    }

    /** Returns the form of a kernel. Nothing is loaded until it is bound. */
    static Form of(Class<? extends Kernel> kernel, int[] shape) {
        Form fresh = new Form(kernel, shape);
        Form known = ALL.putIfAbsent(kernel.getName() + Arrays.toString(shape), fresh);
        return known == null ? fresh : known;
    }

    /** Returns this form with the matrices and weights of a kernel. */
    synchronized Loop bind(Kernel kernel) {
        try {
            if (constructor == null) {
                Class<? extends Loop> defined = define();
                constructor = defined.getDeclaredConstructor(plain);
                constructor.setAccessible(true);
                copy = defined;
            }
            return constructor.newInstance(kernel);
        } catch (IOException | ReflectiveOperationException broken) {
            throw new LinkageError("cannot load the kernel " + plain.getSimpleName(), broken);
        }
    }

    State state() {
        return state;
    }

    void enter(State next) {
        compiled = next == State.COMPILED ? copy : null;
        state = next;
    }

    /** Returns whether a loop was bound to the present copy. */
    boolean owns(Loop bound) {
        return bound.getClass() == copy;
    }

    /** Drops the copy. C2 never revisits code that it has compiled badly, but takes a new copy afresh. */
    synchronized void renew() {
        constructor = null;
        copy = null;
    }

    private Class<? extends Loop> define() throws IOException, IllegalAccessException {
        try (InputStream bytes =
                Objects.requireNonNull(plain.getResourceAsStream(plain.getSimpleName() + "$Simd.class"))) {
            return MethodHandles.privateLookupIn(plain, MethodHandles.lookup())
                    .defineHiddenClassWithClassData(bytes.readAllBytes(), shape, true)
                    .lookupClass()
                    .asSubclass(Loop.class);
        }
    }
}
