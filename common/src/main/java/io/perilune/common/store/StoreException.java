package io.perilune.common.store;

import java.sql.SQLException;
import java.sql.SQLTransientException;
import java.util.regex.Pattern;

/** The database failed. */
public final class StoreException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    /** The classes of SQLSTATE for a lost connection, a deadlock, a lack of resources and a shutdown. */
    private static final Pattern PASSING = Pattern.compile("(08|40|53|57)...");

    private final boolean passing;

    StoreException(SQLException cause) {
        super("the database failed: " + cause.getMessage(), cause);
        passing = cause instanceof SQLTransientException
                || PASSING.matcher(String.valueOf(cause.getSQLState())).matches();
    }

    /** Whether the same work may succeed later. */
    public boolean isTransient() {
        return passing;
    }
}
