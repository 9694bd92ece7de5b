package io.perilune.common.owner;

import io.grpc.Context;

/**
 * Whom the work at hand is done for. It follows the work across threads and services, and the stores show it only what is its own.
 *
 * @param name of ASCII with no space, so that it can travel in a header
 * @param seesAll whether it also sees, and may delete, what others own, as an administrator does
 */
public record Owner(String name, boolean seesAll) {
    /** Has what was made with an unnamed key, with no authentication, or before there were owners. */
    public static final Owner SHARED = named("shared");

    private static final Context.Key<Owner> CURRENT = Context.keyWithDefault("perilune-owner", SHARED);

    public static Owner named(String name) {
        return new Owner(name, false);
    }

    public static Owner current() {
        return CURRENT.get();
    }

    public Context within(Context context) {
        return context.withValue(CURRENT, this);
    }

    public boolean isShared() {
        return name.equals(SHARED.name);
    }
}
