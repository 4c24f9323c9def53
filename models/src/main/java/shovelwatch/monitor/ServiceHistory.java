package shovelwatch.monitor;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shovelwatch.health.ServiceRecord;
import shovelwatch.maintenance.EventType;
import shovelwatch.maintenance.Logbook;
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.maintenance.PartLife;
import shovelwatch.signal.Micros;

/** Sums a shovel's logbook into its {@link ServiceRecord}. */
final class ServiceHistory {
    private ServiceHistory() {}

    private record Standstill(long from, long to) {}

    static ServiceRecord of(
            Collection<String> components, Logbook logbook, OperatingClock clock, long start, long asOf) {
        long now = logbook.events().stream().mapToLong(MaintenanceEvent::micros).reduce(asOf, Math::max);
        long since =
                logbook.events().stream().mapToLong(MaintenanceEvent::micros).reduce(start, Math::min);
        Map<String, Integer> failures = new TreeMap<>();
        List<Standstill> breakdowns = new ArrayList<>();
        List<Standstill> planned = new ArrayList<>();
        for (String component : components) {
            List<PartLife> lives = logbook.lives(component);
            for (int i = 0; i < lives.size(); i++) {
                PartLife life = lives.get(i);
                MaintenanceEvent renewal =
                        i + 1 < lives.size() ? lives.get(i + 1).beganWith() : null;
                if (life.failed()) {
                    failures.merge(component, 1, Integer::sum);
                    breakdowns.add(breakdown(requireNonNull(life.endedWith()), renewal, clock, now));
                }
                Stream.concat(life.events().stream(), Stream.ofNullable(life.failed() ? null : renewal))
                        .filter(event -> event.type() != EventType.FAILED)
                        .forEach(event -> planned.add(lasting(event.micros(), entered(event, 0))));
            }
        }
        List<Standstill> counted = merged(breakdowns).stream()
                .filter(standstill -> standstill.from > since)
                .toList();
        return new ServiceRecord(
                Micros.instant(since),
                clock.hoursBetween(since, now),
                failures,
                counted.size(),
                hours(counted),
                hours(merged(planned)));
    }

    /** As long as either event says, else the time until the renewal in which the shovel is not known to have run. */
    private static Standstill breakdown(
            MaintenanceEvent failure, @Nullable MaintenanceEvent renewal, OperatingClock clock, long now) {
        long until = renewal == null ? now : renewal.micros();
        long known = Math.max(failure.micros(), Math.min(until, clock.knownUntil()));
        double ran = clock.hoursBetween(Math.min(known, Math.max(failure.micros(), clock.knownFrom())), known);
        double stood = Math.max(0, (double) (until - failure.micros()) / Micros.HOUR - ran);
        return lasting(failure.micros(), entered(failure, renewal == null ? stood : entered(renewal, stood)));
    }

    private static double entered(MaintenanceEvent event, double otherwise) {
        return Objects.requireNonNullElse(event.value(MaintenanceEvent.DOWNTIME_HOURS), otherwise);
    }

    private static Standstill lasting(long from, double hours) {
        return new Standstill(from, from + Math.round(Math.min(hours, 1e6) * Micros.HOUR));
    }

    private static List<Standstill> merged(List<Standstill> standstills) {
        List<Standstill> merged = new ArrayList<>();
        for (Standstill next : standstills.stream()
                .sorted(Comparator.comparingLong(Standstill::from))
                .toList()) {
            int last = merged.size() - 1;
            if (last >= 0 && next.from <= merged.get(last).to) {
                merged.set(last, new Standstill(merged.get(last).from, Math.max(merged.get(last).to, next.to)));
            } else {
                merged.add(next);
            }
        }
        return merged;
    }

    private static double hours(List<Standstill> standstills) {
        return standstills.stream()
                .mapToDouble(each -> (double) (each.to - each.from) / Micros.HOUR)
                .sum();
    }
}
