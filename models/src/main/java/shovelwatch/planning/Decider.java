package shovelwatch.planning;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.Fleet;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Text;
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.planning.Decision.Seen;
import shovelwatch.planning.Decision.Verb;

/** Checks what a planner asks of one shovel's plan, and makes the {@link Decision} to keep. */
public final class Decider {
    private static final int LONGEST_NUMBER = 64;
    private static final int YEARS_AHEAD = 30;

    /** Work that is recorded later, but dated up to this many days before a decision, still completes its job. */
    private static final int DONE_BEFORE_DAYS = 7;

    private final Fleet fleet;
    private final ShovelFacts facts;
    private final Instant asOf;
    private final LocalDate today;
    private final Instant now;
    private final String by;

    /** {@code today} is the plan's. */
    public Decider(Fleet fleet, ShovelFacts facts, LocalDate today, Instant now, String by) {
        Instant read = facts.health().asOf();
        if (read == null) {
            throw new BadInputException(
                    Text.quoted(facts.health().name()) + " has no reading or event yet, so it has no plan.");
        }
        this.fleet = fleet;
        this.facts = facts;
        this.asOf = read;
        this.today = Days.first(LocalDate.ofInstant(read, fleet.zone()), today);
        this.now = now;
        this.by = by;
    }

    /**
     * A decision on a job of this shovel.
     *
     * @param date needed for a move. With an acceptance it is the date that the planner saw, and null for the job's.
     */
    public Decision onJob(Plan.Job job, Verb verb, @Nullable LocalDate date, @Nullable String workOrder, String note) {
        LocalDate day = verb == Verb.ACCEPT && date == null ? job.date() : date;
        boolean pins = verb == Verb.ACCEPT || verb == Verb.MOVE;
        if (pins && day == null) {
            throw new BadInputException("\"date\" is missing: the day on which the job is to be done.");
        }
        if (!pins && day != null) {
            throw new BadInputException("\"date\" goes only with accepting or moving a job.");
        }
        if (day != null && !day.equals(job.date())) {
            requireAhead("date", day, today);
        }
        if (verb == Verb.DECLINE && note.isBlank()) {
            throw new BadInputException("\"note\" is missing: say why the job is declined.");
        }
        if (verb == Verb.NUMBER && workOrder == null) {
            throw new BadInputException("\"work_order\" is missing. An empty one removes the number.");
        }
        if (workOrder != null
                && (workOrder.length() > LONGEST_NUMBER
                        || !Text.oneLine(workOrder).equals(workOrder))) {
            throw new BadInputException("\"work_order\" must be one line of up to " + LONGEST_NUMBER + " characters.");
        }
        Instant doneFrom = doneFrom(job);
        Decision trial = new Decision(
                now, by, verb, job.shovel(), job.id(), day, workOrder, note, seen(doneFrom, null, job.urgent()));
        Seen seen = seen(doneFrom, pins ? riskAfter(trial) : null, job.urgent());
        return new Decision(now, by, verb, job.shovel(), job.id(), day, workOrder, note, seen);
    }

    /** Takes the shovel out of service, until further notice or the day on which it works again. */
    public Decision outOfService(@Nullable LocalDate until, String note) {
        if (until != null) {
            requireAhead("until", until, today.plusDays(1));
        }
        return onShovel(Verb.OUT_OF_SERVICE, until, note);
    }

    public Decision inService(String note) {
        return onShovel(Verb.IN_SERVICE, null, note);
    }

    private Decision onShovel(Verb verb, @Nullable LocalDate until, String note) {
        return new Decision(now, by, verb, facts.health().id(), null, until, null, note, seen(asOf, null, false));
    }

    private Seen seen(Instant doneFrom, @Nullable Double risk, boolean urgent) {
        return new Seen(today, asOf, doneFrom, risk, urgent, facts.health().operatingHours());
    }

    private Instant doneFrom(Plan.Job job) {
        Instant earliest =
                today.minusDays(DONE_BEFORE_DAYS).atStartOfDay(fleet.zone()).toInstant();
        return facts.eventsOn(job.component()).stream()
                .map(MaintenanceEvent::ts)
                .map(ts -> ts.plusMillis(1))
                .reduce(earliest, (one, other) -> one.isAfter(other) ? one : other);
    }

    private @Nullable Double riskAfter(Decision trial) {
        List<Decision> with =
                Stream.concat(facts.decisions().stream(), Stream.of(trial)).toList();
        ShovelFacts after = new ShovelFacts(facts.health(), facts.alarms(), facts.events(), with);
        return Plan.of(fleet, List.of(after), today, null).jobs().stream()
                .filter(job -> job.id().equals(trial.job()))
                .findFirst()
                .map(Plan.Job::failureRisk)
                .orElse(null);
    }

    private static void requireAhead(String field, LocalDate day, LocalDate first) {
        if (day.isBefore(first) || day.isAfter(first.plusYears(YEARS_AHEAD))) {
            throw new BadInputException(Text.quoted(field) + " is " + day + ", but must be from " + first + " to "
                    + first.plusYears(YEARS_AHEAD) + ".");
        }
    }
}
