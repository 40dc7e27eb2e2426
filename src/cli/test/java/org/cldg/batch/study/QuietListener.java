package org.cldg.batch.study;

/** Hears nothing, and lets no member fail. */
public final class QuietListener implements StudyListener {
    @Override
    public void line(String text) {}

    @Override
    public void progress(String message) {}

    @Override
    public void warning(String message) {}

    @Override
    public void failed(String member, Throwable cause) {
        throw new AssertionError(member, cause);
    }
}
