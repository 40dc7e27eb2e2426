package org.cldg.optics;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Gathers what a translation has assumed, and passes its warnings on. */
final class Remarks {
    final Set<Link.Note> notes = new LinkedHashSet<>();

    private final Consumer<String> warnings;
    private boolean isTrial;

    Remarks(Consumer<String> warnings) {
        this.warnings = warnings;
    }

    void note(String topic, String text) {
        if (!isTrial) {
            notes.add(new Link.Note(topic, text));
        }
    }

    void warn(String text) {
        if (!isTrial) {
            warnings.accept(text);
        }
    }

    /** Does something that will be done again for good, and drops its remarks. */
    <T> T inATrial(Supplier<T> work) {
        isTrial = true;
        T result = work.get();
        isTrial = false;
        return result;
    }
}
