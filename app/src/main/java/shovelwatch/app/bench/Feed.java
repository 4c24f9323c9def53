package shovelwatch.app.bench;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import shovelwatch.fleet.Fleet;
import shovelwatch.fleet.Sensor;
import shovelwatch.fleet.SensorKind;
import shovelwatch.fleet.Shovel;
import shovelwatch.ingest.payload.NativePayload;
import shovelwatch.signal.SampleBlock;

/** One sensor's simulated signal. It is made once and looped, so that making the load takes little of the machine. */
final class Feed {
    final String shovel;
    final String sensor;
    final String topic;
    final int rateHz;
    final boolean isStrain;
    private final double[] loop;
    private long origin;
    private long sinceOrigin;
    private int position;
    private long sent;
    private int overloads;

    private Feed(String shovel, Sensor sensor, double[] loop, int second) {
        this.shovel = shovel;
        this.sensor = sensor.id();
        this.loop = loop;
        topic = NativePayload.topic(shovel, sensor.id());
        rateHz = requireNonNull(sensor.rateHz()).intValue();
        position = second * rateHz % loop.length;
        isStrain = sensor.kind() == SensorKind.STRAIN;
    }

    /** A feed for each of a fleet's sensors, the same every time. */
    static List<Feed> of(Fleet fleet) {
        SplittableRandom random = new SplittableRandom(1);
        Map<SensorKind, double[]> loops = new EnumMap<>(SensorKind.class);
        List<Feed> feeds = new ArrayList<>();
        for (Shovel shovel : fleet.shovels().values()) {
            // A shovel's channels are at the same point of its dig cycle, so that they bear each other out.
            int second = random.nextInt(600);
            for (Sensor sensor : shovel.sensors().values()) {
                double[] loop = loops.computeIfAbsent(sensor.kind(), kind -> signal(sensor, random));
                feeds.add(new Feed(shovel.id(), sensor, loop, second));
            }
        }
        return feeds;
    }

    /** Strain is a 30 s dig cycle, 3 Hz ringing and a gauge's noise, which makes a cycle of about every third sample. */
    private static double[] signal(Sensor sensor, SplittableRandom random) {
        double rate = requireNonNull(sensor.rateHz());
        double[] values = new double[(int) (rate * (sensor.kind() == SensorKind.VIBRATION ? 10 : 600))];
        for (int i = 0; i < values.length; i++) {
            double turn = 2 * Math.PI * i / rate;
            values[i] = (float)
                    switch (sensor.kind()) {
                        case STRAIN -> 400 * Math.sin(turn / 30) + 20 * Math.sin(3 * turn) + 2 * random.nextGaussian();
                        case SWING_ANGLE -> 45 - 45 * Math.cos(turn / 30) + 0.05 * random.nextGaussian();
                        case SPEED -> 900 + 300 * Math.sin(turn / 30) + random.nextGaussian();
                        default -> 0.02 * Math.sin(25 * turn) + 0.1 * random.nextGaussian();
                    };
        }
        return values;
    }

    /** Leaves a gap, and goes on at a later time. */
    void skipTo(long micros) {
        origin = micros;
        sinceOrigin = 0;
    }

    void skipToWholeSecond() {
        sinceOrigin += Math.floorMod(-sinceOrigin, rateHz);
    }

    SampleBlock next(int samples) {
        double[] values = new double[samples];
        for (int done = 0; done < samples; ) {
            int run = Math.min(samples - done, loop.length - position);
            System.arraycopy(loop, position, values, done, run);
            position = (position + run) % loop.length;
            done += run;
        }
        long start = origin + Math.round(sinceOrigin * 1e6 / rateHz);
        sinceOrigin += samples;
        sent += samples;
        return samples == 1 ? SampleBlock.spot(start, values[0]) : SampleBlock.of(start, rateHz, values);
    }

    /** The next second, swelling to an overload. Each is higher than the last, so each is worth its own alarm. */
    SampleBlock nextWithOverload() {
        SampleBlock block = next(rateHz);
        double[] values = block.values().clone();
        double peak = Workload.OVERLOAD_UE + 200 + 20.0 * Math.min(150, overloads++);
        for (int i = 0; i < values.length; i++) {
            values[i] += (peak - values[i]) * Math.pow(Math.sin(Math.PI * i / values.length), 2);
        }
        return SampleBlock.of(block.start(), rateHz, values);
    }

    long sent() {
        return sent;
    }
}
