package shovelwatch.planning;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.Fleet;
import shovelwatch.health.Severity;
import shovelwatch.health.ShovelHealth;
import shovelwatch.reliability.Quantiles;

/**
 * What to inspect, repair and replace when, within the mine's spares, crews and shutdowns. Dates are days at the mine.
 *
 * @param warnings what the planner must know first, the gravest first
 * @param today the day from which the plan runs; null before any shovel has reported
 * @param expectedCost cash, risk and lost life, summed over the jobs that have costs; null if none has
 * @param saving the replacements' expected saving against running each part to failure
 * @param money {@code expectedCost} taken apart
 * @param stops earliest first
 * @param jobs at least one for each watched part, earliest first, then those without a date
 * @param orders the spares to order, earliest first
 * @param optimal whether no cheaper plan exists, which is proved only for small fleets or where no limit binds
 */
public record Plan(
        List<Warning> warnings,
        @Nullable LocalDate today,
        String currency,
        @Nullable Double expectedCost,
        @Nullable Double saving,
        @Nullable Money money,
        List<Stop> stops,
        List<Job> jobs,
        List<Order> orders,
        List<OutOfService> outOfService,
        boolean optimal) {

    public Plan(
            String currency, @Nullable Double expectedCost, @Nullable Double saving, List<Stop> stops, List<Job> jobs) {
        this(List.of(), null, currency, expectedCost, saving, null, stops, jobs, List.of(), List.of(), false);
    }

    /** What is to be done with a part. */
    public enum Action {
        /** It is recorded as failed, or has a crack that is repaired in place. */
        REPAIR,
        RENEW,
        /** A planned stop is cheaper than a failure, but the forecast is too uncertain to schedule one. */
        WATCH,
        /** A planned stop costs as much as the failure. */
        RUN_TO_FAILURE,
        /** It has no forecast, or will outlast the machine. */
        NONE,
        INSPECT
    }

    /** What the planner has made of a job. */
    public enum Status {
        PROPOSED,
        /** Accepted or moved: its date stays. */
        ACCEPTED,
        DECLINED
    }

    /**
     * An expected cost, taken apart.
     *
     * @param parts spares, repairs and inspections
     * @param cash {@code parts} and {@code downtime}: what is paid if the work is done as planned
     * @param risk what failing before the work is expected to add
     * @param lostLife the value of the life that the old part still had, which nobody pays out
     */
    public record Money(double parts, double downtime, double cash, double risk, double lostLife) {
        static Money of(double parts, double downtime, double risk, double lostLife) {
            return new Money(parts, downtime, parts + downtime, risk, lostLife);
        }

        Money plus(Money other) {
            return of(parts + other.parts, downtime + other.downtime, risk + other.risk, lostLife + other.lostLife);
        }

        double total() {
            return cash + risk + lostLife;
        }
    }

    /**
     * Something that the plan cannot put right by itself.
     *
     * @param component empty, as is {@code componentName}, for the whole shovel
     * @param risk the chance of failure that the message speaks of; null where it is unknown
     * @param action what to do meanwhile
     */
    public record Warning(
            String shovel,
            String shovelName,
            String component,
            String componentName,
            Kind kind,
            Severity severity,
            @Nullable Double risk,
            String message,
            String action) {
        /** What the warning is about. */
        public enum Kind {
            /** The part may not last until its spare comes. */
            SPARE_LATE,
            /** Crews, shutdowns or the planner keep a job past the day by which it is needed. */
            JOB_LATE,
            /** An accepted or declined job has become riskier. */
            RISK_GREW,
            /** An accepted job's day has passed, or a declined one has come due. */
            OVERDUE,
            /** Accepted jobs put more shovels down at once than may be. */
            CREWS,
            /** The plan's picture of a shovel is old, or its sensors contradict it. */
            DOUBT
        }
    }

    /**
     * The spare that a job takes.
     *
     * @param available the first day on which it is at hand; null without a lead time
     */
    public record Spare(
            String name, Source source, @Nullable LocalDate available) {
        /** Where it comes from. */
        public enum Source {
            IN_STOCK,
            ON_ORDER,
            TO_ORDER
        }
    }

    /**
     * A spare to order.
     *
     * @param orderBy may have passed
     * @param neededBy its job's date, or for a part without one its P10
     */
    public record Order(
            String spare,
            String shovel,
            String shovelName,
            String component,
            String componentName,
            LocalDate orderBy,
            LocalDate neededBy,
            @Nullable Double price) {}

    /**
     * A shovel that the planner has taken out of service.
     *
     * @param until the day on which it works again; null for until further notice
     */
    public record OutOfService(
            String shovel,
            String shovelName,
            LocalDate since,
            @Nullable LocalDate until,
            String by,
            String note) {}

    /**
     * One standstill of one shovel.
     *
     * @param hours its longest job; null if the fleet file gives none
     * @param groupingSaving what it saves against a stop for each job on that job's own best date
     * @param inShutdown whether it begins while the shovel stands anyway
     */
    public record Stop(
            String shovel,
            String shovelName,
            LocalDate date,
            @Nullable Double hours,
            List<String> components,
            @Nullable Double groupingSaving,
            boolean inShutdown) {
        public Stop(
                String shovel,
                String shovelName,
                LocalDate date,
                @Nullable Double hours,
                List<String> components,
                @Nullable Double groupingSaving) {
            this(shovel, shovelName, date, hours, components, groupingSaving, false);
        }
    }

    /**
     * One piece of work on one part, or why the part has none.
     *
     * @param dueInDays from the shovel's newest reading to {@code date}
     * @param orderBy the last date to order the spare; null without a lead time, or with a spare in stock or on order
     * @param togetherWith the other components of its stop
     * @param asOf the newest reading behind the forecast
     * @param failureRisk the chance of failing, or reaching the limit, before {@code date}
     * @param expectedCost the sum of {@code money}
     * @param id the same from plan to plan, and safe in a URL
     * @param urgent whether the shovel should not dig on until it is done
     * @param alarms the rules of the active alarms that it answers
     * @param detectionChance of an inspection for cracks: the chance that it finds one that can be found
     * @param workOrder its number in the CMMS; null until the planner gives one
     * @param decision the planner's decision that gave it its {@code status}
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
            String reason,
            String id,
            Status status,
            boolean urgent,
            @Nullable Double stopHours,
            @Nullable Spare spare,
            List<String> alarms,
            @Nullable Double detectionChance,
            @Nullable Money money,
            @Nullable String workOrder,
            @Nullable Decision decision) {
        public Job(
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
                String reason) {
            this(
                    shovel,
                    shovelName,
                    component,
                    componentName,
                    action,
                    date,
                    dueInDays,
                    orderBy,
                    togetherWith,
                    remainingHours,
                    basis,
                    asOf,
                    failureRisk,
                    lifeThrownAwayHours,
                    expectedCost,
                    runToFailureCost,
                    saving,
                    reason,
                    Work.REPLACE.id(shovel, component),
                    Status.PROPOSED,
                    false,
                    null,
                    null,
                    List.of(),
                    null,
                    null,
                    null,
                    null);
        }
    }

    /** Plans from the figures alone, with no alarms, events or decisions. A pure function. */
    public static Plan of(Fleet fleet, Collection<ShovelHealth> healths) {
        return of(fleet, healths.stream().map(ShovelFacts::of).toList(), null, null);
    }

    /**
     * Plans for the shovels that are in the fleet. A pure function.
     *
     * @param today null for the day of the fleet's newest reading
     * @param previous a job keeps its date there unless another is clearly better
     */
    public static Plan of(
            Fleet fleet, Collection<ShovelFacts> shovels, @Nullable LocalDate today, @Nullable Plan previous) {
        return new Planner(fleet, shovels, today, previous).plan();
    }

    /** One shovel's share of the fleet's plan. */
    public Plan only(String shovel) {
        return summed(
                those(warnings, Warning::shovel, shovel),
                today,
                currency,
                those(stops, Stop::shovel, shovel),
                those(jobs, Job::shovel, shovel),
                those(orders, Order::shovel, shovel),
                those(outOfService, OutOfService::shovel, shovel),
                optimal);
    }

    private static <T> List<T> those(List<T> all, Function<T, String> shovelOf, String shovel) {
        return all.stream().filter(each -> shovelOf.apply(each).equals(shovel)).toList();
    }

    static Plan summed(
            List<Warning> warnings,
            @Nullable LocalDate today,
            String currency,
            List<Stop> stops,
            List<Job> jobs,
            List<Order> orders,
            List<OutOfService> outOfService,
            boolean optimal) {
        Money money = jobs.stream()
                .map(Job::money)
                .filter(Objects::nonNull)
                .reduce(Money::plus)
                .orElse(null);
        Double saving = jobs.stream()
                .map(Job::saving)
                .filter(Objects::nonNull)
                .reduce(Double::sum)
                .orElse(null);
        Double cost = money == null ? null : money.total();
        return new Plan(warnings, today, currency, cost, saving, money, stops, jobs, orders, outOfService, optimal);
    }
}
