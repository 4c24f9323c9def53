package shovelwatch.planning;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.Fleet;
import shovelwatch.health.ShovelHealth;
import shovelwatch.planning.Decision.Verb;

/** The planner's word that a shovel is out of service, set against the hours that it has run since. */
public final class Outage {
    /** A shovel that has run this many hours since it was taken out of service is working. */
    private static final double RAN_HOURS = 12;

    final Decision decision;
    private final ShovelHealth health;

    private Outage(Decision decision, ShovelHealth health) {
        this.decision = decision;
        this.health = health;
    }

    /**
     * Null unless the shovel is marked out of service today.
     *
     * @param decisions the shovel's, in the order in which they were made
     */
    public static @Nullable Outage of(Fleet fleet, ShovelHealth health, List<Decision> decisions, LocalDate today) {
        Decision last = decisions.stream()
                .filter(decision -> decision.job() == null)
                .reduce((earlier, later) -> later)
                .orElse(null);
        Instant asOf = health.asOf();
        if (last == null || last.verb() != Verb.OUT_OF_SERVICE || asOf == null) {
            return null;
        }
        LocalDate first = Days.first(LocalDate.ofInstant(asOf, fleet.zone()), today);
        return last.date() == null || last.date().isAfter(first) ? new Outage(last, health) : null;
    }

    /** Whether its hours bear the mark out. */
    public boolean holds() {
        return hoursRun() <= RAN_HOURS;
    }

    /** Hours that are only reckoned from the calendar do not count. */
    double hoursRun() {
        Double then = decision.seen().operatingHours();
        Double now = health.operatingHours();
        return then == null || now == null || health.operatingHoursBasis().equals("elapsed-time") ? 0 : now - then;
    }

    public Plan.OutOfService entry() {
        return new Plan.OutOfService(
                health.id(), health.name(), decision.seen().today(), decision.date(), decision.by(), decision.note());
    }
}
