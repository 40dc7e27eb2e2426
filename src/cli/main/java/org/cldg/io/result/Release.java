package org.cldg.io.result;

/** Which cldg this is. */
public final class Release {
    private Release() {}

    /** Returns the version in the jar's manifest, or "development" where the classes are not in a jar. */
    public static String version() {
        String version = Release.class.getPackage().getImplementationVersion();
        return version == null ? "development" : version;
    }
}
