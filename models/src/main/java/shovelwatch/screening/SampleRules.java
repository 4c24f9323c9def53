package shovelwatch.screening;

import java.util.stream.DoubleStream;
import shovelwatch.fleet.Calibration;
import shovelwatch.fleet.Screening;
import shovelwatch.fleet.Sensor;
import shovelwatch.signal.Fault;
import shovelwatch.signal.SampleBlock;

/** Calibrates a block and applies the rules that judge each sample alone. */
public final class SampleRules {
    private final Calibration calibration;
    private final Screening rules;
    private final double[] deadCodes;
    private final double above;
    private final double below;

    public SampleRules(Sensor sensor) {
        calibration = sensor.calibration();
        rules = sensor.screening();
        // A code that has passed through a 32-bit float is still the code, unless it has become a round reading.
        deadCodes = rules.deadCodes().stream()
                .flatMapToDouble(code -> code.floatValue() == Math.rint(code.floatValue())
                        ? DoubleStream.of(code)
                        : DoubleStream.of(code, code.floatValue()))
                .toArray();
        above = Math.max(Math.nextDown(rules.min()), rules.clipMin());
        below = Math.min(Math.nextUp(rules.max()), rules.clipMax());
    }

    public SampleBlock apply(SampleBlock raw) {
        SampleBlock.Editor block = raw.edit();
        double[] values = raw.values();
        boolean converts = !calibration.equals(Calibration.NONE);
        for (int i = 0; i < values.length; i++) {
            double value = values[i];
            if (converts) {
                value = calibration.apply(value);
                block.set(i, value);
            }
            if (!(value > above && value < below)) {
                block.mark(
                        i,
                        Double.isNaN(value)
                                ? Fault.BAD_QUALITY
                                : value < rules.min() || value > rules.max() ? Fault.OUT_OF_RANGE : Fault.CLIPPED);
            }
        }
        for (double code : deadCodes) {
            for (int i = 0; i < values.length; i++) {
                if (values[i] == code) {
                    block.mark(i, Fault.DEAD_CODE);
                }
            }
        }
        return block.done();
    }
}
