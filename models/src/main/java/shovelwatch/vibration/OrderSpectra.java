package shovelwatch.vibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import shovelwatch.codec.ByteReader;
import shovelwatch.codec.ByteWriter;
import shovelwatch.input.Text;

/**
 * The spectra against shaft angle of one stretch, or the mean of several. Their "frequencies" are orders: multiples of
 * the shaft's speed.
 *
 * @param turns the length of a stretch, whose inverse is the resolution
 * @param averages how many stretches went into it
 * @param envelopes for each {@link Band}, as depth: amplitude over the envelope's mean
 * @param acceleration in g
 */
record OrderSpectra(double turns, double meanRpm, int averages, List<Envelope> envelopes, Spectrum acceleration) {
    /** Far enough for the shaft's own harmonics, by which its speed is checked. */
    static final int SHAFT_HARMONICS = 10;

    private static final double TURNS_PER_LEVEL = 8;
    private static final double MOST_LINES = 1 << 18;
    /** Stored amplitudes are logarithms, in 255 steps over this many decades. */
    private static final double DECADES = 4;

    record Envelope(double fromHz, double toHz, Spectrum depths) {
        String band() {
            return Text.number(fromHz / 1000, 2) + " to " + Text.number(toHz / 1000, 2) + " kHz";
        }
    }

    /** @param envelopes for each {@link Band} */
    static OrderSpectra of(Stretch stretch, List<Demodulator.Signal> envelopes, Demodulator source, Drive drive) {
        GearTrain gears = drive.gears();
        double topOrder = IntStream.range(0, gears.pairs().size())
                .mapToDouble(pair ->
                        1.05 * gears.meshOrder(pair) + 4 * Math.max(gears.shaftOrder(pair), gears.shaftOrder(pair + 1)))
                .reduce(SHAFT_HARMONICS + 1, Math::max);
        Demodulator.Signal low = source.below(topOrder * stretch.topRpm / 60);
        topOrder = Math.min(topOrder, low.toHz() * 60 / stretch.topRpm);
        return new OrderSpectra(
                stretch.turns(),
                stretch.meanRpm(),
                1,
                envelopes.stream()
                        .map(each -> new Envelope(
                                each.fromHz(), each.toHz(), spectrum(stretch, each, drive.topOrder(), true)))
                        .toList(),
                spectrum(stretch, low, topOrder, false));
    }

    private static Spectrum spectrum(Stretch stretch, Demodulator.Signal signal, double topOrder, boolean asDepth) {
        int lines = (int) Math.min(MOST_LINES, topOrder * stretch.turns()) + 2;
        double[] even = stretch.againstAngle(signal, Fourier.powerOfTwoFrom((asDepth ? 4.0 : 6.0) * lines));
        if (asDepth) {
            level(even, (int) Math.max(1, stretch.turns() / TURNS_PER_LEVEL));
        }
        return new Spectrum(
                1 / stretch.turns(), Fourier.amplitudes(Fourier.plan(even.length), even, asDepth ? 1 : 0, lines));
    }

    /** Divides an envelope by its slowly changing level, which follows speed and load. */
    private static void level(double[] envelope, int pieces) {
        int each = envelope.length / pieces;
        double[] levels = new double[pieces];
        Arrays.setAll(
                levels, i -> Moments.of(envelope, i * each, (i + 1) * each).mean() + Double.MIN_NORMAL);
        for (int i = 0; i < envelope.length; i++) {
            double at = Math.max(0, (double) i / each - 0.5);
            int before = Math.min(pieces - 1, (int) at);
            int after = Math.min(pieces - 1, before + 1);
            envelope[i] /= levels[before] + (at - before) * (levels[after] - levels[before]);
        }
    }

    Spectrum depths(Band band) {
        return envelopes.get(Band.ALL.indexOf(band)).depths;
    }

    /** The mean power, line by line. Stretches far shorter than the longest would only blur it, and are left out. */
    static OrderSpectra mean(List<OrderSpectra> all) {
        OrderSpectra longest = all.stream()
                .max(Comparator.comparingDouble(OrderSpectra::turns))
                .orElseThrow();
        List<OrderSpectra> used =
                all.stream().filter(each -> each.turns >= longest.turns / 3).toList();
        if (used.size() == 1) {
            return longest;
        }
        List<Envelope> envelopes = new ArrayList<>();
        for (Band band : Band.ALL) {
            Envelope model = longest.envelopes.get(envelopes.size());
            envelopes.add(new Envelope(model.fromHz, model.toHz, mean(model.depths, used, each -> each.depths(band))));
        }
        return new OrderSpectra(
                used.stream().mapToDouble(OrderSpectra::turns).average().orElseThrow(),
                used.stream().mapToDouble(OrderSpectra::meanRpm).average().orElseThrow(),
                used.size(),
                envelopes,
                mean(longest.acceleration, used, OrderSpectra::acceleration));
    }

    /** Of three or more, each line's highest is left out, so that one knock decides nothing. */
    private static Spectrum mean(Spectrum grid, List<OrderSpectra> all, Function<OrderSpectra, Spectrum> which) {
        List<Spectrum> spectra = all.stream().map(which).toList();
        double[] mean = grid.amplitudes();
        for (int line = 1; line < mean.length; line++) {
            double sum = 0;
            double highest = 0;
            for (Spectrum spectrum : spectra) {
                double amplitude = spectrum.at(line * grid.resolutionHz());
                sum += amplitude * amplitude;
                highest = Math.max(highest, amplitude * amplitude);
            }
            mean[line] = Math.sqrt(all.size() < 3 ? sum / all.size() : (sum - highest) / (all.size() - 1));
        }
        return new Spectrum(grid.resolutionHz(), mean);
    }

    void write(ByteWriter out) {
        out.putDouble(turns).putDouble(meanRpm).putLong(averages);
        for (Envelope envelope : envelopes) {
            write(envelope.depths, out.putDouble(envelope.fromHz).putDouble(envelope.toHz));
        }
        write(acceleration, out);
    }

    static OrderSpectra read(ByteReader in) {
        double turns = in.getDouble();
        double meanRpm = in.getDouble();
        int averages = in.getInt();
        List<Envelope> envelopes = new ArrayList<>();
        while (envelopes.size() < Band.ALL.size()) {
            envelopes.add(new Envelope(in.getDouble(), in.getDouble(), spectrum(in, turns)));
        }
        return new OrderSpectra(turns, meanRpm, averages, envelopes, spectrum(in, turns));
    }

    private static void write(Spectrum spectrum, ByteWriter out) {
        double[] amplitudes = spectrum.amplitudes();
        double top = Arrays.stream(amplitudes).max().orElse(0);
        byte[] steps = new byte[amplitudes.length];
        for (int i = 0; i < steps.length; i++) {
            steps[i] = (byte) Math.min(255, Math.round(255 / DECADES * Math.log10(top / amplitudes[i])));
        }
        out.putDouble(top).putBytes(steps);
    }

    private static Spectrum spectrum(ByteReader in, double turns) {
        double top = in.getDouble();
        double[] sizes = new double[256];
        Arrays.setAll(sizes, step -> top / Math.pow(10, step * DECADES / 255));
        byte[] steps = in.getBytes();
        double[] amplitudes = new double[steps.length];
        Arrays.setAll(amplitudes, i -> sizes[steps[i] & 0xFF]);
        return new Spectrum(1 / turns, amplitudes);
    }
}
