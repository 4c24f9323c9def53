package shovelwatch.vibration;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Reads speed from a tachometer's waveform. Each figure spans a whole turn, so unevenly spaced pulses cancel. */
final class Pulses {
    private static final double ARMS_AT = 0.35;
    private static final double FIRES_AT = 0.65;
    private static final int FIGURES_PER_TURN = 4;
    /** A turn that is this far from its neighbours' median has a pulse too many or too few. */
    private static final double OUTLIER = 0.02;
    /** Noise crosses a level at random, while one gap between real pulses is much like the next. */
    private static final double MOST_UNEVEN = 0.25;

    private static final double SPIKE_SHARE = 0.002;

    private Pulses() {}

    static ShaftSpeed speed(double[] waveform, double rateHz, int perTurn) {
        double[] edges = edges(waveform, perTurn);
        ShaftSpeed.Points points = new ShaftSpeed.Points();
        if (!arePulses(edges, perTurn)) {
            return points.done(0);
        }
        int stride = Math.max(1, perTurn / FIGURES_PER_TURN);
        double[] turns = new double[(edges.length - perTurn - 1) / stride + 1];
        Arrays.setAll(turns, i -> (edges[i * stride + perTurn] - edges[i * stride]) / rateHz);
        int reach = perTurn / stride + 2;
        for (int i = 0; i < turns.length; i++) {
            int side = Math.min(reach, Math.min(i, turns.length - 1 - i));
            double usual = median(Arrays.copyOfRange(turns, i - side, i + side + 1));
            if (Math.abs(turns[i] / usual - 1) <= OUTLIER + 1 / (rateHz * usual)) {
                points.add(edges[i * stride] / rateHz + turns[i] / 2, 60 / turns[i], 4 * usual);
            }
        }
        return points.done(2 * Math.min(turns[0], turns[turns.length - 1]));
    }

    private static double[] edges(double[] waveform, int perTurn) {
        Moments range = Moments.of(waveform, 0, waveform.length);
        double[] edges = risingEdges(waveform, range.min(), range.max());
        if (!arePulses(edges, perTurn) && range.count() > 0) {
            // An electrical spike can put the trigger levels out of the pulses' reach.
            double[] sorted =
                    Arrays.stream(waveform).filter(Double::isFinite).sorted().toArray();
            int spikes = (int) (SPIKE_SHARE * sorted.length);
            edges = risingEdges(waveform, sorted[spikes], sorted[sorted.length - 1 - spikes]);
        }
        return edges;
    }

    /** In samples, read between them. */
    private static double[] risingEdges(double[] waveform, double low, double high) {
        double arms = low + ARMS_AT * (high - low);
        double fires = low + FIRES_AT * (high - low);
        DoubleStream.Builder edges = DoubleStream.builder();
        boolean armed = false;
        for (int i = 0; i < waveform.length; i++) {
            double value = waveform[i];
            if (armed && value > fires) {
                edges.add(i - (value - fires) / (value - waveform[i - 1]));
            }
            armed = value < arms || (armed && value <= fires);
        }
        return edges.build().toArray();
    }

    private static boolean arePulses(double[] edges, int perTurn) {
        if (edges.length <= Math.max(2, perTurn)) {
            return false;
        }
        double[] changes = new double[edges.length - 2];
        Arrays.setAll(changes, i -> Math.abs(Math.log((edges[i + 2] - edges[i + 1]) / (edges[i + 1] - edges[i]))));
        return median(changes) <= MOST_UNEVEN;
    }

    private static double median(double[] values) {
        Arrays.sort(values);
        return values[values.length / 2];
    }
}
