package shovelwatch.component;

import shovelwatch.codec.ByteReader;
import shovelwatch.codec.ByteWriter;
import shovelwatch.fatigue.CycleSink;
import shovelwatch.fatigue.RainflowCounter;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.state.Summary;

/**
 * How far a platform has swung, both ways counted. The angle is unwrapped and rainflow-counted, and a cycle is twice
 * its range of travel, so an encoder's jitter can be left out without depending on the order of messages.
 */
final class Slewing implements Summary<Slewing> {
    static final Summary.Format<Slewing> FORMAT =
            new Summary.Format<>(1, Slewing::new, (in, version) -> new Slewing(in));

    /** Smaller reversals are jitter or backlash. */
    private static final double LEAST_SWING_DEG = 1;

    private final RainflowCounter counter;
    private double closedDeg;
    private double lastDeg = Double.NaN;
    private double measuredMicros;

    private Slewing() {
        counter = new RainflowCounter();
    }

    private Slewing(ByteReader in) {
        closedDeg = in.getDouble();
        lastDeg = in.getDouble();
        measuredMicros = in.getDouble();
        counter = RainflowCounter.read(in);
    }

    @Override
    public void write(ByteWriter out) {
        out.putDouble(closedDeg).putDouble(lastDeg).putDouble(measuredMicros);
        counter.write(out);
    }

    @Override
    public void add(SampleBlock block) {
        CycleSink closed = this::close;
        for (double angle : block.values()) {
            if (!Double.isNaN(angle)) {
                lastDeg = angle + turnsToMeet(angle);
                counter.add(lastDeg, closed);
                measuredMicros += block.periodMicros();
            }
        }
    }

    @Override
    public void append(Slewing later) {
        double[] residue = later.counter.residue();
        if (residue.length > 0) {
            double shift = turnsToMeet(residue[0]);
            for (double angle : residue) {
                counter.add(angle + shift, this::close);
            }
            lastDeg = later.lastDeg + shift;
        }
        closedDeg += later.closedDeg;
        measuredMicros += later.measuredMicros;
    }

    double travelDeg() {
        double[] open = new double[1];
        counter.countResidue((range, mean, count) -> open[0] += travel(range, count));
        return closedDeg + open[0];
    }

    double measuredHours() {
        return measuredMicros / Micros.HOUR;
    }

    /** The whole turns, in degrees, that bring an angle nearest to the last one. */
    private double turnsToMeet(double angle) {
        return Double.isNaN(lastDeg) ? 0 : 360 * Math.rint((lastDeg - angle) / 360);
    }

    private void close(double range, double mean, double count) {
        closedDeg += travel(range, count);
    }

    private static double travel(double range, double count) {
        return range < LEAST_SWING_DEG ? 0 : 2 * count * range;
    }
}
