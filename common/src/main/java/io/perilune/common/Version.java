package io.perilune.common;

import io.perilune.common.text.TextFile;

/** The version of Perilune, which the build writes into a resource. */
public final class Version {

    public static final String NUMBER =
            TextFile.resource(Version.class, "version.txt").getFirst().text();

    /** A checksum of the source that this was built from. Unlike the number, it changes whenever a result could. */
    public static final String BUILD =
            TextFile.resource(Version.class, "build.txt").getFirst().text().substring(0, 12);

    /** Both, as in {@code 0.1.0 (build 3fa2c81d90b7)}. */
    public static final String FULL = NUMBER + " (build " + BUILD + ")";

    private Version() {}
}
