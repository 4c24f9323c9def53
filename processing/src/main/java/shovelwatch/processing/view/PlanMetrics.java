package shovelwatch.processing.view;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.Fleet;
import shovelwatch.health.ShovelHealth;
import shovelwatch.input.Ids;
import shovelwatch.planning.Plan;
import shovelwatch.planning.Reliability;
import shovelwatch.planning.Scorecard;
import shovelwatch.processing.topic.ShovelStatus;

/** The plan, reliability and forecast scores as {@code shovelwatch_*} series. */
public final class PlanMetrics {
    /** A plan moves by the day, so a shovel's is not searched anew for each of its assessments. */
    private static final Duration RENEWED_AFTER = Duration.ofSeconds(5);

    private static final double HOUR = 3600;
    private static final double DAY = 24 * HOUR;

    private final FleetView view;
    private final MeterRegistry registry;
    private final Map<String, SeriesGroup> groups = new HashMap<>();
    private final Map<String, Instant> planned = new HashMap<>();

    private PlanMetrics(FleetView view, MeterRegistry registry) {
        this.view = view;
        this.registry = registry;
    }

    /** Keeps {@code registry} in step with {@code view}. */
    public static void bind(FleetView view, MeterRegistry registry) {
        view.onSettled(new PlanMetrics(view, registry)::update);
    }

    private void update() {
        Fleet fleet = view.fleet();
        Set<String> gone = new HashSet<>(groups.keySet());
        for (ShovelStatus status : view.statuses()) {
            ShovelHealth health = status.health();
            gone.remove(health.id());
            Instant last = planned.get(health.id());
            if (last == null
                    || Duration.between(last, status.assessedAt()).abs().compareTo(RENEWED_AFTER) >= 0) {
                planned.put(health.id(), status.assessedAt());
                SeriesGroup out = groups.computeIfAbsent(health.id(), unused -> new SeriesGroup(registry));
                Tags shovel = Tags.of("shovel", health.id());
                out.replace(() -> {
                    plan(Plan.of(fleet, List.of(health)), fleet.zone(), shovel, out);
                    reliability(Reliability.of(health), shovel, out);
                    score(Scorecard.of(List.of(health)), shovel, out);
                });
            }
        }
        for (String id : gone) {
            requireNonNull(groups.remove(id)).replace(() -> {});
            planned.remove(id);
        }
    }

    private static void plan(Plan plan, ZoneId zone, Tags shovel, SeriesGroup out) {
        for (Plan.Job job : plan.jobs()) {
            Tags tags = shovel.and("component", job.component());
            Integer days = job.dueInDays();
            out.gauge(
                    "plan_job_info", "What the plan does with a part.", tags.and("action", Ids.of(job.action())), 1.0);
            out.time(
                    "plan_stop_timestamp_seconds",
                    "The start of the day on which the part is to be renewed.",
                    tags,
                    start(job.date(), zone));
            out.time(
                    "plan_order_timestamp_seconds",
                    "The start of the last day to order the spare.",
                    tags,
                    start(job.orderBy(), zone));
            out.gauge(
                    "plan_due_seconds",
                    "Calendar time from the shovel's newest reading to the part's stop.",
                    tags,
                    days == null ? null : days * DAY);
            out.gauge(
                    "plan_failure_risk_ratio",
                    "The chance that the part fails before its stop.",
                    tags,
                    job.failureRisk());
            out.gauge(
                    "plan_expected_cost",
                    "The job's expected cost, in the fleet's currency.",
                    tags,
                    job.expectedCost());
            out.gauge(
                    "plan_saving",
                    "The job's expected saving against running to failure, in the fleet's currency.",
                    tags,
                    job.saving());
        }
    }

    private static void reliability(Reliability figures, Tags shovel, SeriesGroup out) {
        out.gauge("shovel_breakdowns", "Standstills that recorded failures caused.", shovel, (double)
                figures.breakdowns());
        out.gauge("shovel_mtbf_seconds", "Operating time for each breakdown.", shovel, seconds(figures.mtbfHours()));
        out.gauge("shovel_mttr_seconds", "The mean length of a breakdown.", shovel, seconds(figures.mttrHours()));
        out.gauge(
                "shovel_availability_ratio",
                "Operating time over operating and breakdown time.",
                shovel,
                figures.availability());
        chance(figures.nextWeek(), shovel.and("period", "week"), out);
        chance(figures.nextMonth(), shovel.and("period", "month"), out);
    }

    private static void chance(Reliability.@Nullable Chance chance, Tags tags, SeriesGroup out) {
        out.gauge(
                "shovel_survival_ratio",
                "The chance that no watched part stops the shovel in the period to come.",
                tags,
                chance == null ? null : chance.withoutStop());
    }

    private static void score(Scorecard score, Tags shovel, SeriesGroup out) {
        Double error = score.errorPercent();
        out.gauge(
                "forecasts_scored",
                "Earlier forecasts of parts that have since failed or reached their limit.",
                shovel,
                (double) score.forecasts());
        out.gauge(
                "forecast_error_ratio",
                "The scored forecasts' mean error, as a share of the true life.",
                shovel,
                error == null ? null : error / 100);
        out.gauge(
                "forecast_coverage_ratio",
                "The share of scored forecasts whose P10 to P90 held the true life.",
                shovel,
                score.coverage());
    }

    private static @Nullable Instant start(@Nullable LocalDate day, ZoneId zone) {
        return day == null ? null : day.atStartOfDay(zone).toInstant();
    }

    private static @Nullable Double seconds(@Nullable Double hours) {
        return hours == null ? null : hours * HOUR;
    }
}
