package shovelwatch.ingest.commissioning;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import shovelwatch.fleet.Fleet;
import shovelwatch.fleet.Sensor;
import shovelwatch.ingest.gateway.Arrival;
import shovelwatch.ingest.gateway.Decoded;
import shovelwatch.ingest.gateway.Gateway;
import shovelwatch.ingest.gateway.Intake;
import shovelwatch.ingest.payload.NativePayload;
import shovelwatch.ingest.payload.PayloadException;
import shovelwatch.ingest.payload.Reason;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;

/** The count and last message of each topic that has been heard. Safe for several threads. */
final class Traffic {
    private static final int MAX_TOPICS = 10_000;
    private static final int MAX_KEPT_BYTES = 32 << 20;
    private static final int MAX_UNKNOWN_SHOWN = 200;

    private final Map<String, Heard> topics = new TreeMap<>();
    private long keptBytes;
    private boolean full;

    private record Heard(long messages, long bytes, Arrival last, boolean whole) {}

    synchronized void add(Arrival arrival) {
        Heard before = topics.get(arrival.topic());
        if (Intake.holdsNoReadings(arrival.topic())) {
            return;
        }
        if (before == null && (topics.size() == MAX_TOPICS || arrival.topic().length() > 1000)) {
            full = true;
            return;
        }
        keptBytes -= before == null ? 0 : before.last.payload().length;
        int size = arrival.payload().length;
        boolean whole = size <= Excerpt.BYTES || keptBytes + size <= MAX_KEPT_BYTES;
        Arrival kept = whole
                ? arrival
                : new Arrival(arrival.topic(), Arrays.copyOf(arrival.payload(), Excerpt.BYTES + 1), arrival.micros());
        keptBytes += kept.payload().length;
        topics.put(
                arrival.topic(),
                new Heard(
                        before == null ? 1 : before.messages + 1,
                        size + (before == null ? 0 : before.bytes),
                        kept,
                        whole));
    }

    /** Whether some topics are left out. */
    synchronized boolean isFull() {
        return full;
    }

    private synchronized List<Heard> all() {
        return List.copyOf(topics.values());
    }

    List<CommissioningReport.Arriving> arriving(Intake intake) {
        List<CommissioningReport.Arriving> arriving = new ArrayList<>();
        for (Heard heard : all()) {
            String topic = heard.last.topic();
            Gateway gateway = intake.gateway(topic);
            if (gateway != null) {
                Decoded decoded = heard.whole ? intake.decode(heard.last) : Decoded.NOTHING;
                // Only the bridge has heard the births that name Sparkplug aliases.
                String problem = decoded.problems().stream()
                        .filter(each -> each.reason() != Reason.UNKNOWN_ALIAS)
                        .map(PayloadException::detail)
                        .findFirst()
                        .orElse(null);
                arriving.add(new CommissioningReport.Arriving(
                        topic,
                        gateway.id().isEmpty() ? null : gateway.id(),
                        heard.messages,
                        heard.bytes,
                        Micros.instant(heard.last.micros()),
                        latest(intake.fleet(), decoded, heard.last.micros()),
                        problem,
                        FleetLines.forUnmapped(intake, topic, decoded)));
            }
        }
        return arriving;
    }

    private static List<CommissioningReport.Latest> latest(Fleet fleet, Decoded decoded, long arrival) {
        Map<String, CommissioningReport.Latest> latest = new LinkedHashMap<>();
        for (Decoded.Addressed item : decoded.readings()) {
            Sensor sensor = requireNonNull(
                    fleet.shovel(item.shovel()).sensors().get(item.reading().sensor()));
            SampleBlock block = item.reading().block();
            double sent = block.values()[block.size() - 1];
            double value = sensor.calibration().apply(sent);
            long time = block.timeOf(block.size() - 1);
            latest.put(
                    item.shovel() + "/" + sensor.id(),
                    new CommissioningReport.Latest(
                            item.shovel(),
                            sensor.id(),
                            Double.isFinite(sent) ? sent : null,
                            Double.isFinite(value) ? value : null,
                            sensor.kind().baseUnit(),
                            Micros.instant(time),
                            Math.rint((arrival - time) / 1e3) / 1e3));
        }
        return List.copyOf(latest.values());
    }

    /** The busiest topics that nothing reads. */
    List<CommissioningReport.UnknownTopic> unknown(Intake intake) {
        return all().stream()
                .filter(heard -> intake.gateway(heard.last.topic()) == null)
                .sorted(Comparator.comparingLong(heard -> -heard.messages))
                .limit(MAX_UNKNOWN_SHOWN)
                .map(heard -> {
                    String topic = heard.last.topic();
                    FormatGuess guess = heard.whole && !topic.startsWith(NativePayload.TOPIC_PREFIX)
                            ? FormatGuess.of(heard.last)
                            : null;
                    return new CommissioningReport.UnknownTopic(
                            topic,
                            heard.messages,
                            Micros.instant(heard.last.micros()),
                            Excerpt.of(heard.last.payload()),
                            guess == null ? null : guess.format(),
                            guess == null ? null : FleetLines.forTopic(intake.fleet(), topic, guess));
                })
                .sorted(Comparator.comparing(CommissioningReport.UnknownTopic::topic))
                .toList();
    }
}
