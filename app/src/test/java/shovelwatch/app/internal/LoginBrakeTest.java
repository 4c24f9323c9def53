package shovelwatch.app.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class LoginBrakeTest {
    private Instant now = Instant.parse("2026-03-01T08:00:00Z");
    private final LoginBrake brake = new LoginBrake(((InstantSource) () -> now).withZone(ZoneOffset.UTC));

    private void failUntilTurnedAway() {
        for (int i = 0; i < 20; i++) {
            brake.hold("a", null);
        }
    }

    @Test
    void threeSlipsAreFreeAndThenTheWaitDoublesUpToTwoSeconds() {
        List<Long> waits = new ArrayList<>();
        for (int i = 0; i < 8; i++) {
            Duration wait = brake.hold("a", null);
            waits.add(wait.toMillis());
            now = now.plus(wait);
        }
        assertThat(waits).containsExactly(0L, 0L, 0L, 250L, 500L, 1000L, 2000L, 2000L);
        assertThat(brake.hold("a", "desk")).hasSeconds(2);
    }

    @Test
    void notWaitingForAnswersGetsNoMoreVerdicts() {
        int verdicts = 0;
        for (int i = 0; i < 60_000; i++) {
            verdicts += brake.hold("a", null) == null ? 0 : 1;
            now = now.plusMillis(10);
        }
        assertThat(verdicts).as("in ten minutes").isBetween(300, 310);
    }

    @Test
    void otherAddressesAndUsersWhoWereThereBeforeAreNotHeld() {
        brake.hold("a", "desk");
        failUntilTurnedAway();
        assertThat(brake.hold("a", "planner")).isNull();
        assertThat(brake.hold("a", "desk")).isZero();
        assertThat(brake.hold("b", "planner")).isZero();
        assertThat(brake.hold("a", null)).as("a success wipes no failures").isNull();
    }

    @Test
    void failuresAreForgottenInTimeAndAClockSetBackLocksNobodyOut() {
        for (Duration step : List.of(Duration.ofMinutes(11), Duration.ofHours(-1))) {
            failUntilTurnedAway();
            now = now.plus(step);
            assertThat(brake.hold("a", null)).isZero();
            assertThat(brake.hold("a", null)).isZero();
        }
    }
}
