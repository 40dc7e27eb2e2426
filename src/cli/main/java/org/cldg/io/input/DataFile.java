package org.cldg.io.input;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A file that a case names. It is read once, so that what is solved, stored and fingerprinted are the same bytes. */
final class DataFile {
    static final int MAX_MEBIBYTES = 512;

    private final Setting setting;
    private final Path folder;
    private byte @Nullable [] bytes;

    DataFile(Setting setting, Path folder) {
        this.setting = setting;
        this.folder = folder;
    }

    synchronized byte[] bytes() {
        if (bytes == null) {
            bytes = Texts.read(path(), MAX_MEBIBYTES, setting.origin());
        }
        return bytes;
    }

    /** Returns the name of the copy in a result folder. */
    String storedName(Key key) {
        String name = setting.text().toLowerCase(Locale.ROOT);
        String ending = name.endsWith(".npy") ? ".npy" : name.endsWith(".csv") ? ".csv" : ".txt";
        return key.spelling() + ending;
    }

    /** A path written on Windows has backslashes. */
    private Path path() {
        String name = setting.text();
        if (!name.equals(Quoting.printable(name))) {
            throw setting.fault("the path " + Quoting.quoted(name)
                    + " has a control character, as \\n and \\t become between double quotes; write / for each \\");
        }
        try {
            Path literal = folder.resolve(name);
            return Files.exists(literal) ? literal : folder.resolve(name.replace('\\', '/'));
        } catch (InvalidPathException e) {
            throw setting.fault(Quoting.quoted(name) + " is not a path (" + e.getReason() + "); rename the file");
        }
    }
}
