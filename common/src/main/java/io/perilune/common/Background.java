package io.perilune.common;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import io.grpc.Context;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.invoke.MethodHandleProxies;
import java.util.function.IntUnaryOperator;

/**
 * Marks the work of a queued fit, for which no call waits. The mark follows the work across threads and services. Its threads yield the processor
 * to those that answer questions, and lose nothing while there are none.
 */
public final class Background {
    /** Linux gives such a thread about a ninth of the share of an ordinary one. */
    private static final int NICENESS = 10;

    private static final Context.Key<Boolean> MARK = Context.keyWithDefault("perilune-background", false);

    /** A thread takes its niceness from the one that started it. */
    private static final ThreadLocal<Boolean> YIELDS = new InheritableThreadLocal<>();

    private Background() {}

    public static Context within(Context context) {
        return context.withValue(MARK, true);
    }

    public static boolean marks(Context context) {
        return MARK.get(context);
    }

    /** Makes this thread yield, and those that it starts. That cannot be undone. Only Linux keeps a niceness for each thread, so elsewhere it does nothing. */
    public static void yieldFromNowOn() {
        if (YIELDS.get() == null && "Linux".equals(System.getProperty("os.name"))) {
            YIELDS.set(true);
            // If the system refuses, the thread only keeps its share.
            var _ = Libc.NICE.applyAsInt(NICENESS);
        }
    }

    /** Java's own priorities do nothing on Linux, unless it is started with an option that is meant for root. */
    private static final class Libc {
        static final IntUnaryOperator NICE = MethodHandleProxies.asInterfaceInstance(
                IntUnaryOperator.class,
                Linker.nativeLinker()
                        .downcallHandle(
                                Linker.nativeLinker().defaultLookup().findOrThrow("nice"),
                                FunctionDescriptor.of(JAVA_INT, JAVA_INT)));
    }
}
