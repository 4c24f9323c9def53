package shovelwatch.app.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static shovelwatch.app.field.Machine.HANDLE;
import static shovelwatch.app.field.Machine.HOUR;
import static shovelwatch.app.field.Machine.METER;
import static shovelwatch.app.field.Machine.PLAY;
import static shovelwatch.app.field.Machine.TRUNNION;
import static shovelwatch.app.field.Machine.strain;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import shovelwatch.health.SensorHealth.Status;
import shovelwatch.health.Severity;

/** Simulated gateways that send a value only when it changes, and helper sensors that go quiet. */
class SentOnChangeTest {
    private static final double USUAL = 6200 / 8760.0;

    private final Machine flagged = new Machine(PLAY + ", running: {kind: running}", TRUNNION);
    private final Machine tracks = new Machine("model: ph-4100xpc");

    private void playComesHourly(double fromHour, double toHour) {
        flagged.poll("play", fromHour * HOUR, toHour * HOUR, HOUR, t -> 0.5 + 0.005 * Math.sin(t));
    }

    private void assertAge(double hours) {
        assertThat(flagged.part("trunnion").ageHours()).isCloseTo(hours, within(0.01));
    }

    @Test
    void aParkedShovelDoesNotAge() {
        flagged.read("running", 0, 1).read("running", 100 * HOUR, 0).read("running", 580 * HOUR, 1);
        playComesHourly(0, 680);
        assertAge(200);
        assertThat(flagged.faults()).isEmpty();
    }

    @Test
    void aFlagStaysOnAndIsNotSilentWhileItsShovelIsHeardFrom() {
        flagged.read("running", 0, 1);
        playComesHourly(0, 240);
        assertAge(240);
        assertThat(flagged.faults()).isEmpty();
        assertThat(flagged.sensor("running").status()).isEqualTo(Status.OK);
    }

    @Test
    void aFlagIsUnknownWhileItsShovelIsNotHeardFrom() {
        flagged.read("running", 0, 1).read("running", 110 * HOUR, 0);
        playComesHourly(0, 10);
        playComesHourly(100, 110);
        assertAge(20 + 90 * USUAL);
    }

    @Test
    void aBadSampleEndsAHeldValue() {
        flagged.read("running", 0, 1).read("running", 2.5 * HOUR, Double.NaN).read("running", 14.5 * HOUR, 1);
        playComesHourly(0, 20);
        assertAge(8 + 12 * USUAL);
    }

    @Test
    void aFlagThatWasPolledAndStopsIsSilent() {
        flagged.poll("running", 0, HOUR, 60, t -> 1);
        playComesHourly(0, 6);
        flagged.hasFault("running", "no new reading");
    }

    @Test
    void anySensorCanBeDeclaredToSendOnChange() {
        Machine machine = new Machine(METER + ", play: {kind: displacement, unit: mm, on_change: true}", TRUNNION)
                .read("play", 0, 0.5)
                .poll("hours", 0, 30 * HOUR, HOUR, t -> t / HOUR);
        assertThat(machine.faults()).isEmpty();
    }

    @Test
    void aMeterNeedSendNothingWhileTheMachineStands() {
        Machine machine = new Machine(METER + ", " + strain(1, ""), HANDLE)
                .poll("hours", 0, HOUR, 360, t -> t / HOUR).stream(
                        "strain", 0, 9 * HOUR, 1, 60, t -> t < HOUR ? Machine.digging(t) : Math.sin(t));
        assertThat(machine.faults()).isEmpty();
        assertThat(machine.part("handle").ageHours()).isCloseTo(1, within(0.05));

        machine.stream("strain", 9 * HOUR, 12 * HOUR, 1, 60, Machine::digging).hasFault("hours", "no new reading");
        assertThat(machine.part("handle").ageHours()).isCloseTo(4, within(0.05));
    }

    private void rollersBear(double from, double to) {
        tracks.stream("roller-load", from, to, 20, 10, t -> 825 + 64.3 * Math.sin(t / 5));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aTiltSentOnceStaysCriticalEvenAfterABadSample(boolean thenBad) {
        tracks.read("pitch", 0, 16).read("roll", 0, 5);
        if (thenBad) {
            tracks.read("pitch", 60, Double.NaN);
        }
        rollersBear(0, 25 * 60);
        assertThat((double) tracks.restart().part("tracks").details().get("safety_factor"))
                .isCloseTo(0.93, within(0.01));
        assertThat(tracks.alarms())
                .anyMatch(alarm -> alarm.rule().equals("shoe-safety") && alarm.severity() == Severity.CRITICAL);
    }

    @Test
    void aTiltHoldsTheValueThatItEndedOn() {
        tracks.read("pitch", 0, 16).read("roll", 0, 1).read("pitch", 30, 2);
        rollersBear(0, 25 * 60);
        assertThat(tracks.rules()).doesNotContain("shoe-safety");
        assertThat(tracks.part("tracks").details())
                .containsEntry("pitch_deg", 2.0)
                .containsKey("safety_factor");
    }

    @Test
    void anUnknownTiltGivesNoGoodSafetyFactor() {
        tracks.read("roll", 0, 1);
        rollersBear(0, 60);
        assertThat(tracks.part("tracks").details())
                .doesNotContainKey("safety_factor")
                .containsKey("unknown_tilt");
    }

    @ParameterizedTest
    @ValueSource(doubles = {25, 298.15})
    void anOverloadDoesNotWaitForAThermometerThatIsQuietOrInKelvins(double temperature) {
        Machine machine = new Machine(
                        strain(100, ", temperature: {sensor: heat, ue_per_c: 1.5}")
                                + ", heat: {kind: temperature, unit: c, rate_hz: 0.1}",
                        HANDLE)
                .poll("heat", 0, 60, 10, t -> temperature).stream("strain", 0, 100, 100, 1, Machine::digging);
        assertThat(machine.rules()).doesNotContain("overload");

        machine.stream("strain", 100, 101, 100, 1, t -> SensorTimeTest.overload(t, 100.5));

        assertThat(machine.monitor.isUrgent()).isTrue();
        assertThat(machine.restart().rules()).contains("overload");
        assertThat(machine.faults().isEmpty()).isEqualTo(temperature < 100);
    }

    @Test
    void aShaftsOverloadDoesNotWaitForItsAngle() {
        Machine machine = new Machine("model: srs-470")
                .stream("shaft-torque", 0, 10, 250, 1, t -> 3 + Math.sin(t) + 6 * Math.exp(-Math.pow(t - 5, 2)));
        assertThat(machine.rules()).contains("overload");
    }
}
