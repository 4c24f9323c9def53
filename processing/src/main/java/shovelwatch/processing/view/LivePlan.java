package shovelwatch.processing.view;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.Fleet;
import shovelwatch.fleet.Shovel;
import shovelwatch.health.Finding;
import shovelwatch.operations.Activity;
import shovelwatch.planning.Decision;
import shovelwatch.planning.Outage;
import shovelwatch.planning.Plan;
import shovelwatch.planning.Reliability;
import shovelwatch.planning.ShovelFacts;
import shovelwatch.processing.alarm.Alarm;
import shovelwatch.processing.topic.ShovelStatus;
import shovelwatch.workorders.OrderTotals;

/** The one fleet-wide plan behind the API, the page and the metrics, and the planner's journal. */
public final class LivePlan {
    /** A fleet of more shovels than this is not planned anew for each reading. */
    private static final int SMALL_FLEET = 50;

    private static final Duration LARGE_FLEET_EVERY = Duration.ofSeconds(5);

    /** A large fleet's plan stands this many times as long as it took to make, within the longest rest. */
    private static final int REST_OVER_COST = 50;

    private static final Duration LONGEST_REST = Duration.ofMinutes(2);

    private final FleetView view;
    private final Clock clock;
    private final Map<String, List<Decision>> decisions = new ConcurrentHashMap<>();
    private final AtomicLong decided = new AtomicLong();
    private @Nullable Made newest;

    private record Made(Plan plan, Fleet fleet, List<ShovelFacts> facts, long decided, Instant at, Duration rest) {}

    LivePlan(FleetView view, Clock clock) {
        this.view = view;
        this.clock = clock;
    }

    /** The plan for what the view shows now. Each is made from the one before, whose dates it tends to keep. */
    @SuppressWarnings("ReferenceEquality") // A fleet that is read anew is another object.
    public synchronized Plan get() {
        Fleet fleet = view.fleet();
        Instant now = clock.instant();
        LocalDate today = LocalDate.ofInstant(now, fleet.zone());
        long count = decided.get();
        Made last = newest;
        boolean sameTerms =
                last != null && last.fleet == fleet && last.decided == count && today.equals(last.plan.today());
        if (last != null
                && sameTerms
                && last.facts.size() > SMALL_FLEET
                && Duration.between(last.at, now).abs().compareTo(last.rest) < 0) {
            return last.plan;
        }
        List<ShovelFacts> facts = view.statuses().stream().map(this::facts).toList();
        if (last != null && sameTerms && last.facts.equals(facts)) {
            return last.plan;
        }
        Plan plan = Plan.of(fleet, facts, today, last == null ? null : last.plan);
        Instant done = clock.instant();
        Duration rest = Duration.between(now, done).multipliedBy(REST_OVER_COST).plus(LARGE_FLEET_EVERY);
        newest = new Made(plan, fleet, facts, count, done, rest.compareTo(LONGEST_REST) < 0 ? rest : LONGEST_REST);
        return plan;
    }

    /** What the plan is told of a shovel. */
    public ShovelFacts facts(ShovelStatus status) {
        String shovel = status.health().id();
        List<Finding> active = status.alarms().stream()
                .filter(Alarm::standing)
                .map(LivePlan::finding)
                .toList();
        return new ShovelFacts(status.health(), active, view.events(shovel), decisions(shovel));
    }

    /** A shovel's reliability, with its alarms and work orders. */
    public Reliability reliability(ShovelStatus status) {
        ShovelFacts facts = facts(status);
        Fleet fleet = view.fleet();
        Shovel shovel = fleet.shovels().get(status.health().id());
        return Reliability.on(
                LocalDate.ofInstant(clock.instant(), fleet.zone()),
                fleet,
                facts,
                shovel == null
                        ? null
                        : OrderTotals.of(
                                view.orders().history(shovel), facts.health(), facts.events(), shovel.hoursPerYear()));
    }

    private static Finding finding(Alarm alarm) {
        return new Finding(
                alarm.component(),
                alarm.rule(),
                alarm.kind(),
                alarm.severity(),
                true,
                alarm.message(),
                alarm.action(),
                alarm.at(),
                false,
                0,
                0);
    }

    /** A shovel's decisions, in the order in which Kafka took them. */
    public List<Decision> decisions(String shovel) {
        return List.copyOf(decisions.getOrDefault(shovel, List.of()));
    }

    /** Null unless the planner has taken the shovel out of service, and it has not been seen to work since. */
    public Plan.@Nullable OutOfService outOfService(ShovelStatus status, Instant now) {
        Fleet fleet = view.fleet();
        Outage outage = Outage.of(
                fleet, status.health(), decisions(status.health().id()), LocalDate.ofInstant(now, fleet.zone()));
        return outage != null && outage.holds() ? outage.entry() : null;
    }

    /** A shovel that is out of service is down, unless its sensors show it at work. */
    public Activity activity(ShovelStatus status, Instant now) {
        Activity sensed = status.activityAt(now);
        boolean works = sensed.state() == Activity.State.DIGGING || sensed.state() == Activity.State.RUNNING;
        return works || outOfService(status, now) == null
                ? sensed
                : new Activity(Activity.State.DOWN, sensed.lastPass());
    }

    /** Changes with every decision. */
    long decided() {
        return decided.get();
    }

    void add(Decision decision) {
        decisions
                .computeIfAbsent(decision.shovel(), unused -> new CopyOnWriteArrayList<>())
                .add(decision);
        decided.incrementAndGet();
    }
}
