package shovelwatch.ingest.mqtt;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Require;
import shovelwatch.input.Text;

/** Where a broker is and how to log in to it. Its text form is the address alone, so it is safe to log. */
public final class MqttEndpoint {
    private final String host;
    private final int port;
    private final boolean tls;
    private final boolean version5;
    private final @Nullable String user;
    private final @Nullable String password;
    private final @Nullable SSLContext trust;

    private MqttEndpoint(
            String host,
            int port,
            boolean tls,
            boolean version5,
            @Nullable String user,
            @Nullable String password,
            @Nullable SSLContext trust) {
        this.host = host;
        this.port = port;
        this.tls = tls;
        this.version5 = version5;
        this.user = user;
        this.password = password;
        this.trust = trust;
    }

    /** Reads {@code mqtt://host:1883} or {@code mqtts://host:8883}; also {@code tcp://}, {@code ssl://} and a bare host. */
    public static MqttEndpoint of(String url) {
        if (url.contains("@")) {
            throw new BadInputException(
                    "the MQTT address must not hold a user or password, which would show in lists of processes. Give them with --mqtt-user and --mqtt-password-file.");
        }
        try {
            URI uri = new URI(url.contains("://") ? url : "mqtt://" + url);
            String scheme = String.valueOf(uri.getScheme()).toLowerCase(Locale.ROOT);
            boolean tls = Set.of("mqtts", "ssl", "tls").contains(scheme);
            // URI takes a container's name with an underscore for no host at all, so the authority is split here.
            Matcher address = Pattern.compile("([\\w.-]+|\\[[\\p{XDigit}:.]+])(?::(\\d{1,5}))?")
                    .matcher(String.valueOf(uri.getRawAuthority()));
            if (uri.getRawAuthority() == null
                    || !address.matches()
                    || !(tls || Set.of("mqtt", "tcp").contains(scheme))) {
                throw notAnAddress(url);
            }
            int port = address.group(2) == null ? (tls ? 8883 : 1883) : Integer.parseInt(address.group(2));
            Require.inRange("the MQTT port", port, 1, 65_535);
            return new MqttEndpoint(address.group(1), port, tls, false, null, null, null);
        } catch (URISyntaxException e) {
            throw notAnAddress(url);
        }
    }

    private static BadInputException notAnAddress(String url) {
        return new BadInputException(
                Text.quoted(url) + " is no MQTT address. Write mqtt://HOST:1883, or mqtts://HOST:8883 for TLS.");
    }

    public MqttEndpoint withLogin(String user, @Nullable String password) {
        return new MqttEndpoint(host, port, tls, version5, user, password, trust);
    }

    /** Whom to trust and which certificate to show, in place of the JVM's defaults. */
    public MqttEndpoint withTls(SSLContext context) {
        if (!tls) {
            throw new BadInputException(
                    "certificates are given, but " + this + " does not use TLS. Write mqtts:// in place of mqtt://.");
        }
        return new MqttEndpoint(host, port, true, version5, user, password, context);
    }

    /** Speaks MQTT 5 in place of 3.1.1. */
    public MqttEndpoint withVersion5() {
        return new MqttEndpoint(host, port, tls, true, user, password, trust);
    }

    public String host() {
        return host;
    }

    public int port() {
        return port;
    }

    public String url() {
        return (tls ? "mqtts://" : "mqtt://") + host + ":" + port;
    }

    @Override
    public String toString() {
        return url();
    }

    boolean isTls() {
        return tls;
    }

    boolean isVersion5() {
        return version5;
    }

    @Nullable
    String user() {
        return user;
    }

    @Nullable
    String password() {
        return password;
    }

    @Nullable
    SSLContext trust() {
        return trust;
    }
}
