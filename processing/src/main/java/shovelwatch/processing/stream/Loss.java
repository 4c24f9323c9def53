package shovelwatch.processing.stream;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.Shovel;
import shovelwatch.health.Finding;
import shovelwatch.health.Severity;

/**
 * Readings that Kafka accepted and no processor counted. Whose they were went with them, so every shovel of the
 * partition is told.
 *
 * @param readings how many; null if the topic was deleted, and nobody can tell
 * @param from they arrived after this; null if no reading is known to have come before them
 * @param until and before this
 */
record Loss(@Nullable Long readings, @Nullable Instant from, Instant until, Instant noticedAt) {
    static final String RULE = "readings-lost";

    /** Where a shovel's loss is stored until it is acknowledged. */
    static final String NAMESPACE = "loss";

    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("d MMM yyyy HH:mm:ss z", Locale.ENGLISH);

    Loss and(Loss later) {
        return new Loss(
                readings == null || later.readings == null ? null : readings + later.readings,
                from,
                later.until,
                later.noticedAt);
    }

    String describe(ZoneId zone) {
        String when = (from == null ? "before " : "between " + TIME.format(from.atZone(zone)) + " and ")
                + TIME.format(until.atZone(zone));
        return readings == null
                ? "Kafka's readings topic was deleted, with whatever arrived " + when + " and had not been counted"
                : readings + (readings == 1 ? " message" : " messages") + " of readings that arrived " + when
                        + " left Kafka uncounted";
    }

    Finding finding(Shovel shovel) {
        return new Finding(
                "",
                RULE,
                Finding.Kind.INSTRUMENT,
                Severity.WARNING,
                true,
                shovel.name() + ": " + describe(shovel.zone())
                        + ". Any that were this shovel's are unmeasured, and may have held an overload.",
                "Have the gateway send that time again, or replay its files, and then acknowledge this alarm. Keep a"
                        + " processor running, or raise --keep-readings-gb and --keep-readings-days.",
                noticedAt,
                true,
                0,
                0);
    }
}
