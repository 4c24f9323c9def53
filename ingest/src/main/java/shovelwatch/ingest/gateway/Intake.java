package shovelwatch.ingest.gateway;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import shovelwatch.fleet.Fleet;
import shovelwatch.fleet.Section;
import shovelwatch.ingest.mqtt.TopicFilters;
import shovelwatch.ingest.payload.Limits;
import shovelwatch.ingest.payload.NativePayload;
import shovelwatch.ingest.payload.PayloadException;
import shovelwatch.ingest.payload.Reason;
import shovelwatch.ingest.payload.SparkplugFormat;
import shovelwatch.ingest.payload.Timestamps;
import shovelwatch.input.Text;

/** Reads a fleet's messages: Shovelwatch's own, and those of the gateways in its file. Safe for several threads. */
public final class Intake {
    private static final Logger LOG = LoggerFactory.getLogger(Intake.class);
    private static final String ALERTS = "shovelwatch/alerts/";
    private static final Pattern SPARKPLUG_OUTGOING = Pattern.compile("[^/]*/(STATE|[^/]*/[ND]CMD)/");
    private static final Pattern SPARKPLUG_DEATH = Pattern.compile("[^/]*/[^/]*/[ND]DEATH/");
    private static final int REMEMBERED_SENDERS = 50_000;

    private final Fleet fleet;

    /** Our own topics come first, under an empty id. */
    private final List<Gateway> gateways = new ArrayList<>();

    /** By topic, the last time without a zone. It tells the two halves of a repeated autumn hour apart. */
    private final Map<String, Long> localTimes = new ConcurrentHashMap<>();

    /** Reads the fleet file's {@code gateways}, and fails on the first bad one. */
    public Intake(Fleet fleet) {
        this.fleet = fleet;
        for (Section settings : fleet.settings().section("gateways").children()) {
            Gateway gateway = new Gateway(settings, fleet);
            if (gateway.id().isEmpty()) {
                throw settings.error("a gateway needs a name.");
            }
            if (gateway.filter().startsWith(NativePayload.TOPIC_PREFIX)
                    || gateway.filter().startsWith(ALERTS)) {
                throw settings.required("topic")
                        .error("these topics are Shovelwatch's own. Have the gateway publish to others.");
            }
            for (Gateway other : gateways) {
                if (TopicFilters.overlap(gateway.filter(), other.filter())) {
                    throw settings.required("topic")
                            .error("gateway " + Text.quoted(other.id()) + " reads some of the same topics ("
                                    + other.filter() + "). A topic can have only one gateway.");
                }
            }
            gateways.add(gateway);
        }
        gateways.add(
                0,
                new Gateway(
                        Section.of(
                                "", Map.of("format", "native", "topic", NativePayload.topic("{shovel}", "{sensor}"))),
                        fleet));
    }

    /** Fails on the first bad setting under {@code gateways}. */
    public static void check(Fleet fleet) {
        new Intake(fleet).filters();
    }

    public Fleet fleet() {
        return fleet;
    }

    /** Whether a topic carries what Shovelwatch itself or a Sparkplug host says. */
    public static boolean isOutgoing(String topic) {
        return topic.startsWith(ALERTS)
                || topic.startsWith("shovelwatch/passes/")
                || (topic.startsWith(SparkplugFormat.NAMESPACE)
                        && SPARKPLUG_OUTGOING.matcher(topic).lookingAt());
    }

    /** Whether a topic never holds readings, whoever reads it. */
    public static boolean holdsNoReadings(String topic) {
        return isOutgoing(topic)
                || topic.startsWith("shovelwatch/crews/")
                || (topic.startsWith(SparkplugFormat.NAMESPACE)
                        && SPARKPLUG_DEATH.matcher(topic).lookingAt());
    }

    /** What to subscribe to, apart from Sparkplug. */
    public Set<String> filters() {
        Set<String> filters = new TreeSet<>(Set.of(NativePayload.TOPIC_PREFIX + "#"));
        gateways.stream()
                .skip(1)
                .filter(gateway -> !gateway.isSparkplug())
                .forEach(gateway -> filters.add(gateway.filter()));
        return filters;
    }

    public List<Gateway> sparkplugGateways() {
        return gateways.stream().filter(Gateway::isSparkplug).toList();
    }

    /** The gateway that reads a topic, if any. For our own topics its id is empty. */
    public @Nullable Gateway gateway(String topic) {
        Match match = match(topic);
        return match == null ? null : match.gateway;
    }

    /** The ids of all shovels that a message on this topic could write to, whatever it holds. */
    public Set<String> reach(String topic) {
        Match match = match(topic);
        return match == null ? Set.of() : match.gateway.reach(match.tags, fleet);
    }

    /** Never throws: what cannot be read is among the problems. */
    public Decoded decode(Arrival arrival) {
        String topic = arrival.topic();
        if (holdsNoReadings(topic)) {
            return Decoded.NOTHING;
        }
        try {
            Match match = match(topic);
            if (match == null) {
                throw Reason.UNKNOWN_TOPIC.because("no gateway reads this topic, and Shovelwatch's own are "
                        + NativePayload.topic("<shovel>", "<sensor>") + ".");
            }
            Timestamps times = match.gateway.times(arrival.micros(), localTimes.getOrDefault(topic, 0L));
            Demultiplexer demultiplexer = new Demultiplexer(fleet, match.gateway, match.tags, arrival);
            demultiplexer.part(
                    () -> match.gateway.format().read(Limits.admit(arrival.readable()), times, demultiplexer));
            Decoded decoded = demultiplexer.done();
            if (times.previous() != 0
                    && !decoded.readings().isEmpty()
                    && (localTimes.size() < REMEMBERED_SENDERS || localTimes.containsKey(topic))) {
                localTimes.put(topic, times.previous());
            }
            return decoded;
        } catch (PayloadException e) {
            return Decoded.refused(e);
        } catch (RuntimeException e) {
            LOG.debug("A decoder failed on {}", topic, e);
            return Decoded.refused(Reason.DECODER_FAILED.because(
                    "the decoder failed with " + Text.oneLine(e.toString()) + ". Please report this."));
        }
    }

    private record Match(Gateway gateway, Map<String, String> tags) {}

    private @Nullable Match match(String topic) {
        String[] levels = topic.split("/", -1);
        for (Gateway gateway : gateways) {
            Map<String, String> tags = gateway.match(topic, levels);
            if (tags != null) {
                return new Match(gateway, tags);
            }
        }
        return null;
    }
}
