package io.perilune.common;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Passes TCP connections on to a server of the test's own, and cuts them when it is told to. */
public final class CuttingProxy implements AutoCloseable {
    private final ServerSocket listener = new ServerSocket(0, 100, InetAddress.getLoopbackAddress());
    private final Set<Socket> open = ConcurrentHashMap.newKeySet();

    public CuttingProxy(String host, int port) throws IOException {
        Thread.startVirtualThread(() -> {
            while (!listener.isClosed()) {
                accept(host, port);
            }
        });
    }

    public int port() {
        return listener.getLocalPort();
    }

    /** New connections are still taken. */
    public void cut() {
        open.forEach(this::reset);
    }

    @Override
    public void close() throws IOException {
        listener.close();
        cut();
    }

    private void accept(String host, int port) {
        Socket far = new Socket();
        Socket near = far;
        try {
            near = listener.accept();
            far.connect(new InetSocketAddress(host, port));
            pass(near, far);
            pass(far, near);
        } catch (IOException e) {
            reset(near);
            reset(far);
        }
    }

    private void pass(Socket from, Socket to) throws IOException {
        open.add(from);
        from.setTcpNoDelay(true);
        Thread.startVirtualThread(() -> {
            try {
                from.getInputStream().transferTo(to.getOutputStream());
                to.shutdownOutput();
            } catch (IOException e) {
                reset(from);
                reset(to);
            }
        });
    }

    private void reset(Socket socket) {
        open.remove(socket);
        try (socket) {
            socket.setSoLinger(true, 0);
        } catch (IOException closedAlready) {
            // That is all that was wanted.
        }
    }
}
