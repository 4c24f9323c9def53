package shovelwatch.app.http;

import io.javalin.http.Context;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decides, before any route, whether a request may read or act. */
public final class Access {
    private static final String USER = "user";
    private static final Set<String> OPEN = Set.of("/healthz", "/readyz");
    private static final Set<String> READING = Set.of("GET", "HEAD");
    private static final Pattern LOOPBACK = Pattern.compile("(?i)(localhost|127(\\.\\d{1,3}){3}|\\[[0:]+1])(:\\d+)?");

    private final @Nullable Users users;
    private final boolean anyHostName;

    Access(@Nullable Users users, boolean anyHostName) {
        this.users = users;
        this.anyHostName = anyHostName;
    }

    void check(Context request) {
        if (OPEN.contains(request.path())) {
            return;
        }
        boolean acts = !READING.contains(request.req().getMethod());
        if (acts && isFromAnotherSite(request)) {
            throw new Refusal(403, "Another site's page may not act here.");
        }
        if (users == null) {
            // A site can point its own name at 127.0.0.1, and is then of the same origin as we are.
            if (!anyHostName
                    && !LOOPBACK.matcher(Objects.toString(request.host(), "localhost"))
                            .matches()) {
                throw new Refusal(
                        403,
                        "With no users set up, this service answers only as localhost. Give it --http-users or --allow-anonymous.");
            }
            return;
        }
        Users.User user = users.identify(Objects.toString(request.header("Authorization"), ""));
        if (user == null) {
            request.header("WWW-Authenticate", "Basic realm=\"Shovelwatch\", charset=\"UTF-8\"");
            throw new Refusal(401, "Give your name and token, or the token as a bearer token.");
        }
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

    /** Browsers say where a request comes from, and a page cannot make them lie. Other clients say nothing. */
    private static boolean isFromAnotherSite(Context request) {
        String site = request.header("Sec-Fetch-Site");
        String origin = request.header("Origin");
        return site != null
                ? !site.equals("same-origin") && !site.equals("none")
                : origin != null && !origin.replaceFirst("^https?://", "").equalsIgnoreCase(request.host());
    }
}
