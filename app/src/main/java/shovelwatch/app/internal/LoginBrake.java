package shovelwatch.app.internal;

import java.time.Clock;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Spaces out the logins of an address that keeps failing. A right login waits its turn like a wrong one, or a guesser
 * would need only to hang up on slow answers. Nobody is locked out by name, and a user who has already logged in from an
 * address is never held there, so a wall screen with an old token cannot slow the desk beside it. It is thread-safe.
 */
public final class LoginBrake {
    private static final int FREE_FAILURES = 3;
    private static final long FIRST_SPACING_MILLIS = 250;
    private static final int DOUBLINGS = 3;
    private static final long FORGOTTEN_AFTER_MILLIS = 600_000;
    private static final int MOST_ADDRESSES = 10_000;

    /** Less than the page and MQTT clients wait for an answer. */
    public static final Duration LONGEST_WAIT = Duration.ofSeconds(6);

    private final Clock clock;
    private final Map<String, Source> sources = new LinkedHashMap<>(16, 0.75f, true);

    private static final class Source {
        final Set<String> users = new HashSet<>();
        int failures;
        long nextTurn;
    }

    public LoginBrake(Clock clock) {
        this.clock = clock;
    }

    /**
     * How long to hold the answer to a login. Null if too many are waiting: it must then be turned away without saying
     * whether it was right.
     *
     * @param user whom the credentials proved; null if they were wrong
     */
    public synchronized @Nullable Duration hold(String address, @Nullable String user) {
        Source source = sources.computeIfAbsent(address, unused -> new Source());
        if (sources.size() > MOST_ADDRESSES) {
            sources.remove(sources.keySet().iterator().next());
        }
        if (user != null && source.users.contains(user)) {
            return Duration.ZERO;
        }
        long now = clock.millis();
        // No turn is ever given this far ahead, so there the clock has been set back.
        if (now > source.nextTurn + FORGOTTEN_AFTER_MILLIS || source.nextTurn > now + 2 * LONGEST_WAIT.toMillis()) {
            source.failures = 0;
            source.nextTurn = now;
        }
        long wait = Math.max(0, source.nextTurn - now);
        if (wait > LONGEST_WAIT.toMillis()) {
            return null;
        }
        if (user != null) {
            source.users.add(user);
        } else {
            source.failures = Math.min(source.failures + 1, FREE_FAILURES + DOUBLINGS);
            int doublings = source.failures - FREE_FAILURES;
            source.nextTurn = now + wait + (doublings < 0 ? 0 : FIRST_SPACING_MILLIS << doublings);
        }
        return Duration.ofMillis(wait);
    }
}
