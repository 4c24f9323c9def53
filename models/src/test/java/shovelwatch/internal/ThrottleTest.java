package shovelwatch.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import shovelwatch.testing.SetClock;

class ThrottleTest {
    private final SetClock clock = new SetClock(Instant.parse("2026-03-01T08:00:00Z"));
    private final Throttle throttle = new Throttle(clock, Duration.ofMinutes(1));
    private final List<String> log = new ArrayList<>();

    private void say(String line) {
        throttle.pass(line, more -> log.add(line + more));
    }

    @Test
    void repeatsAreCountedAndToldWithTheNextLineOfTheirKind() {
        say("full");
        say("full");
        say("late");
        say("full");
        clock.advance(Duration.ofMinutes(1));
        say("full");
        say("late");
        assertThat(log).containsExactly("full", "late", "full (and 2 more since the last such line)", "late");
    }

    @Test
    void aClockThatIsSetBackDoesNotSilenceTheLog() {
        say("full");
        clock.advance(Duration.ofHours(-1));
        say("full");
        assertThat(log).containsExactly("full", "full");
    }
}
