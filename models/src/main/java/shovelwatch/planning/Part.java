package shovelwatch.planning;

import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.ComponentSpec;
import shovelwatch.fleet.Inspection;
import shovelwatch.fleet.Shovel;
import shovelwatch.health.ComponentHealth;
import shovelwatch.health.Finding;
import shovelwatch.health.ServiceRecord;
import shovelwatch.maintenance.EventType;
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.reliability.Quantiles;

/** What is known of one part on its way into the plan. */
final class Part {
    private static final Set<String> STRUCTURES = Set.of("fatigue", "handle", "pin", "shaft");
    private static final List<String> CRACKS =
            List.of(MaintenanceEvent.CRACK_MM, MaintenanceEvent.LENGTHWISE_CRACK_MM, MaintenanceEvent.LUG_CRACK_MM);

    /** A part whose P10 lies further off than this many days will outlast the machine. */
    private static final double HORIZON_DAYS = 30 * 365.25;

    /** Jobs that have no prices are weighed against each other as if an hour down cost this much. */
    private static final double NOMINAL_RATE = 10_000;

    final Shovel shovel;
    final ComponentSpec spec;
    final ComponentHealth health;
    final Inspection inspection;
    final Days days;
    final List<Finding> alarms;

    /** Null without a forecast, or with an end that is out of sight. */
    final @Nullable Life life;

    private final ShovelFacts facts;
    private final List<MaintenanceEvent> events;

    Part(Shovel shovel, ComponentSpec spec, ComponentHealth health, ShovelFacts facts, Days days) {
        this.shovel = shovel;
        this.spec = spec;
        this.health = health;
        this.facts = facts;
        this.days = days;
        inspection = Inspection.of(spec);
        alarms = facts.alarmsOn(spec.id());
        events = facts.eventsOn(spec.id());
        Quantiles left = health.remainingHours();
        life = left == null || left.p10() / days.hoursPerDay() > HORIZON_DAYS ? null : new Life(left, ageHours());
    }

    static double rate(Shovel shovel) {
        return Objects.requireNonNullElse(shovel.downtimeCostPerHour(), NOMINAL_RATE);
    }

    boolean hasFailed() {
        return health.basis().equals("failed");
    }

    /** Whether it ends by fatigue. */
    boolean isStructure() {
        return STRUCTURES.contains(spec.type()) || (health.damage() != null && !isCrack());
    }

    /** Whether the component is itself a crack that is being watched. */
    boolean isCrack() {
        return spec.type().equals("crack");
    }

    boolean isInspected() {
        return isStructure() && inspection.detectionChance() > 0;
    }

    /** Whether the newest size of any kind of crack in it is above zero. */
    boolean isCracked() {
        Map<String, Double> sizes = new HashMap<>();
        for (MaintenanceEvent event : events) {
            if (event.type().renews()) {
                sizes.clear();
            }
            sizes.putAll(event.values());
            Double crack = event.crackMm();
            if (crack != null) {
                sizes.put(MaintenanceEvent.CRACK_MM, crack);
            }
        }
        return CRACKS.stream().anyMatch(key -> sizes.getOrDefault(key, 0.0) > 0);
    }

    double ageHours() {
        return Objects.requireNonNullElse(health.ageHours(), 0.0);
    }

    /** The age of a part that was in place before monitoring began is unknown, and its wear tells more. */
    double likelyAgeHours() {
        Double used = health.lifeUsed();
        Quantiles left = health.remainingHours();
        return health.installed() != null || used == null || left == null || used >= 0.99
                ? ageHours()
                : Math.max(ageHours(), left.p50() * used / (1 - used));
    }

    /** The first day by which this share of its median life is used. */
    int dayWhenUsed(double share) {
        double hours = share * (likelyAgeHours() + left().p50()) - likelyAgeHours();
        return hours <= 0 ? days.today : Math.max(days.today, days.dayOf(hours) + 1);
    }

    /** Only for a part with a {@link #life}. */
    Quantiles left() {
        return Objects.requireNonNull(health.remainingHours());
    }

    /** The chance that its life ends before a day; null if that is unknown, or if it has ended. */
    @Nullable
    Double riskBy(int day) {
        return life == null || life.isOver() ? null : 1 - life.survival(days.hoursBy(day));
    }

    /** The part and an unplanned stop; null if a price is missing. */
    @Nullable
    Double failureCost() {
        Double part = spec.costs().part();
        Double hours = spec.costs().unplannedStopHours();
        Double rate = shovel.downtimeCostPerHour();
        return part == null || hours == null || rate == null ? null : part + hours * rate;
    }

    /** When the part now in place was last inspected. */
    @Nullable
    Instant inspected() {
        Instant last = null;
        for (MaintenanceEvent event : events) {
            last = event.type() == EventType.INSPECTED
                    ? event.ts()
                    : event.type().renews() ? null : last;
        }
        return last;
    }

    /** The day since which nobody is known to have seen it: its inspection, its fitting or the start of the record. */
    int unseenSince() {
        Instant since = inspected() == null ? health.installed() : inspected();
        ServiceRecord service = facts.health().service();
        return since != null ? dayOf(since) : service != null ? dayOf(service.since()) : days.readOn;
    }

    int dayOf(Instant time) {
        return Days.of(LocalDate.ofInstant(time, shovel.zone()));
    }

    /** Its operating hours at a past time, taken at today's utilisation. */
    double ageAt(Instant time) {
        long minutes = ChronoUnit.MINUTES.between(
                time, Objects.requireNonNullElse(facts.health().asOf(), time));
        return Math.max(0, ageHours() - minutes / 1440.0 * days.hoursPerDay());
    }

    /** The decisions on one of its jobs since that job was last done, oldest first. */
    List<Decision> decisions(Work work) {
        if (facts.decisions().isEmpty()) {
            return List.of();
        }
        String id = work.id(shovel.id(), spec.id());
        return facts.decisions().stream()
                .filter(decision -> id.equals(decision.job()))
                .filter(decision -> events.stream()
                        .filter(event -> !event.ts().isBefore(decision.seen().doneFrom()))
                        .noneMatch(event -> work.isEndedBy(event) || (work == Work.REPLACE && mends(event))))
                .toList();
    }

    /** A changed shoe, or a crack that was ground out, is recorded as an inspection that finds it gone. */
    private boolean mends(MaintenanceEvent event) {
        return (isCrack() || health.remainingHours() == null)
                && !isCracked()
                && (event.crackMm() != null || CRACKS.stream().anyMatch(event.values()::containsKey));
    }
}
