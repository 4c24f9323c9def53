package shovelwatch.processing.alarm;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * How hard the alarms press on the control room. ISA-18.2 calls about 6 an hour acceptable for one operator, and more
 * than 10 in ten minutes a flood.
 *
 * @param raised alarms raised or grown worse in the period, without those on the shelf
 * @param worstOffenders the ten raised most often
 */
public record AlarmRates(
        double hours, int raised, double perHour, int mostInTenMinutes, List<Offender> worstOffenders) {
    public record Offender(String shovel, String component, String rule, int raised) {}

    /** The rates over the {@code period} that ends {@code now}. */
    public static AlarmRates of(List<JournalEntry> journal, Duration period, Instant now) {
        List<JournalEntry> raised = journal.stream()
                .filter(entry -> entry.change().annunciates() && entry.alarm().annunciated())
                .filter(entry -> entry.ts().isAfter(now.minus(period)))
                .sorted(Comparator.comparing(JournalEntry::ts))
                .toList();
        int most = 0;
        for (int from = 0, to = 0; to < raised.size(); to++) {
            while (!raised.get(from)
                    .ts()
                    .plusSeconds(600)
                    .isAfter(raised.get(to).ts())) {
                from++;
            }
            most = Math.max(most, to - from + 1);
        }
        List<Offender> offenders = raised.stream()
                .map(JournalEntry::alarm)
                .collect(Collectors.groupingBy(Alarm::id, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(same -> new Offender(
                        same.get(0).shovel(),
                        same.get(0).component(),
                        same.get(0).rule(),
                        same.size()))
                .sorted(Comparator.comparingInt(Offender::raised).reversed())
                .limit(10)
                .toList();
        double hours = period.toMillis() / 3.6e6;
        return new AlarmRates(hours, raised.size(), raised.size() / hours, most, offenders);
    }
}
