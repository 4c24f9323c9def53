package shovelwatch.processing.view;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import shovelwatch.input.Ids;
import shovelwatch.operations.Shift;
import shovelwatch.processing.internal.operations.OperationsView;

/** Each shovel's activity and running shift as series. Crews and shifts are never labels: one is personal, the other unbounded. */
public final class ShiftMetrics {
    private static final Duration PERIOD = Duration.ofSeconds(2);

    private final FleetView view;
    private final SeriesGroup out;
    private final Clock clock;
    private Instant dueAt = Instant.MIN;

    private ShiftMetrics(FleetView view, MeterRegistry registry, Clock clock) {
        this.view = view;
        this.clock = clock;
        out = new SeriesGroup(registry);
    }

    /** Keeps {@code registry} in step with {@code view}. */
    public static void bind(FleetView view, MeterRegistry registry, Clock clock) {
        view.onSettled(new ShiftMetrics(view, registry, clock)::update);
    }

    private void update() {
        Instant now = clock.instant();
        if (now.isBefore(dueAt) && now.plus(PERIOD).isAfter(dueAt)) {
            return;
        }
        dueAt = now.plus(PERIOD);
        OperationsView operations = view.operations();
        Map<String, Double> usual = operations.usualPassDamage();
        out.replace(() -> view.statuses().forEach(status -> {
            String id = status.health().id();
            Tags shovel = Tags.of("shovel", id);
            out.gauge(
                    "shovel_activity",
                    "1 for what the machine is doing: digging, running, idle, down or unknown.",
                    shovel.and("state", Ids.of(view.plan().activity(status, now).state())),
                    1.0);
            operations.recent(id).stream()
                    .flatMap(recent -> recent.shifts().stream())
                    .filter(shift -> !shift.start().isAfter(now) && shift.end().isAfter(now))
                    .forEach(shift -> export(shift, usual.get(id), now, shovel));
        }));
    }

    private void export(Shift shift, @Nullable Double usual, Instant now, Tags shovel) {
        out.gauge("shift_passes", "Dig passes in the running shift.", shovel, number(shift.passes()));
        out.gauge("shift_overloads", "Overloads in the running shift.", shovel, number(shift.overloads()));
        out.gauge("shift_working_seconds", "The running shift's time in passes.", shovel, shift.workingSeconds());
        out.gauge(
                "shift_waiting_seconds",
                "The running shift's measured time with no pass under way.",
                shovel,
                shift.waitingSeconds());
        out.gauge(
                "shift_unmeasured_seconds",
                "The running shift's time in which the sensor that shows its passes was missing or in doubt.",
                shovel,
                shift.unmeasuredSecondsAt(now));
        out.gauge(
                "shift_pass_severity_ratio",
                "The running shift's mean damage of a pass, over that of like parts in the last week.",
                shovel,
                shift.severity(usual));
        shift.damage()
                .forEach((part, damage) -> out.gauge(
                        "shift_damage_ratio",
                        "Fatigue damage done in the running shift.",
                        shovel.and("component", part),
                        damage));
    }

    private static @Nullable Double number(@Nullable Number count) {
        return count == null ? null : count.doubleValue();
    }
}
