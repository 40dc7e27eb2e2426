package org.cldg.kernel;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A vector kernel specialised for one shape, such as a degree or the size of a block.
 *
 * <p>C2 makes poor code of a short loop whose length it does not know. So a kernel's class is only a template, whose
 * sizes are static constants: a form is a hidden copy of that class with the constants filled in. C2 then unrolls the
 * loops over modes and hoists the bounds checks, and one source serves every degree. Calls go through a method handle,
 * which also keeps C2 from inlining several kernels into one method too large to compile well.
 *
 * <p>Forms are shared by all solvers of a JVM, as compiled code is. They hold nothing that affects a result.
 */
final class Form {
    private static final Map<String, Form> ALL = new ConcurrentHashMap<>();

    /** Whether C2 had compiled it when {@link WarmUp} last looked. A stale value only costs time. */
    boolean warm;

    private final String template;
    private final String method;
    private final int[] constants;
    private @Nullable MethodHandle handle;

    private Form(String template, String method, int[] constants) {
        this.template = template;
        this.method = method;
        this.constants = constants;
    }

    /** Returns the form of a method of a template in this package. Nothing is loaded until its first call. */
    static Form of(String template, String method, int... constants) {
        Form fresh = new Form(template, method, constants);
        Form known = ALL.putIfAbsent(template + method + Arrays.toString(constants), fresh);
        return known == null ? fresh : known;
    }

    /** Returns a constant to the copy of a template that is being initialised, or 0 if its form has no use for it. */
    static int constant(MethodHandles.Lookup copy, int index) {
        try {
            int[] all = MethodHandles.classData(copy, "_", int[].class);
            return index < all.length ? all[index] : 0;
        } catch (IllegalAccessException impossible) {
            throw new LinkageError("a kernel cannot read its own constants", impossible);
        }
    }

    /** Passes on what a handle threw. Kernels throw no checked exception. */
    static RuntimeException unchecked(Throwable thrown) {
        if (thrown instanceof Error error) {
            throw error;
        }
        return thrown instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(thrown);
    }

    MethodHandle handle() {
        MethodHandle linked = handle;
        return linked != null ? linked : link();
    }

    private synchronized MethodHandle link() {
        if (handle == null) {
            try (InputStream bytes = Objects.requireNonNull(Form.class.getResourceAsStream(template + ".class"))) {
                MethodHandles.Lookup copy =
                        MethodHandles.lookup().defineHiddenClassWithClassData(bytes.readAllBytes(), constants, true);
                handle = copy.unreflect(find(copy.lookupClass()));
            } catch (IOException | ReflectiveOperationException broken) {
                throw new LinkageError("cannot load the kernel " + template + "." + method, broken);
            }
        }
        return handle;
    }

    private Method find(Class<?> copy) throws NoSuchMethodException {
        for (Method candidate : copy.getDeclaredMethods()) {
            if (candidate.getName().equals(method)) {
                return candidate;
            }
        }
        throw new NoSuchMethodException(method);
    }
}
