package io.perilune.common.owner;

/** An owner has no room to store more. Waiting does not help, so it is RESOURCE_EXHAUSTED over gRPC with no time to wait. */
public final class QuotaException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public QuotaException(String message) {
        super(message);
    }
}
