package io.perilune.common;

/** The fixed limits on a request. docs/service.md lists them, with those that depend on the heap. */
public final class Limits {

    /** One message or JSON body sent to the gateway. It is gRPC's usual limit; files beyond it are uploaded. */
    public static final int MESSAGE_BYTES = 4 << 20;

    /** One file, and all the files of one request. */
    public static final int FILE_BYTES = 256 << 20;

    /** A message between services, which carries its files. Also in microprofile-config.properties. */
    public static final int INNER_MESSAGE_BYTES = 272 << 20;

    /** The instants, or other elements of a list, in one request. */
    public static final int LIST_ELEMENTS = 100_000;

    /** The objects that one request is parsed into. An empty one is two bytes on the wire, and a hundred in memory. */
    public static final int OBJECTS = 400_000;

    /** How deep they may lie in each other. No contract comes near it. */
    public static final int DEPTH = 40;

    /** The parameters that are estimated together. */
    public static final int PARAMETERS = 2000;

    /** The calls that one process answers at once. */
    public static final int CALLS = 512;

    private Limits() {}

    public static void requireParameters(int count, String field) {
        if (count > PARAMETERS) {
            throw new InvalidInputException(
                    field, count + " parameters are asked for, and " + PARAMETERS + " are allowed");
        }
    }
}
