package shovelwatch.processing.internal.raw;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.Calibration;
import shovelwatch.fleet.Sensor;
import shovelwatch.fleet.SensorKind;
import shovelwatch.fleet.Shovel;
import shovelwatch.signal.Micros;

/**
 * The signals of a shovel's load, swing and tilt sensors around an overload.
 *
 * @param at the time of the peak
 * @param complete whether every continuous sensor has all its samples from {@code from} to {@code to}
 */
public record Capture(
        String shovel, Instant at, Instant from, Instant to, boolean complete, Map<String, Signal> sensors) {

    /**
     * One sensor's samples as they were sent: neither calibrated nor screened.
     *
     * @param unit that of {@code values}
     * @param calibration from those to {@code baseUnit}
     * @param ts the time of the first; null if there is none
     * @param rateHz null unless they are evenly spaced
     * @param offsetsS each one's seconds after {@code ts}, where they are not
     */
    @SuppressWarnings("ArrayRecordComponent") // A signal is written out, and never compared.
    public record Signal(
            String name,
            SensorKind kind,
            String unit,
            Calibration calibration,
            String baseUnit,
            @Nullable Instant ts,
            @Nullable Double rateHz,
            double @Nullable [] offsetsS,
            List<Double> values,
            int conflicts) {

        /** The time of a sample, in microseconds since 1970. */
        public long timeOf(int index) {
            double seconds = offsetsS != null ? offsetsS[index] : rateHz != null ? index / rateHz : 0;
            return (ts == null ? 0 : Micros.of(ts)) + Math.round(seconds * Micros.SECOND);
        }
    }

    /** {@code records} hands over the shovel's part of the captures topic. */
    static Capture of(Shovel shovel, Instant peak, Consumer<Consumer<byte[]>> records) {
        Span span = Recorder.around(peak);
        Map<String, Excerpt> excerpts = new LinkedHashMap<>();
        shovel.sensors().values().stream()
                .filter(Recorder::captures)
                .forEach(sensor -> excerpts.put(sensor.id(), new Excerpt(sensor, span)));
        records.accept(bytes -> Excerpt.ifReading(
                bytes,
                excerpts::containsKey,
                reading -> requireNonNull(excerpts.get(reading.sensor())).add(reading.block())));

        Map<String, Signal> signals = new LinkedHashMap<>();
        boolean complete = true;
        for (Excerpt excerpt : excerpts.values()) {
            Excerpt.Samples samples = excerpt.samples();
            signals.put(excerpt.sensor().id(), signal(excerpt.sensor(), samples));
            complete &= !excerpt.sensor().continuous() || fills(samples, span);
        }
        return new Capture(
                shovel.id(), peak, Micros.instant(span.from()), Micros.instant(span.to()), complete, signals);
    }

    public boolean holdsNothing() {
        return sensors.values().stream().allMatch(signal -> signal.values.isEmpty());
    }

    private static boolean fills(Excerpt.Samples samples, Span span) {
        long[] micros = samples.micros();
        return micros.length > 0
                && micros[0] < span.from() + Micros.SECOND
                && micros[micros.length - 1] >= span.to() - Micros.SECOND
                && Arrays.stream(samples.values()).noneMatch(Double::isNaN);
    }

    private static Signal signal(Sensor sensor, Excerpt.Samples samples) {
        long[] micros = samples.micros();
        return new Signal(
                sensor.name(),
                sensor.kind(),
                sensor.unit(),
                sensor.calibration(),
                sensor.kind().baseUnit(),
                micros.length == 0 ? null : Micros.instant(micros[0]),
                samples.rateHz(),
                samples.rateHz() != null
                        ? null
                        : Arrays.stream(micros)
                                .mapToDouble(time -> (double) (time - micros[0]) / Micros.SECOND)
                                .toArray(),
                Arrays.stream(samples.values()).boxed().toList(),
                samples.conflicts());
    }
}
