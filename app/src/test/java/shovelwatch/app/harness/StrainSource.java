package shovelwatch.app.harness;

import java.util.List;
import java.util.SplittableRandom;
import org.eclipse.tahu.message.model.Metric;
import org.eclipse.tahu.message.model.MetricDataType;
import shovelwatch.signal.Micros;
import shovelwatch.testing.Desk;

/** A simulated 100 Hz channel for a {@link TahuNode}: one second of 32-bit floats in each message. */
public record StrainSource(String sensor) implements TahuNode.Source {
    @Override
    public List<Metric> message(int number) {
        return List.of(TahuNode.metric(sensor, MetricDataType.FloatArray, clock(number), values(number)));
    }

    /** As Tahu's sample node does, it gives the last value under the present time. */
    @Override
    public List<Metric> birth(int measured) {
        return List.of(TahuNode.metric(
                sensor, MetricDataType.FloatArray, clock(measured), measured == 0 ? null : values(measured - 1)));
    }

    @Override
    public long clock(int measured) {
        return Desk.T0 + measured * Micros.SECOND;
    }

    private static Float[] values(int second) {
        SplittableRandom noise = new SplittableRandom(second);
        Float[] values = new Float[100];
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) (400 * Math.sin(2 * Math.PI * (second + i / 100.0) / 30) + 20 * noise.nextDouble());
        }
        return values;
    }
}
