package shovelwatch.ingest.mqtt;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketAddress;
import java.security.NoSuchAlgorithmException;
import javax.net.SocketFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;

/** Opens the socket under a Paho client: without Nagle's delay, and with TLS where the endpoint asks for it. */
final class BrokerSockets extends SocketFactory {
    /** What Paho is told. It never resolves this, since the socket comes from here already connected. */
    static final String PAHO_ADDRESS = "tcp://127.0.0.1:1";

    private static final int CONNECT_TIMEOUT_MS = 10_000;

    private final MqttEndpoint endpoint;

    BrokerSockets(MqttEndpoint endpoint) {
        this.endpoint = endpoint;
    }

    @Override
    public Socket createSocket() {
        return new Socket() {
            private final Socket plain = new Socket();
            private volatile Socket open = plain;

            @Override
            public void connect(SocketAddress unused, int timeout) throws IOException {
                plain.setTcpNoDelay(true);
                plain.connect(new InetSocketAddress(endpoint.host(), endpoint.port()), CONNECT_TIMEOUT_MS);
                open = endpoint.isTls() ? secure(plain) : plain;
                // Paho counts on reads that time out, to notice that it has been stopped.
                open.setSoTimeout(1000);
            }

            @Override
            public void setSoTimeout(int timeout) {}

            @Override
            public InputStream getInputStream() throws IOException {
                return new InboundGuard(new BufferedInputStream(open.getInputStream(), 1 << 16), endpoint.isVersion5());
            }

            @Override
            public OutputStream getOutputStream() throws IOException {
                return open.getOutputStream();
            }

            @Override
            public synchronized void close() throws IOException {
                plain.close();
                super.close();
            }
        };
    }

    private Socket secure(Socket plain) throws IOException {
        SSLContext context = endpoint.trust();
        try {
            context = context == null ? SSLContext.getDefault() : context;
        } catch (NoSuchAlgorithmException e) {
            throw new IOException(e);
        }
        SSLSocket socket =
                (SSLSocket) context.getSocketFactory().createSocket(plain, endpoint.host(), endpoint.port(), true);
        SSLParameters parameters = socket.getSSLParameters();
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        socket.setSSLParameters(parameters);
        socket.setSoTimeout(CONNECT_TIMEOUT_MS);
        socket.startHandshake();
        return socket;
    }

    @Override
    public Socket createSocket(String host, int port) {
        throw new UnsupportedOperationException();
    }

    @Override
    public Socket createSocket(String host, int port, InetAddress local, int localPort) {
        throw new UnsupportedOperationException();
    }

    @Override
    public Socket createSocket(InetAddress host, int port) {
        throw new UnsupportedOperationException();
    }

    @Override
    public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort) {
        throw new UnsupportedOperationException();
    }
}
