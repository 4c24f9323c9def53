package shovelwatch.app.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.tahu.message.model.Metric;
import org.eclipse.tahu.message.model.MetricDataType;
import shovelwatch.app.harness.Api;
import shovelwatch.app.harness.TahuNode;
import shovelwatch.ingest.mqtt.MqttEndpoint;
import shovelwatch.ingest.mqtt.MqttPublisher;
import shovelwatch.ingest.payload.NativePayload;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.testing.Desk;

/** Four simulated shovels: two behind a gateway, and two Sparkplug nodes. Any round can be made again, byte for byte. */
final class Load implements AutoCloseable {
    static final List<String> SHOVELS = List.of("a", "b", "c", "d");
    static final String FLEET =
            "shovels:\n" + SHOVELS.stream().map(id -> "  " + id + """
            :
                sensors:
                  strain: {kind: strain, unit: ue, rate_hz: 100, screening: {spike_ue: 400}}
                  play: {kind: displacement, unit: mm}
                components:
                  handle:
                    {type: fatigue, sensor: strain, youngs_modulus_gpa: 210, overload_mpa: 300,
                     curve: {endurance_limit_mpa: 290, knee_cycles: 1.0e+9, slope: 3.57}}
                  trunnion: {type: wear, sensor: play, initial_mm: 0.2, limit_mm: 2.0}
            """).collect(Collectors.joining()) + TahuNode.GATEWAY;

    /** A round is a second of sensor time. */
    private static final int ROUNDS_PER_SECOND = 20;

    /** Three an hour for each shovel: few enough that each is reported. */
    private static final int OVERLOAD_EVERY = 1200;

    /** The others are behind the gateway. */
    private static final List<String> NODES = List.of("c", "d");

    private static final int PLAY_EVERY = 60;

    private final MqttPublisher gateway;
    private final List<TahuNode> nodes = new ArrayList<>();
    private final AtomicInteger rounds = new AtomicInteger();
    private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();

    Load(int mqttPort) throws IOException {
        gateway = new MqttPublisher(MqttEndpoint.of("mqtt://127.0.0.1:" + mqttPort), "load");
        for (String id : NODES) {
            nodes.add(new TahuNode(mqttPort, id, new Sensors(SHOVELS.indexOf(id)), Duration.ofMinutes(1)));
        }
        Api.eventually(() -> assertThat(nodes).allMatch(TahuNode::isSending));
        Future<?> unused = clock.scheduleAtFixedRate(
                () -> {
                    sendFromGateway(rounds.get());
                    int sent = rounds.incrementAndGet();
                    nodes.forEach(node -> node.measure(sent));
                },
                0,
                1000 / ROUNDS_PER_SECOND,
                TimeUnit.MILLISECONDS);
    }

    /** The rounds sent so far. */
    int rounds() {
        return rounds.get();
    }

    /** Has the gateway send again all since a minute, by the wall clock, before a round. The nodes do so by themselves. */
    void resendFromAMinuteBefore(int round) {
        IntStream.range(Math.max(0, round - 60 * ROUNDS_PER_SECOND), rounds()).forEach(this::sendFromGateway);
    }

    /** Waits until the nodes have heard that their host is offline. */
    void awaitNodesStoring() {
        Api.eventually(() -> assertThat(nodes).noneMatch(TahuNode::isSending));
    }

    void askForRebirths() {
        nodes.forEach(TahuNode::rebirth);
    }

    /** Stops, and returns the number of rounds once the broker has all the gateway's. */
    int finish() throws InterruptedException {
        clock.shutdown();
        assertThat(clock.awaitTermination(2, TimeUnit.MINUTES)).isTrue();
        assertThat(gateway.flush(Api.PATIENCE)).isTrue();
        return rounds();
    }

    private void sendFromGateway(int round) {
        SHOVELS.stream().filter(id -> !NODES.contains(id)).forEach(id -> send(gateway, id, round));
    }

    /** Sends a shovel's round in Shovelwatch's own format. */
    static void send(MqttPublisher gateway, String shovel, int round) {
        Sensors sensors = new Sensors(SHOVELS.indexOf(shovel));
        gateway.publish(NativePayload.topic(shovel, "strain"), NativePayload.binary(sensors.strain(round)), false);
        if (round % PLAY_EVERY == 0) {
            gateway.publish(NativePayload.topic(shovel, "play"), NativePayload.json(sensors.play(round)), false);
        }
    }

    @Override
    public void close() {
        clock.shutdownNow();
        nodes.forEach(TahuNode::close);
        gateway.close();
    }

    private record Sensors(int shovel) implements TahuNode.Source {
        SampleBlock strain(int round) {
            SplittableRandom noise = new SplittableRandom(31L * round + shovel);
            boolean overload = round % OVERLOAD_EVERY == 30 + shovel * OVERLOAD_EVERY / SHOVELS.size();
            double[] strain = new double[100];
            for (int i = 0; i < strain.length; i++) {
                strain[i] = 400 * Math.sin(2 * Math.PI * (round + i / 100.0) / 30)
                        + 20 * noise.nextGaussian()
                        + (overload ? 2200 * Math.pow(Math.sin(Math.PI * i / 100), 2) : 0);
            }
            return SampleBlock.of(clock(round), 100, strain);
        }

        SampleBlock play(int round) {
            return SampleBlock.spot(clock(round - round % PLAY_EVERY), 0.3 + 0.6 * shovel);
        }

        @Override
        public List<Metric> message(int round) {
            Metric strain = TahuNode.metric("strain", strain(round));
            return round % PLAY_EVERY == 0 ? List.of(strain, TahuNode.metric("play", play(round))) : List.of(strain);
        }

        /** The last block comes again under the birth's time, as from Tahu's sample node. */
        @Override
        public List<Metric> birth(int rounds) {
            return rounds == 0
                    ? List.of(
                            TahuNode.metric("strain", MetricDataType.DoubleArray, clock(0), null),
                            TahuNode.metric("play", MetricDataType.Double, clock(0), null))
                    : List.of(
                            TahuNode.metric(
                                    "strain",
                                    SampleBlock.of(
                                            clock(rounds),
                                            100,
                                            strain(rounds - 1).values())),
                            TahuNode.metric("play", play(rounds - 1)));
        }

        @Override
        public long clock(int round) {
            return Desk.T0 + round * Micros.SECOND;
        }
    }
}
