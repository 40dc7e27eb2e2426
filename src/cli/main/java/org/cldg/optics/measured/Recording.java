package org.cldg.optics.measured;

import java.util.Optional;
import java.util.function.Consumer;
import org.cldg.io.samples.NumberTable;
import org.cldg.io.samples.SampleFile;
import org.cldg.io.text.BadInputException;
import org.cldg.io.text.Setting;

/**
 * A measured file, and what the case says of it.
 *
 * @param origin its key, whose text is the name of the file
 * @param columns the key that names its columns
 * @param assume takes what was assumed in reading it, for the summary
 */
@SuppressWarnings("ArrayRecordComponent")
public record Recording(
        byte[] bytes, Setting origin, Optional<Setting> columns, Consumer<String> assume, Consumer<String> warn) {
    NumberTable table() {
        return new SampleFile(bytes, origin.origin() + ": " + origin.text()).table();
    }

    BadInputException fault(String causeAndMend) {
        return origin.fault(origin.text() + ": " + causeAndMend);
    }

    void doubt(String causeAndMend) {
        warn.accept(origin.origin() + ": " + origin.text() + ": " + causeAndMend);
    }
}
