package shovelwatch.app.broker;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Where the embedded broker listens and whom it lets in, and the HiveMQ configuration that says so. */
public final class MqttListener {
    static final int USUAL_QUEUE = 1_000_000;

    private static final String KEY_STORE = "key.jks";

    final InetAddress address;
    final int port;
    final @Nullable Tls tls;
    final @Nullable MqttUsers users;
    private final int queue;

    record Tls(KeyStore identity, @Nullable KeyStore clientAuthorities, String password) {}

    MqttListener(InetAddress address, int port, @Nullable Tls tls, @Nullable MqttUsers users, int queue) {
        this.address = address;
        this.port = port;
        this.tls = tls;
        this.users = users;
        this.queue = queue;
    }

    static String secret() {
        byte[] bytes = new byte[24];
        new SecureRandom().nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }

    /** The address that gateways use. */
    public String url() {
        String host = address.getHostAddress();
        return (tls == null ? "mqtt://" : "mqtts://") + (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }

    /** Whether a plain connection to 127.0.0.1 reaches it. If not, this process's own clients get a port of their own. */
    boolean servesOwnClients() {
        return tls == null
                && (address.isAnyLocalAddress() || address.getHostAddress().equals("127.0.0.1"));
    }

    /** Writes HiveMQ's configuration into a folder that only this user can read. */
    void configure(Path conf, int ownPort) throws IOException {
        PosixFileAttributeView posix =
                Files.getFileAttributeView(Files.createDirectories(conf), PosixFileAttributeView.class);
        if (posix != null) {
            posix.setPermissions(PosixFilePermissions.fromString("rwx------"));
        }
        String where = at(address.getHostAddress(), port);
        String listeners = (tls == null
                        ? element("tcp-listener", where)
                        : element("tls-tcp-listener", where + element("tls", stores(conf, tls))))
                + (servesOwnClients() ? "" : element("tcp-listener", at("127.0.0.1", ownPort)));
        Files.writeString(conf.resolve("config.xml"), String.format(Locale.ROOT, """
                <?xml version="1.0" encoding="UTF-8"?>
                <hivemq>
                  <listeners>%s</listeners>
                  <mqtt>
                    <queued-messages><max-queue-size>%d</max-queue-size><strategy>discard</strategy></queued-messages>
                    <packets><max-packet-size>67108864</max-packet-size></packets>
                    <receive-maximum><server-receive-maximum>2000</server-receive-maximum></receive-maximum>
                  </mqtt>
                  <anonymous-usage-statistics><enabled>false</enabled></anonymous-usage-statistics>
                </hivemq>
                """, listeners, queue));
    }

    /** Removes the copy of the private key. */
    static void tidy(Path conf) throws IOException {
        Files.deleteIfExists(conf.resolve(KEY_STORE));
    }

    private static String stores(Path conf, Tls tls) throws IOException {
        KeyStore clients = tls.clientAuthorities;
        return element(
                        "keystore",
                        store(conf.resolve(KEY_STORE), tls.identity, tls.password)
                                + element("private-key-password", tls.password))
                + (clients == null
                        ? ""
                        : element("truststore", store(conf.resolve("clients.jks"), clients, tls.password)))
                + element("protocols", element("protocol", "TLSv1.3") + element("protocol", "TLSv1.2"))
                + element("client-authentication-mode", clients == null ? "NONE" : "OPTIONAL");
    }

    private static String store(Path file, KeyStore store, String password) throws IOException {
        try (OutputStream out = Files.newOutputStream(file)) {
            store.store(out, password.toCharArray());
        } catch (GeneralSecurityException e) {
            throw new IOException("cannot write " + file + ": " + e.getMessage(), e);
        }
        return element(
                        "path",
                        file.toAbsolutePath().toString().replace("&", "&amp;").replace("<", "&lt;"))
                + element("password", password);
    }

    private static String at(String host, int port) {
        return element("port", String.valueOf(port)) + element("bind-address", host);
    }

    private static String element(String name, String content) {
        return "<" + name + ">" + content + "</" + name + ">";
    }
}
