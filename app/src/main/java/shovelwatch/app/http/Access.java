package shovelwatch.app.http;

import io.javalin.http.Context;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Clock;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import shovelwatch.input.Text;

/** Decides, before any route, whether a request may read or act. */
public final class Access {
    private static final String USER = "user";
    private static final Set<String> OPEN = Set.of("/healthz", "/readyz");
    private static final Set<String> READING = Set.of("GET", "HEAD");
    private static final Pattern LOOPBACK = Pattern.compile("(?i)(localhost|127(\\.\\d{1,3}){3}|\\[[0:]+1])(:\\d+)?");

    private final @Nullable Logins logins;
    private final boolean anyHostName;

    Access(@Nullable Users users, boolean anyHostName) {
        logins = users == null ? null : new Logins(users, Clock.systemUTC());
        this.anyHostName = anyHostName;
    }

    void export(MeterRegistry meters) {
        if (logins != null) {
            logins.export(meters);
        }
    }

    void check(Context request) throws InterruptedException {
        if (OPEN.contains(request.path())) {
            return;
        }
        boolean acts = !READING.contains(request.req().getMethod());
        if (acts) {
            refuseAnotherSite(request);
        }
        if (logins == null) {
            // A site can point its own name at 127.0.0.1, and is then of the same origin as we are.
            String host = Objects.toString(request.header("Host"), "localhost");
            if (!anyHostName && !isLoopback(host)) {
                throw new Refusal(
                        403,
                        "With no users set up, this service answers only as localhost, and the Host header is "
                                + Text.quoted(host) + ". Give it --http-users or --allow-anonymous.");
            }
            return;
        }
        Users.User user = logins.require(request);
        if (acts && !user.mayAct()) {
            throw new Refusal(403, user.name() + " may read but not act.");
        }
        request.attribute(USER, user);
    }

    /** Who has proved to be asking; null where no users are set up. */
    static Users.@Nullable User user(Context request) {
        return request.attribute(USER);
    }

    /** The name for the journal: the user's, or where no users are set up, the one that the request gives. */
    static String actor(Context request, String claimed) {
        Users.User user = user(request);
        return user != null ? user.name() : claimed.isBlank() ? "anonymous" : claimed;
    }

    static boolean isLoopback(String host) {
        return LOOPBACK.matcher(host).matches();
    }

    /**
     * Browsers say where a request comes from, and a page cannot make them lie. Other clients say nothing. On plain HTTP
     * a browser sends only {@code Origin}, which must then be compared with the name that it asked for.
     */
    private void refuseAnotherSite(Context request) {
        String site = request.header("Sec-Fetch-Site");
        String origin = request.header("Origin");
        if (site != null) {
            if (!site.equals("same-origin") && !site.equals("none")) {
                throw new Refusal(
                        403, "Another site's page may not act here: Sec-Fetch-Site is " + Text.quoted(site) + ".");
            }
        } else if (origin != null && !isOwn(origin.replaceFirst("^https?://", ""), request)) {
            throw new Refusal(
                    403,
                    "Another site's page may not act here: the Origin header is " + Text.quoted(origin)
                            + ", but the Host header is " + Text.quoted(Objects.toString(request.header("Host"), ""))
                            + ". A proxy must pass the browser's Host on; in nginx: proxy_set_header Host $http_host;");
        }
    }

    /** With no users, a forwarded name would get round the rule that only loopback's names are answered. */
    private boolean isOwn(String origin, Context request) {
        return origin.equalsIgnoreCase(request.header("Host"))
                || ((logins != null || anyHostName) && origin.equalsIgnoreCase(request.header("X-Forwarded-Host")));
    }
}
