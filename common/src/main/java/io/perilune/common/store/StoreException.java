package io.perilune.common.store;

import com.google.common.base.Throwables;
import java.sql.SQLException;
import java.sql.SQLTransientException;
import java.util.Set;
import java.util.regex.Pattern;
import org.h2.api.ErrorCode;
import org.h2.mvstore.DataUtils;
import org.h2.mvstore.MVStoreException;

/** The database failed. */
public final class StoreException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    /** The classes of SQLSTATE for a lost connection, a deadlock, a lack of resources and a shutdown. */
    private static final Pattern PASSING = Pattern.compile("(08|40|53|57)...");

    private final boolean passing;

    StoreException(SQLException cause) {
        super("the database failed: " + cause.getMessage(), cause);
        passing = cause instanceof SQLTransientException
                || closesH2(cause)
                || PASSING.matcher(String.valueOf(cause.getSQLState())).matches();
    }

    /** Whether H2 could not write its file, or has closed for that reason. */
    static boolean closesH2(SQLException failure) {
        return Throwables.getCausalChain(failure).stream()
                        .anyMatch(cause -> cause instanceof MVStoreException store
                                && Set.of(DataUtils.ERROR_WRITING_FAILED, DataUtils.ERROR_CLOSED)
                                        .contains(store.getErrorCode()))
                || Set.of(ErrorCode.DATABASE_IS_CLOSED, ErrorCode.DATABASE_CALLED_AT_SHUTDOWN)
                        .contains(failure.getErrorCode());
    }

    /** Whether the same work may succeed later. */
    public boolean isTransient() {
        return passing;
    }
}
