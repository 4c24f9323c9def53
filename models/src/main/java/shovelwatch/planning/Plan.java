package shovelwatch.planning;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.Fleet;
import shovelwatch.fleet.Shovel;
import shovelwatch.health.ShovelHealth;
import shovelwatch.reliability.Quantiles;

/**
 * What to renew when. Dates are days at the mine, counted from each shovel's newest reading.
 *
 * @param expectedCost summed over the jobs that have costs; null if none has
 * @param saving the same jobs' expected saving against running each to failure
 * @param stops earliest first
 * @param jobs one for each watched part, earliest first, then those without a date
 */
public record Plan(
        String currency,
        @Nullable Double expectedCost,
        @Nullable Double saving,
        List<Stop> stops,
        List<Job> jobs) {

    /** What is to be done with a part. */
    public enum Action {
        /** It is recorded as failed. */
        REPAIR,
        RENEW,
        /** A planned stop is cheaper than a failure, but the forecast is too wide for any one date to pay. */
        WATCH,
        /** A planned stop costs as much as the failure. */
        RUN_TO_FAILURE,
        /** It has no forecast, or will outlast the machine. */
        NONE
    }

    /**
     * One standstill of one shovel.
     *
     * @param hours its longest job; null if the fleet file gives none
     * @param groupingSaving what it saves against a stop for each job on that job's own best date
     */
    public record Stop(
            String shovel,
            String shovelName,
            LocalDate date,
            @Nullable Double hours,
            List<String> components,
            @Nullable Double groupingSaving) {}

    /**
     * One part's entry.
     *
     * @param dueInDays from the shovel's newest reading to {@code date}
     * @param orderBy the last date to order the spare, which may have passed; null without a lead time
     * @param togetherWith the other components of its stop
     * @param asOf the newest reading behind the forecast
     * @param failureRisk the chance of failing, or reaching the limit, before {@code date}
     * @param expectedCost the part, the risk, the life thrown away, and the job's share of the stop
     */
    public record Job(
            String shovel,
            String shovelName,
            String component,
            String componentName,
            Action action,
            @Nullable LocalDate date,
            @Nullable Integer dueInDays,
            @Nullable LocalDate orderBy,
            List<String> togetherWith,
            @Nullable Quantiles remainingHours,
            String basis,
            @Nullable Instant asOf,
            @Nullable Double failureRisk,
            @Nullable Double lifeThrownAwayHours,
            @Nullable Double expectedCost,
            @Nullable Double runToFailureCost,
            @Nullable Double saving,
            String reason) {}

    /** Plans for the shovels that are in the fleet. A pure function. */
    public static Plan of(Fleet fleet, Collection<ShovelHealth> healths) {
        List<Stop> stops = new ArrayList<>();
        List<Job> jobs = new ArrayList<>();
        for (ShovelHealth health : healths) {
            Shovel shovel = fleet.shovels().get(health.id());
            if (shovel != null) {
                new ShovelPlanner(shovel, health).addTo(stops, jobs);
            }
        }
        stops.sort(Comparator.comparing(Stop::date).thenComparing(Stop::shovel));
        jobs.sort(Comparator.comparing((Job job) -> Objects.requireNonNullElse(job.date, LocalDate.MAX))
                .thenComparing(Job::shovel)
                .thenComparing(Job::component));
        return new Plan(
                fleet.currency(),
                sum(jobs, Job::expectedCost),
                sum(jobs, Job::saving),
                List.copyOf(stops),
                List.copyOf(jobs));
    }

    private static @Nullable Double sum(List<Job> jobs, Function<Job, @Nullable Double> figure) {
        return jobs.stream()
                .map(figure)
                .filter(Objects::nonNull)
                .reduce(Double::sum)
                .orElse(null);
    }
}
