package shovelwatch.app.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import shovelwatch.app.harness.Api;
import shovelwatch.ingest.mqtt.MqttEndpoint;
import shovelwatch.ingest.mqtt.MqttPublisher;
import shovelwatch.ingest.payload.NativePayload;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.testing.Desk;

/** A gateway for four simulated shovels. It sends in rounds, and any round can be made again, byte for byte. */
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
            """).collect(Collectors.joining());

    /** A round is a second of sensor time. */
    private static final int ROUNDS_PER_SECOND = 20;

    /** Three an hour for each shovel: few enough that each is reported. */
    private static final int OVERLOAD_EVERY = 1200;

    private final MqttPublisher gateway;
    private final AtomicInteger rounds = new AtomicInteger();
    private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();

    Load(MqttEndpoint broker) {
        gateway = new MqttPublisher(broker, "load");
        Future<?> unused = clock.scheduleAtFixedRate(
                () -> {
                    send(gateway, rounds.get());
                    rounds.incrementAndGet();
                },
                0,
                1000 / ROUNDS_PER_SECOND,
                TimeUnit.MILLISECONDS);
    }

    /** The rounds sent so far. */
    int rounds() {
        return rounds.get();
    }

    /** Sends again all since a minute, by the wall clock, before a round. */
    void resendFromAMinuteBefore(int round) {
        IntStream.range(Math.max(0, round - 60 * ROUNDS_PER_SECOND), rounds()).forEach(again -> send(gateway, again));
    }

    /** Stops, and returns the number of rounds once the broker has them all. */
    int finish() throws InterruptedException {
        clock.shutdown();
        assertThat(clock.awaitTermination(2, TimeUnit.MINUTES)).isTrue();
        assertThat(gateway.flush(Api.PATIENCE)).isTrue();
        return rounds();
    }

    static void send(MqttPublisher gateway, int round) {
        for (int s = 0; s < SHOVELS.size(); s++) {
            SplittableRandom noise = new SplittableRandom(31L * round + s);
            boolean overload = round % OVERLOAD_EVERY == 30 + s * OVERLOAD_EVERY / SHOVELS.size();
            double[] strain = new double[100];
            for (int i = 0; i < strain.length; i++) {
                strain[i] = 400 * Math.sin(2 * Math.PI * (round + i / 100.0) / 30)
                        + 20 * noise.nextGaussian()
                        + (overload ? 2200 * Math.pow(Math.sin(Math.PI * i / 100), 2) : 0);
            }
            long time = Desk.T0 + round * Micros.SECOND;
            gateway.publish(
                    NativePayload.topic(SHOVELS.get(s), "strain"),
                    NativePayload.binary(SampleBlock.of(time, 100, strain)),
                    false);
            if (round % 60 == 0) {
                gateway.publish(
                        NativePayload.topic(SHOVELS.get(s), "play"),
                        NativePayload.json(SampleBlock.spot(time, 0.3 + 0.6 * s)),
                        false);
            }
        }
    }

    @Override
    public void close() {
        clock.shutdownNow();
        gateway.close();
    }
}
