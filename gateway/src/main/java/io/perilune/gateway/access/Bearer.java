package io.perilune.gateway.access;

import io.grpc.Context;
import io.perilune.common.owner.Owner;

/**
 * Who makes a call.
 *
 * @param credential tells one key or token from another in the audit log, without giving it away. It is empty if none is asked for.
 */
public record Bearer(String name, Role role, String credential) {
    /** On a server without authentication, and in a command. */
    public static final Bearer ANYONE = new Bearer(Owner.SHARED.name(), Role.WRITER, "");

    private static final Context.Key<Bearer> CURRENT = Context.keyWithDefault("perilune-bearer", ANYONE);

    public static Bearer current() {
        return CURRENT.get();
    }

    public Owner owner() {
        return new Owner(name, role == Role.ADMIN);
    }

    public Context within(Context context) {
        return owner().within(context.withValue(CURRENT, this));
    }
}
