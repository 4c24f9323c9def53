package shovelwatch.vibration;

import java.util.function.Consumer;
import shovelwatch.fleet.Sensor;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;

/** Turns a tachometer's waveform into readings of speed. Where there are no regular pulses, the shaft stands. */
final class Tachometer {
    private static final long JOINED = 2 * Micros.SECOND;
    private static final long SHORTEST_ALONE = Micros.SECOND / 2;

    private final Captures captures = new Captures(JOINED, Captures.MOST_OPEN);
    private final boolean continuous;
    private final int pulsesPerTurn;
    private final Consumer<SampleBlock> speeds;

    Tachometer(Sensor sensor, int pulsesPerTurn, Consumer<SampleBlock> speeds) {
        continuous = sensor.continuous();
        this.pulsesPerTurn = pulsesPerTurn;
        this.speeds = speeds;
    }

    void add(SampleBlock block) {
        if (block.rateHz() == 0) {
            return;
        }
        if (continuous || block.end() - block.start() < SHORTEST_ALONE) {
            captures.add(block, rank -> true, (rank, samples) -> read(rank.start(), samples, block.rateHz()));
        } else {
            read(block.start(), block.values(), block.rateHz());
        }
    }

    private void read(long start, double[] waveform, double rateHz) {
        ShaftSpeed speed = ShaftSpeed.ofPulses(waveform, rateHz, pulsesPerTurn);
        double none = Moments.of(waveform, 0, waveform.length).count() == waveform.length ? 0 : Double.NaN;
        double[] rpm = new double[(int) Math.max(1, Math.round(waveform.length / rateHz / ShaftSpeed.STEP_SECONDS))];
        for (int i = 0; i < rpm.length; i++) {
            double found = speed.rpmAt(i * ShaftSpeed.STEP_SECONDS);
            rpm[i] = Double.isNaN(found) ? none : found;
        }
        speeds.accept(SampleBlock.of(start, 1 / ShaftSpeed.STEP_SECONDS, rpm));
    }
}
