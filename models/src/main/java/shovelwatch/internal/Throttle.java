package shovelwatch.internal;

import java.time.Clock;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Lets one of a run of like log lines through in each period, and counts the rest. It is thread-safe.
 *
 * <pre>{@code throttle.pass(shovel, more -> LOG.warn("{} cannot be assessed{}", shovel, more));}</pre>
 */
public final class Throttle {
    /** Keys may come from users' messages, so only the most recent are remembered. */
    private static final int MOST_KEYS = 1000;

    private final Clock clock;
    private final long periodMillis;
    private final Map<Object, Run> runs = new LinkedHashMap<>(16, 0.75f, true);

    public Throttle(Clock clock, Duration period) {
        this.clock = clock;
        periodMillis = period.toMillis();
    }

    /**
     * Calls {@code line} unless it was called for this key within the period. It gets the words to end with: nothing,
     * or " (and 12 more since the last such line)".
     */
    public void pass(Object key, Consumer<String> line) {
        long heldBack = admit(key);
        if (heldBack >= 0) {
            line.accept(heldBack == 0 ? "" : " (and " + heldBack + " more since the last such line)");
        }
    }

    /** How many were held back before this one, or -1 if this one is held back too. */
    private synchronized long admit(Object key) {
        long now = clock.millis();
        Run run = runs.get(key);
        // A clock that was set back must not silence the log until it has caught up.
        if (run != null && now >= run.began && now - run.began < periodMillis) {
            run.heldBack++;
            return -1;
        }
        runs.put(key, new Run(now));
        if (runs.size() > MOST_KEYS) {
            runs.remove(runs.keySet().iterator().next());
        }
        return run == null ? 0 : run.heldBack;
    }

    private static final class Run {
        final long began;
        long heldBack;

        Run(long began) {
            this.began = began;
        }
    }
}
