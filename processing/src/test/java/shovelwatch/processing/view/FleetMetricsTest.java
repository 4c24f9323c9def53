package shovelwatch.processing.view;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.lang.ref.WeakReference;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import shovelwatch.fleet.Fleet;
import shovelwatch.fleet.Section;
import shovelwatch.processing.Versioned;
import shovelwatch.processing.alarm.AlarmBook;
import shovelwatch.processing.topic.ShovelStatus;
import shovelwatch.processing.topic.Topics;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.testing.Desk;

class FleetMetricsTest {
    private static final Map<String, ?> SENSORS = Map.of("play", Map.of("kind", "displacement", "unit", "mm"));
    private static final Map<String, ?> PARTS =
            Map.of("trunnion", Map.of("type", "wear", "sensor", "play", "limit_mm", 2));

    private final MeterRegistry registry = new SimpleMeterRegistry();
    private final Desk desk = new Desk(SENSORS, PARTS);
    private final AlarmBook book = new AlarmBook("s", desk.store);
    private Fleet fleet = fleetOf("s");
    private final FleetView view = new FleetView(() -> fleet);
    private Instant now = Desk.START;

    @BeforeEach
    void bind() {
        FleetMetrics.bind(view, registry);
    }

    @Test
    void nothingIsExportedBeforeTheResultsHaveBeenRead() {
        assertThat(registry.getMeters()).isEmpty();
        view.settle();
        assertThat(values("fleet.shovels")).containsExactly(1.0);
    }

    @Test
    void whatIsUnknownHasNoSeriesAndWhatIsKnownIsInBaseUnits() {
        assess("a");
        assertThat(values("wear.meters")).isEmpty();
        measure(1.5);
        assertThat(values("wear.meters")).containsExactly(0.0015);
    }

    @Test
    void noValueTurnsNaNAfterGarbageCollection() {
        measure(2.1);
        WeakReference<Object> garbage = new WeakReference<>(new Object());
        System.gc();
        assertThat(garbage.get()).isNull();
        assertThat(registry.getMeters())
                .isNotEmpty()
                .allSatisfy(
                        meter -> assertThat(meter.measure()).allMatch(sample -> Double.isFinite(sample.getValue())));
    }

    @Test
    void aShovelThatAnotherProcessorTakesOverHasEachSeriesOnce() {
        measure(2.1);
        int series = registry.getMeters().size();
        desk.restart();
        now = now.minusSeconds(30);
        assess("the other processor's");
        assertThat(registry.getMeters()).hasSize(series);
        assertThat(registry.get("shovelwatch.shovel.info").gauges())
                .extracting(gauge -> gauge.getId().getTag("fingerprint"))
                .containsExactly("the other processor's");
    }

    @Test
    void anAlarmThatGrowsWorseLeavesNoSeriesOfItsOldSeverity() {
        measure(1.9);
        assertThat(severities()).containsExactly("warning");
        measure(2.05);
        assertThat(severities()).containsExactly("critical");
    }

    @Test
    void aShovelThatLeavesTheFleetFileLeavesNoSeriesAndGetsThemBackIfItReturns() {
        measure(2.1);
        List<Meter.Id> before = ids();
        fleet = fleetOf("another");
        view.settle();
        assertThat(ids()).extracting(Meter.Id::getName).containsExactly("shovelwatch.fleet.shovels");
        fleet = fleetOf("s");
        view.settle();
        assertThat(ids()).containsExactlyInAnyOrderElementsOf(before);
    }

    @Test
    void aScrapeNeverSeesHalfAReplacement() throws Exception {
        SeriesGroup group = new SeriesGroup(registry);
        java.util.function.IntConsumer write =
                round -> group.replace(() -> group.gauge("alarm", "", Tags.of("text", "" + round), 1.0));
        write.accept(0);
        CompletableFuture<Void> writer =
                CompletableFuture.runAsync(() -> IntStream.range(1, 5000).forEach(write));
        while (!writer.isDone()) {
            assertThat(SeriesGroup.read(registry, () -> values("alarm"))).hasSize(1);
        }
        writer.get();
    }

    private void measure(double mm) {
        now = now.plusSeconds(7200);
        desk.send("play", SampleBlock.spot(Micros.of(now), mm));
        assess("a");
    }

    private void assess(String fingerprint) {
        book.review(desk.findings(), now);
        ShovelStatus status = new ShovelStatus(now, 0, fingerprint, desk.health(), book.alarms());
        view.accept(new ConsumerRecord<>(Topics.HEALTH, 0, 0, "s", Versioned.write(status)));
        view.settle();
    }

    private List<Double> values(String name) {
        return registry.find("shovelwatch." + name).gauges().stream()
                .map(Gauge::value)
                .toList();
    }

    private List<String> severities() {
        return registry.get("shovelwatch.alert.active").tag("rule", "play-limit").gauges().stream()
                .map(gauge -> gauge.getId().getTag("severity"))
                .toList();
    }

    private List<Meter.Id> ids() {
        return registry.getMeters().stream().map(Meter::getId).toList();
    }

    private static Fleet fleetOf(String shovel) {
        return Fleet.parse(Section.of(
                "fleet", Map.of("shovels", Map.of(shovel, Map.of("sensors", SENSORS, "components", PARTS)))));
    }
}
