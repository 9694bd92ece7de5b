package io.perilune.gateway.access;

import com.google.common.base.Ascii;
import io.grpc.Status;
import io.vertx.core.json.JsonObject;
import java.util.logging.Logger;

/** The audit log. Each entry is one line of JSON, in which a caller's text stays text. */
public final class Audit {
    private static final Logger LOG = Logger.getLogger("perilune.audit");
    private static final int LONGEST_TEXT = 200;

    private Audit() {}

    /** A call of someone who was let in. The id is that of the thing that it named or made, or empty. */
    public static void call(Bearer bearer, String call, String id, Status.Code outcome) {
        if (!bearer.credential().isEmpty()) {
            write(
                    new JsonObject()
                            .put("owner", bearer.name())
                            .put("role", bearer.role().word())
                            .put("credential", bearer.credential())
                            .put("id", shortened(id)),
                    call,
                    outcome);
        }
    }

    /** A call with a wrong credential. */
    public static void stranger(String address, String call) {
        write(new JsonObject().put("address", address), call, Status.Code.UNAUTHENTICATED);
    }

    private static void write(JsonObject entry, String call, Status.Code outcome) {
        LOG.info(entry.put("call", shortened(call))
                .put("outcome", outcome.name())
                .encode());
    }

    private static String shortened(String text) {
        return Ascii.truncate(text, LONGEST_TEXT, "...");
    }
}
