package shovelwatch.app.broker;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import shovelwatch.input.Require;

/** Checks a port before a server is given it, so that a taken one costs a line and not a stack trace. */
public final class Ports {
    private Ports() {}

    /** Returns {@code port} if it is free, or for 0 any that is. {@code option} is the flag that chooses another. */
    public static int claim(InetAddress address, int port, String option) throws IOException {
        Require.inRange(option, port, 0, 65_535);
        try (ServerSocket socket = new ServerSocket(port, 1, address)) {
            return socket.getLocalPort();
        } catch (BindException e) {
            throw new IOException(
                    "Cannot listen on " + address.getHostAddress() + " port " + port + ": " + e.getMessage()
                            + ". Choose another port with " + option + ".",
                    e);
        }
    }

    /** The same on loopback. */
    public static int claim(int port, String option) throws IOException {
        return claim(InetAddress.getLoopbackAddress(), port, option);
    }
}
