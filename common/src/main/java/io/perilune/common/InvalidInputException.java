package io.perilune.common;

import java.util.function.Supplier;

/**
 * Input that cannot be used. The message gives the place and the cause, and is shown to the user as
 * it is: as INVALID_ARGUMENT over gRPC, and with exit status 2 on the command line.
 */
public final class InvalidInputException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    private final String field;
    private final boolean ambiguous;

    public InvalidInputException(String message) {
        this("", message);
    }

    /** An error in one field of a request, given by its path, as in {@code estimate[1].parameters[0]}. */
    public InvalidInputException(String field, String message) {
        this(field, message, false);
    }

    private InvalidInputException(String field, String message, boolean ambiguous) {
        super(message);
        this.field = field;
        this.ambiguous = ambiguous;
    }

    /** The same, for input that could mean two things. Its neighbours may have been misread, so it is never just left out. */
    public InvalidInputException asAmbiguous() {
        return new InvalidInputException(field, reason(), true);
    }

    public boolean isAmbiguous() {
        return ambiguous;
    }

    /** The same, with a place before its message unless it starts with that one. */
    public InvalidInputException at(String place) {
        return reason().startsWith(place + ": ")
                ? this
                : new InvalidInputException("", place + ": " + reason(), ambiguous);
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
            throw e.field.isEmpty() ? new InvalidInputException(field, e.reason(), e.ambiguous) : e;
        }
    }

    /** The message, which is never null. */
    public String reason() {
        return String.valueOf(getMessage());
    }
}
