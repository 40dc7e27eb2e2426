package org.cldg.optics;

import java.util.List;
import java.util.function.Consumer;

/** Gathers what a translation has assumed, and passes its warnings on. */
record Remarks(List<Link.Note> notes, Consumer<String> warnings) {
    void note(String topic, String text) {
        notes.add(new Link.Note(topic, text));
    }

    void warn(String text) {
        warnings.accept(text);
    }
}
