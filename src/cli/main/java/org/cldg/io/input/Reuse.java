package org.cldg.io.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The parts that a case has been made of, so that a copy with other parameters or tables makes only those again that read one of them.
 * A copy never changes the original, so it does not depend on the copies before it.
 */
final class Reuse {
    private record Made(List<Object> inputs, Object part, List<String> warnings) {}

    private final Map<String, Made> own = new HashMap<>();
    private final Map<String, Made> earlier;
    private final Consumer<String> warn;

    /** Takes the warnings of every part, whether that is made or kept. */
    Reuse(@Nullable Reuse original, Consumer<String> warn) {
        earlier = original == null ? Map.of() : original.own;
        this.warn = warn;
    }

    /** Returns the original's part of this name if that was made of equal inputs, and else makes it. */
    <T> T of(String name, Class<T> type, List<Object> inputs, Function<Consumer<String>, T> maker) {
        Made made = earlier.get(name);
        if (made == null || !made.inputs.equals(inputs)) {
            List<String> warnings = new ArrayList<>();
            made = new Made(inputs, Objects.requireNonNull(maker.apply(warnings::add)), warnings);
        }
        own.put(name, made);
        made.warnings.forEach(warn);
        return type.cast(made.part);
    }
}
