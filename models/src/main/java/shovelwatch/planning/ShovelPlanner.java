package shovelwatch.planning;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.ComponentSpec;
import shovelwatch.fleet.Shovel;
import shovelwatch.health.ComponentHealth;
import shovelwatch.health.ShovelHealth;

/** Makes one shovel's part of the {@link Plan}. */
final class ShovelPlanner {
    /** A job without costs is brought forward by up to this many days to share a stop. */
    private static final int JOINS_WITHIN_DAYS = 14;

    private final Shovel shovel;
    private final @Nullable LocalDate today;
    private final List<Candidate> parts = new ArrayList<>();
    private final NavigableMap<Integer, Booking> bookings = new TreeMap<>();

    /** The jobs of one day, each waiting to be told the others. */
    private static final class Booking {
        final Map<Candidate, Function<List<String>, Plan.Job>> jobs = new LinkedHashMap<>();

        @Nullable
        Double groupingSaving;
    }

    ShovelPlanner(Shovel shovel, ShovelHealth health) {
        this.shovel = shovel;
        Instant now = health.asOf();
        today = now == null ? null : LocalDate.ofInstant(now, shovel.zone());
        for (ComponentSpec spec : shovel.components().values()) {
            ComponentHealth part = health.components().get(spec.id());
            if (part != null) {
                parts.add(new Candidate(shovel, spec, part, today, 24 * health.utilisation()));
            }
        }
    }

    void addTo(List<Plan.Stop> stops, List<Plan.Job> jobs) {
        Map<Renewal, Candidate> costed = new LinkedHashMap<>();
        List<Candidate> uncosted = new ArrayList<>();
        for (Candidate part : parts) {
            Renewal renewal = part.renewal();
            if (renewal != null) {
                costed.put(renewal, part);
            } else if (part.comesDue()) {
                uncosted.add(part);
            } else {
                jobs.add(part.undated());
            }
        }
        for (StopSearch.Group group : StopSearch.cheapest(List.copyOf(costed.keySet()))) {
            Integer day = group.day();
            if (day == null) {
                jobs.add(requireNonNull(costed.get(group.jobs().get(0))).leftToFail());
            } else {
                book(group, day, costed);
            }
        }
        uncosted.stream().sorted(Comparator.comparingInt(Candidate::p10Days)).forEach(this::bookByP10);
        bookings.forEach((inDays, booking) -> {
            Plan.Stop stop = stop(inDays, booking);
            stops.add(stop);
            booking.jobs.forEach((part, job) -> jobs.add(job.apply(stop.components().stream()
                    .filter(id -> !id.equals(part.id()))
                    .toList())));
        });
    }

    /**
     * Failed parts bear the downtime that their repair takes anyway. The rest falls on the other jobs, in proportion to
     * what a stop of their own would cost.
     */
    private void book(StopSearch.Group group, int day, Map<Renewal, Candidate> costed) {
        double downtime = group.cost()
                - group.jobs().stream().mapToDouble(job -> job.ownCost(day)).sum();
        double repair = group.jobs().stream()
                .filter(Renewal::hasFailed)
                .mapToDouble(job -> job.downtimeCost(day))
                .max()
                .orElse(0);
        double apart = group.jobs().stream()
                .mapToDouble(job -> StopSearch.together(List.of(job)).cost())
                .sum();
        Booking booking = bookings.computeIfAbsent(Days.at(day), unused -> new Booking());
        booking.groupingSaving = Objects.requireNonNullElse(booking.groupingSaving, 0.0) + apart - group.cost();
        for (Renewal job : group.jobs()) {
            double alike = group.jobs().stream()
                    .filter(other -> other.hasFailed() == job.hasFailed())
                    .mapToDouble(other -> other.downtimeCost(day))
                    .sum();
            double share =
                    alike > 0 ? (job.hasFailed() ? repair : downtime - repair) * (job.downtimeCost(day) / alike) : 0;
            Candidate part = requireNonNull(costed.get(job));
            booking.jobs.put(part, others -> part.costed(day, share, others));
        }
    }

    private void bookByP10(Candidate part) {
        Integer earlier = bookings.floorKey(part.p10Days());
        int inDays = earlier != null && part.p10Days() - earlier <= JOINS_WITHIN_DAYS ? earlier : part.p10Days();
        bookings.computeIfAbsent(inDays, unused -> new Booking())
                .jobs
                .put(part, others -> part.uncosted(inDays, others));
    }

    private Plan.Stop stop(int inDays, Booking booking) {
        Set<Candidate> due = booking.jobs.keySet();
        return new Plan.Stop(
                shovel.id(),
                shovel.name(),
                requireNonNull(today).plusDays(inDays),
                due.stream()
                        .map(Candidate::stopHours)
                        .filter(Objects::nonNull)
                        .max(Double::compare)
                        .orElse(null),
                due.stream().map(Candidate::id).sorted().toList(),
                booking.groupingSaving);
    }
}
