package shovelwatch.app.internal;

import java.time.Clock;
import java.time.Duration;
import org.slf4j.Logger;
import shovelwatch.internal.Throttle;

/** Logs each distinct refusal once a minute. Clients choose what is distinct, so the lines of a minute are bounded too. */
public final class RefusalLog {
    private static final int LINES_A_MINUTE = 20;

    private final Logger log;
    private final String server;
    private final Throttle repeats;
    private final Throttle places;
    private int place;

    /** {@code server} opens each line, as in "The MQTT broker". */
    public RefusalLog(Logger log, String server, Clock clock) {
        this.log = log;
        this.server = server;
        repeats = new Throttle(clock, Duration.ofMinutes(1));
        places = new Throttle(clock, Duration.ofMinutes(1));
    }

    public synchronized void refused(String what) {
        repeats.pass(what, more -> {
            place = (place + 1) % LINES_A_MINUTE;
            places.pass(place, others -> log.warn("{} refused {}{}.", server, what, more));
        });
    }
}
