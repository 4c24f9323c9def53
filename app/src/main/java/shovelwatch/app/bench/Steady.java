package shovelwatch.app.bench;

import static shovelwatch.app.bench.Figures.rounded;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import shovelwatch.app.console.TextTable;
import shovelwatch.ingest.mqtt.MqttLink;
import shovelwatch.ingest.mqtt.MqttSession;
import shovelwatch.ingest.payload.NativePayload;
import shovelwatch.processing.Json;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;

/** Sends each channel a second at a time at a fixed pace, with an overload now and then, and watches lag and latency. */
final class Steady {
    /** Five a second, but no more than one in ten seconds of a channel's own time. */
    private static final long OVERLOAD_EVERY_NANOS = 200_000_000;

    private final Rig rig;
    private final List<Feed> feeds;
    private final Map<String, Long> overloadSentAt = new ConcurrentHashMap<>();
    private final List<Double> latencies = new CopyOnWriteArrayList<>();
    private final Semaphore alerts = new Semaphore(0);

    /**
     * How it went. Lag is how far, in seconds, the API's sample counts are behind the schedule.
     *
     * @param alertP99Seconds from publishing an overload to receiving its alert over MQTT
     * @param coresUsed by the brokers, the service and the load's generator together
     */
    record Run(
            double seconds,
            double samplesPerSecond,
            double lagSecondTenthSeconds,
            double lagLastTenthSeconds,
            double lagWorstSeconds,
            int overloadsSent,
            int overloadsAlerted,
            @Nullable Double alertP50Seconds,
            @Nullable Double alertP99Seconds,
            double coresUsed,
            Onlooker.Seen underLoad) {
        /** Adds its figures to a table. */
        TextTable describe(TextTable table) {
            return table.row("  Cores used", rounded(coresUsed))
                    .row(
                            "  Lag early, at the end, worst",
                            rounded(lagSecondTenthSeconds) + ", " + rounded(lagLastTenthSeconds) + ", "
                                    + rounded(lagWorstSeconds) + " s")
                    .row(
                            "  Overload to alert, median and 99 %",
                            rounded(alertP50Seconds) + ", " + rounded(alertP99Seconds) + " s (" + overloadsAlerted
                                    + " of " + overloadsSent + " alerted)")
                    .row(
                            "  /metrics, median and worst",
                            rounded(underLoad.metricsMedianMillis()) + ", " + rounded(underLoad.metricsWorstMillis())
                                    + " ms (" + underLoad.requests() + " requests)")
                    .row(
                            "  Fleet route, median and worst",
                            rounded(underLoad.fleetRouteMedianMillis()) + ", "
                                    + rounded(underLoad.fleetRouteWorstMillis()) + " ms")
                    .row(
                            "  Oldest figures, oldest charts",
                            rounded(underLoad.oldestFiguresSeconds()) + ", " + rounded(underLoad.oldestChartsSeconds())
                                    + " s");
        }
    }

    Steady(Rig rig, List<Feed> feeds) {
        this.rig = rig;
        this.feeds = feeds;
    }

    /** The start for a signal that is sent live: a whole second, and early enough for its first block to have ended. */
    static long justNow() {
        return (Instant.now().getEpochSecond() - 1) * Micros.SECOND;
    }

    /** {@code speed} is how many seconds of signal go out in each second. */
    Run run(int seconds, double speed) throws IOException, InterruptedException {
        try (MqttSession cab = new MqttSession(rig.transport.mqtt(), "bench-cab", false, this::listen);
                Onlooker onlooker = new Onlooker(rig.processor(), Duration.ofMillis(seconds * 200L))) {
            cab.start();
            alerts.acquire();
            double rate =
                    speed * feeds.stream().mapToDouble(feed -> feed.rateHz).sum();
            double cpu = Rig.cpuSeconds();
            List<Double> lags = new ArrayList<>();
            int overloads = send(seconds, speed, rate, lags);
            double cores = (Rig.cpuSeconds() - cpu) / seconds;
            Onlooker.Seen seen = onlooker.seen();
            rig.awaitAllCounted(feeds);
            boolean unused = alerts.tryAcquire(overloads, 5, TimeUnit.SECONDS);
            int tenth = Math.max(1, lags.size() / 10);
            return new Run(
                    seconds,
                    rate,
                    mean(lags.subList(tenth, 2 * tenth)),
                    mean(lags.subList(lags.size() - tenth, lags.size())),
                    Collections.max(lags),
                    overloads,
                    latencies.size(),
                    percentile(0.5),
                    percentile(0.99),
                    cores,
                    seen);
        }
    }

    private int send(int seconds, double speed, double rate, List<Double> lags) throws InterruptedException {
        long visibleBefore = rig.visible();
        long began = System.nanoTime();
        long messages = Math.round(seconds * speed * feeds.size());
        Map<Feed, Long> overloadedInRound = new HashMap<>();
        int overloads = 0;
        for (long i = 0; i < messages; i++) {
            long due = Math.round(i * 1e9 * seconds / messages);
            TimeUnit.NANOSECONDS.sleep(began + due - System.nanoTime());
            Feed feed = feeds.get((int) (i % feeds.size()));
            long round = i / feeds.size();
            // The first fifth is left to the JIT compiler.
            if (feed.isStrain
                    && due - seconds * 200_000_000L > overloads * OVERLOAD_EVERY_NANOS
                    && round >= overloadedInRound.getOrDefault(feed, -10L) + 10) {
                overloadedInRound.put(feed, round);
                overloads++;
                SampleBlock block = feed.nextWithOverload();
                overloadSentAt.put(key(feed.shovel, feed.sensor, block.timeOf(block.size() / 2)), System.nanoTime());
                rig.publish(feed, NativePayload.binaryFloats(block));
            } else {
                rig.publish(feed, NativePayload.binaryFloats(feed.next(feed.rateHz)));
            }
            double elapsed = (System.nanoTime() - began) / 1e9;
            if (elapsed > 0.37 * (lags.size() + 1)) {
                lags.add(Math.min(elapsed, seconds) - (rig.visible() - visibleBefore) / rate);
            }
        }
        return overloads;
    }

    private MqttSession.Conversation listen(MqttLink link) {
        return new MqttSession.Conversation() {
            @Override
            public void opened() throws IOException {
                link.subscribe("shovelwatch/alerts/+/+/overload");
                alerts.release();
            }

            @Override
            public void received(MqttLink.Message message) {
                link.acknowledge(message);
                try {
                    JsonNode alert = Json.MAPPER.readTree(message.payload());
                    long at = Micros.of(Instant.parse(alert.path("at").asText()));
                    Long sent = overloadSentAt.remove(key(
                            alert.path("shovel").asText(),
                            alert.path("component").asText(),
                            at));
                    if (sent != null) {
                        latencies.add((System.nanoTime() - sent) / 1e9);
                        alerts.release();
                    }
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
        };
    }

    /** Blocks begin on the second, so an overload's peak lies well inside one. */
    private static String key(String shovel, String component, long micros) {
        return shovel + "/" + component + "/" + micros / Micros.SECOND;
    }

    private @Nullable Double percentile(double share) {
        return latencies.isEmpty() ? null : Figures.percentile(latencies, share);
    }

    private static double mean(List<Double> values) {
        return values.stream().mapToDouble(value -> value).average().orElse(Double.NaN);
    }
}
