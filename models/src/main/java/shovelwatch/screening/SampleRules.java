package shovelwatch.screening;

import java.util.stream.DoubleStream;
import shovelwatch.fleet.Calibration;
import shovelwatch.fleet.Screening;
import shovelwatch.fleet.Sensor;
import shovelwatch.signal.Fault;
import shovelwatch.signal.SampleBlock;

/** Calibrates a block and applies the rules that judge each sample alone. */
public final class SampleRules {
    /** Assumed: past the yield point of any structural steel. */
    private static final double IMPOSSIBLE_SPIKE_UE = 5000;

    private static final double IMPOSSIBLE_SPIKE_MPA = 1050;

    /** At a lower rate one sample can be a whole pass. */
    private static final double LEAST_HZ_FOR_SPIKES = 10;

    private final Calibration calibration;
    private final Screening rules;
    private final double[] deadCodes;
    private final double min;
    private final double max;
    private final double above;
    private final double below;

    /** The furthest that steel can go and come back from within two samples; infinite for other kinds. */
    private final double impossibleSpike;

    public SampleRules(Sensor sensor) {
        this(sensor, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** The same rules, with a range that the sensor's use narrows further. */
    public SampleRules(Sensor sensor, double lowest, double highest) {
        calibration = sensor.calibration();
        rules = sensor.screening();
        min = Math.max(lowest, rules.min());
        max = Math.min(highest, rules.max());
        impossibleSpike = switch (sensor.kind()) {
            case STRAIN -> IMPOSSIBLE_SPIKE_UE;
            case STRESS -> IMPOSSIBLE_SPIKE_MPA;
            default -> Double.POSITIVE_INFINITY;
        };
        // A code that has passed through a 32-bit float is still the code, unless it has become a round reading.
        deadCodes = rules.deadCodes().stream()
                .flatMapToDouble(code -> code.floatValue() == Math.rint(code.floatValue())
                        ? DoubleStream.of(code)
                        : DoubleStream.of(code, code.floatValue()))
                .toArray();
        above = Math.max(Math.nextDown(min), rules.clipMin());
        below = Math.min(Math.nextUp(max), rules.clipMax());
    }

    public SampleBlock apply(SampleBlock raw) {
        SampleBlock.Editor block = raw.edit();
        double[] values = raw.values();
        boolean converts = !calibration.equals(Calibration.NONE);
        double usualAbove = Math.max(above, -impossibleSpike / 2);
        double usualBelow = Math.min(below, impossibleSpike / 2);
        boolean extreme = false;
        for (int i = 0; i < values.length; i++) {
            double value = values[i];
            if (converts) {
                value = calibration.apply(value);
                block.set(i, value);
            }
            if (!(value > usualAbove && value < usualBelow)) {
                extreme = true;
                if (!(value > above && value < below)) {
                    block.mark(
                            i,
                            Double.isNaN(value)
                                    ? Fault.BAD_QUALITY
                                    : value < min || value > max ? Fault.OUT_OF_RANGE : Fault.CLIPPED);
                }
            }
        }
        for (double code : deadCodes) {
            for (int i = 0; i < values.length; i++) {
                if (values[i] == code) {
                    block.mark(i, Fault.DEAD_CODE);
                }
            }
        }
        // Where the fleet file has a rule for spikes, that rule judges them, whatever block they lie in.
        return extreme && raw.rateHz() >= LEAST_HZ_FOR_SPIKES && Double.isInfinite(rules.spike())
                ? withoutSpikes(block.done(), impossibleSpike)
                : block.done();
    }

    /** Applies the sensor's rule for spikes to a block whose neighbours are not to be had. */
    public SampleBlock withoutSpikes(SampleBlock block) {
        return withoutSpikes(block, rules.spike());
    }

    /** A spike is far from the samples on either side, up to two of each, while those agree. */
    private static SampleBlock withoutSpikes(SampleBlock block, double limit) {
        SampleBlock.Editor screened = block.edit();
        double[] values = block.values();
        for (int i = 0; i < values.length && values.length > 2 && Double.isFinite(limit); i++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int near = Math.max(0, i - 2); near <= Math.min(values.length - 1, i + 2); near++) {
                if (near != i && !Double.isNaN(values[near])) {
                    low = Math.min(low, values[near]);
                    high = Math.max(high, values[near]);
                }
            }
            if (low <= high && high - low <= limit / 2 && (values[i] > high + limit || values[i] < low - limit)) {
                screened.mark(i, Fault.SPIKE);
            }
        }
        return screened.done();
    }
}
