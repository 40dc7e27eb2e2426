package org.cldg.io.result;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.cldg.io.text.BadInputException;

/** The right to write a folder. The operating system takes it back when the process ends, however it ends. */
public final class FolderLock implements Closeable {
    static final String FILE = ".lock";

    /** Closing any channel to a file drops this process's lock on it, so a second one must never be opened. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path key;
    private final FileChannel channel;
    private boolean enforced = true;

    private FolderLock(Path key, FileChannel channel) {
        this.key = key;
        this.channel = channel;
    }

    /**
     * Locks a folder that exists.
     *
     * @throws BadInputException if another process or thread holds it
     */
    public static FolderLock acquire(Path folder) throws IOException {
        Path key = folder.toRealPath();
        if (!HELD.add(key)) {
            throw busy(folder);
        }
        FolderLock lock;
        try {
            lock = new FolderLock(
                    key, FileChannel.open(folder.resolve(FILE), StandardOpenOption.CREATE, StandardOpenOption.WRITE));
        } catch (IOException e) {
            HELD.remove(key);
            throw e;
        }
        if (lock.isTaken()) {
            lock.close();
            throw busy(folder);
        }
        return lock;
    }

    private boolean isTaken() {
        try {
            return channel.tryLock() == null;
        } catch (IOException e) {
            enforced = false;
            return false;
        }
    }

    private static BadInputException busy(Path folder) {
        return new BadInputException(
                folder + " is being written by another cldg process; wait for it to end, or use another folder");
    }

    /** Returns false on a file system that has no locks, as some on clusters are mounted. */
    boolean isEnforced() {
        return enforced;
    }

    @Override
    public void close() throws IOException {
        try {
            channel.close();
        } finally {
            HELD.remove(key);
        }
    }
}
