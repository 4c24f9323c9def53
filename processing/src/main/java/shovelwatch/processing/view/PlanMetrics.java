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
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import shovelwatch.health.ShovelHealth;
import shovelwatch.input.Ids;
import shovelwatch.planning.Plan;
import shovelwatch.planning.Reliability;
import shovelwatch.planning.Scorecard;
import shovelwatch.processing.topic.ShovelStatus;

/** The plan, reliability and forecast scores as {@code shovelwatch_*} series. */
public final class PlanMetrics {
    /** A plan moves by the day, so it is not searched anew for each assessment. */
    private static final Duration REFRESHED_AFTER = Duration.ofSeconds(5);

    private static final double HOUR = 3600;
    private static final double DAY = 24 * HOUR;

    private final FleetView view;
    private final MeterRegistry registry;
    private final Map<String, SeriesGroup> groups = new HashMap<>();
    private long refreshedAt;
    private long decided;

    private PlanMetrics(FleetView view, MeterRegistry registry) {
        this.view = view;
        this.registry = registry;
    }

    /** Keeps {@code registry} in step with {@code view}. */
    public static void bind(FleetView view, MeterRegistry registry) {
        view.onSettled(new PlanMetrics(view, registry)::update);
    }

    /** As {@link #bind(FleetView, MeterRegistry)}, but on one thread of {@code executor}, so that no figure waits for a plan. */
    public static void bind(FleetView view, MeterRegistry registry, Executor executor) {
        PlanMetrics metrics = new PlanMetrics(view, registry);
        AtomicBoolean busy = new AtomicBoolean();
        view.onSettled(() -> {
            if (!busy.getAndSet(true)) {
                executor.execute(() -> {
                    try {
                        view.survive("export the plan", metrics::update);
                    } finally {
                        busy.set(false);
                    }
                });
            }
        });
    }

    private void update() {
        List<ShovelStatus> statuses = view.statuses();
        long now = registry.config().clock().monotonicTime();
        if (statuses.size() == groups.size()
                && decided == view.plan().decided()
                && now - refreshedAt < REFRESHED_AFTER.toNanos()) {
            return;
        }
        refreshedAt = now;
        decided = view.plan().decided();
        Plan plan = view.plan().get();
        ZoneId zone = view.fleet().zone();
        Set<String> gone = new HashSet<>(groups.keySet());
        for (ShovelStatus status : statuses) {
            ShovelHealth health = status.health();
            gone.remove(health.id());
            SeriesGroup out = groups.computeIfAbsent(health.id(), unused -> new SeriesGroup(registry));
            Tags shovel = Tags.of("shovel", health.id());
            Plan own = plan.only(health.id());
            Reliability reliability = view.plan().reliability(status);
            out.replace(() -> {
                plan(own, zone, shovel, out);
                reliability(reliability, shovel, out);
                score(Scorecard.of(List.of(health)), shovel, out);
            });
        }
        gone.forEach(id -> requireNonNull(groups.remove(id)).replace(() -> {}));
    }

    private static void plan(Plan plan, ZoneId zone, Tags shovel, SeriesGroup out) {
        Set<String> told = new HashSet<>();
        for (Plan.Job job : plan.jobs()) {
            Tags tags = shovel.and("component", job.component());
            if (told.add(job.component() + " " + job.action())) {
                out.time(
                        "plan_job_timestamp_seconds",
                        "The start of the day of a part's next job of each kind.",
                        tags.and("action", Ids.of(job.action())),
                        start(job.date(), zone));
            }
            if (told.add(job.component())) {
                nextJob(job, zone, tags, out);
            }
        }
        for (Plan.Order order : plan.orders()) {
            out.time(
                    "plan_order_timestamp_seconds",
                    "The start of the last day to order the spare.",
                    shovel.and("component", order.component()),
                    start(order.orderBy(), zone));
        }
        out.gauge("plan_warnings", "What the plan warns of, such as a spare that comes too late.", shovel, (double)
                plan.warnings().size());
        Plan.Money money = plan.money();
        out.gauge(
                "plan_cash_cost",
                "The parts and downtime of a shovel's jobs, in the fleet's currency.",
                shovel,
                money == null ? null : money.cash());
    }

    private static void nextJob(Plan.Job job, ZoneId zone, Tags tags, SeriesGroup out) {
        Integer days = job.dueInDays();
        out.gauge(
                "plan_job_info", "What the plan does next with a part.", tags.and("action", Ids.of(job.action())), 1.0);
        out.time(
                "plan_stop_timestamp_seconds",
                "The start of the day of the part's next job.",
                tags,
                start(job.date(), zone));
        out.gauge(
                "plan_due_seconds",
                "Calendar time from the shovel's newest reading to the part's stop.",
                tags,
                days == null ? null : days * DAY);
        out.gauge(
                "plan_failure_risk_ratio", "The chance that the part fails before its stop.", tags, job.failureRisk());
        out.gauge("plan_expected_cost", "The job's expected cost, in the fleet's currency.", tags, job.expectedCost());
        out.gauge(
                "plan_saving",
                "The job's expected saving against running to failure, in the fleet's currency.",
                tags,
                job.saving());
    }

    private static void reliability(Reliability figures, Tags shovel, SeriesGroup out) {
        out.gauge("shovel_breakdowns", "Standstills that recorded failures and work orders show.", shovel, (double)
                figures.breakdowns());
        out.gauge("shovel_mtbf_seconds", "Operating time for each breakdown.", shovel, seconds(figures.mtbfHours()));
        out.gauge("shovel_mttr_seconds", "The mean length of a breakdown.", shovel, seconds(figures.mttrHours()));
        out.gauge(
                "shovel_availability_ratio",
                "Operating time over operating and breakdown time.",
                shovel,
                figures.availability());
        out.gauge(
                "shovel_survival_left_out",
                "Parts with an alarm whose cause the shovel's chance of no stop does not count.",
                shovel,
                (double) figures.leftOut().size());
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
