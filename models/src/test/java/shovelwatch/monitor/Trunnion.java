package shovelwatch.monitor;

import static shovelwatch.testing.Desk.T0;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import shovelwatch.health.ComponentHealth;
import shovelwatch.health.Finding;
import shovelwatch.maintenance.EventType;
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.testing.Desk;

/** A simulated trunnion on a desk: play that grows 0.362 mm per 1000 h from 0.2 mm, read with 0.02 mm of noise. */
final class Trunnion {
    static final double RATE = 0.362e-3;

    final Desk desk;
    private final Random random;

    Trunnion(long seed, Object... settings) {
        random = new Random(seed);
        desk = new Desk(
                Map.of("play", Fixtures.PLAY, "hours", Fixtures.METER),
                Map.of("trunnion", Desk.with(Fixtures.TRUNNION, settings)));
    }

    static long at(double hour) {
        return T0 + Math.round(hour * Micros.HOUR);
    }

    /** Hourly readings from one hour up to another, starting at a play, on a shovel that never stands. */
    Trunnion wears(int from, int to, double startMm) {
        return wears(from, to, startMm, RATE);
    }

    Trunnion wears(int from, int to, double startMm, double rate) {
        for (int hour = from; hour < to; hour++) {
            reads(hour, startMm + rate * (hour - from) + 0.02 * random.nextGaussian());
        }
        return this;
    }

    Trunnion reads(double hour, double mm) {
        desk.send("hours", SampleBlock.spot(at(hour), 41_000 + hour)).send("play", SampleBlock.spot(at(hour), mm));
        return this;
    }

    MaintenanceEvent record(EventType type, double hour) {
        return desk.record(type, "trunnion", at(hour));
    }

    /** Records an event with a reading taken by hand, and the hour meter at that time. */
    Trunnion record(EventType type, double hour, double mm) {
        desk.send("hours", SampleBlock.spot(at(hour), 41_000 + hour));
        desk.monitor()
                .record(MaintenanceEvent.of(
                        type, "trunnion", Micros.instant(at(hour)), Map.of(MaintenanceEvent.VALUE_MM, mm), "", ""));
        return this;
    }

    /** Corrects the probe's readings from one hour on, up to another or for good. */
    MaintenanceEvent correct(EventType type, double hour, @Nullable Double untilHour, Map<String, Double> values) {
        MaintenanceEvent event = MaintenanceEvent.correction(
                type,
                "play",
                Micros.instant(at(hour)),
                untilHour == null ? null : Micros.instant(at(untilHour)),
                values,
                "",
                "");
        desk.monitor().record(event);
        return event;
    }

    /** The alarms about the probe that the part's figures bring to light. */
    List<Finding> doubts() {
        return desk.findings().stream()
                .filter(finding ->
                        finding.component().equals("play") && finding.rule().startsWith("probe-"))
                .toList();
    }

    ComponentHealth health() {
        return desk.component("trunnion");
    }

    double p50() {
        return health().remainingHours().p50();
    }

    /** The alarms about the part, without those about its sensors. */
    List<String> rules() {
        return desk.findings().stream()
                .filter(finding -> finding.component().equals("trunnion"))
                .map(Finding::rule)
                .distinct()
                .toList();
    }
}
