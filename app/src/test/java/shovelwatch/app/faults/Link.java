package shovelwatch.app.faults;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A loopback relay in front of a server, which stands for a radio link that can be cut or made slow. */
final class Link implements AutoCloseable {
    enum Quality {
        GOOD,
        /** 2 kB every 150 ms each way, which is less than the load needs. */
        SLOW,
        /** Connections break, and new ones are dropped. */
        CUT
    }

    private final ServerSocket door = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final Set<Socket> open = ConcurrentHashMap.newKeySet();
    private final int target;
    private volatile Quality quality = Quality.GOOD;

    Link(int targetPort) throws IOException {
        target = targetPort;
        background(this::accept);
    }

    int port() {
        return door.getLocalPort();
    }

    String url() {
        return "mqtt://127.0.0.1:" + port();
    }

    void set(Quality now) {
        quality = now;
        if (now == Quality.CUT) {
            open.forEach(this::drop);
        }
    }

    private void accept() {
        while (!door.isClosed()) {
            Socket client = null;
            try {
                client = door.accept();
                relay(client);
            } catch (IOException serverIsDownOrLinkClosed) {
                drop(client);
            }
        }
    }

    private void relay(Socket client) throws IOException {
        if (quality == Quality.CUT) {
            throw new IOException("cut");
        }
        Socket server = new Socket(InetAddress.getLoopbackAddress(), target);
        open.addAll(List.of(client, server));
        background(() -> copy(client, server));
        background(() -> copy(server, client));
    }

    private void copy(Socket from, Socket to) {
        byte[] buffer = new byte[2048];
        try {
            to.setTcpNoDelay(true);
            for (int size; (size = from.getInputStream().read(buffer)) > 0; ) {
                Thread.sleep(quality == Quality.SLOW ? 150 : 0);
                to.getOutputStream().write(buffer, 0, size);
            }
        } catch (IOException | InterruptedException ended) {
            // Either end has gone, and the other follows.
        } finally {
            drop(from);
            drop(to);
        }
    }

    private void drop(Socket socket) {
        try (socket) {
            open.removeIf(known -> known.equals(socket));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void background(Runnable job) {
        Thread thread = new Thread(job, "link");
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void close() throws IOException {
        door.close();
        set(Quality.CUT);
    }
}
