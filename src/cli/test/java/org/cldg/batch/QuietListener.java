package org.cldg.batch;

/** Hears nothing, and lets no member fail. */
public final class QuietListener implements BatchListener {
    @Override
    public void line(String text) {}

    @Override
    public void progress(String message) {}

    @Override
    public void warning(String message) {}

    @Override
    public String failed(String member, Throwable cause) {
        throw new AssertionError(member, cause);
    }
}
