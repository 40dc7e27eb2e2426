package org.cldg.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class RelaunchTest {
    /** Notes what is done to it. */
    private static final class Child extends Process {
        private final boolean hasSigterm;
        private final List<String> calls = new ArrayList<>();

        Child(boolean hasSigterm) {
            this.hasSigterm = hasSigterm;
        }

        @Override
        public boolean supportsNormalTermination() {
            return hasSigterm;
        }

        @Override
        public void destroy() {
            calls.add("destroy");
        }

        @Override
        public CompletableFuture<Process> onExit() {
            calls.add("wait");
            return CompletableFuture.completedFuture(this);
        }

        @Override
        public int waitFor() {
            return 0;
        }

        @Override
        public int exitValue() {
            return 0;
        }

        @Override
        public OutputStream getOutputStream() {
            return OutputStream.nullOutputStream();
        }

        @Override
        public InputStream getInputStream() {
            return InputStream.nullInputStream();
        }

        @Override
        public InputStream getErrorStream() {
            return InputStream.nullInputStream();
        }
    }

    private static List<String> callsAtShutdown(boolean hasSigterm) {
        Child child = new Child(hasSigterm);
        Relaunch.letEnd(child);
        return child.calls;
    }

    @Test
    void aChildIsSignalledOnlyWhereThatDoesNotKillIt() {
        assertEquals(List.of("destroy", "wait"), callsAtShutdown(true));
        assertEquals(List.of("wait"), callsAtShutdown(false));
    }
}
