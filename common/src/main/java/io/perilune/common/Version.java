package io.perilune.common;

import io.perilune.common.text.TextFile;

/** The version of Perilune, which the build writes into a resource. */
public final class Version {

    public static final String NUMBER =
            TextFile.resource(Version.class, "version.txt").getFirst().text();

    private Version() {}
}
