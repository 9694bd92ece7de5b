package io.perilune.common;

import java.util.function.Supplier;

/**
 * Input that cannot be used. The message gives the place and the cause, and is shown to the user as
 * it is: as INVALID_ARGUMENT over gRPC, and with exit status 2 on the command line.
 */
public final class InvalidInputException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    private final String field;

    public InvalidInputException(String message) {
        this("", message);
    }

    /** An error in one field of a request, given by its path, as in {@code estimate[1].parameters[0]}. */
    public InvalidInputException(String field, String message) {
        super(message);
        this.field = field;
    }

    /** The path of the field at fault, or empty. The command line turns it into a line of the job file. */
    public String field() {
        return field;
    }

    /** Runs the work, and lays any bad input that names no field at the door of this one. */
    public static <T> T inField(String field, Supplier<T> work) {
        try {
            return work.get();
        } catch (InvalidInputException e) {
            throw e.field.isEmpty() ? new InvalidInputException(field, e.reason()) : e;
        }
    }

    /** The message, which is never null. */
    public String reason() {
        return String.valueOf(getMessage());
    }
}
