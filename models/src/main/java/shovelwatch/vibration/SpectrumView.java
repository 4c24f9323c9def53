package shovelwatch.vibration;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import shovelwatch.codec.ByteReader;
import shovelwatch.codec.ByteWriter;
import shovelwatch.health.Chart;
import shovelwatch.signal.Micros;

/** The spectra of one capture, thinned for drawing: each point is the highest of the lines it stands for. */
record SpectrumView(Rank rank, List<Curve> curves) {
    private static final int VERSION = 1;
    private static final int MOST_POINTS = 256;

    /** In the order of {@link #curves}. */
    enum Kind {
        ACCELERATION,
        VELOCITY,
        ENVELOPE
    }

    record Curve(double firstHz, double stepHz, List<Float> amplitudes) {
        static Curve of(Spectrum spectrum, double fromHz, double toHz, DoubleUnaryOperator gainAtHz) {
            double[] lines = spectrum.amplitudes();
            double lineHz = spectrum.resolutionHz();
            int first = Math.max(1, (int) Math.ceil(fromHz / lineHz));
            int end = (int) Math.min(lines.length, toHz / lineHz + 1);
            int each = Math.max(0, end - first - 1) / MOST_POINTS + 1;
            List<Float> points = new ArrayList<>();
            for (int from = first; from < end; from += each) {
                points.add((float) IntStream.range(from, Math.min(end, from + each))
                        .mapToDouble(i -> lines[i] * gainAtHz.applyAsDouble(i * lineHz))
                        .max()
                        .orElseThrow());
            }
            return new Curve((first + (each - 1) / 2.0) * lineHz, each * lineHz, points);
        }

        Chart.Line line() {
            Chart.Line line = new Chart.Line("Amplitude");
            for (int i = 0; i < amplitudes.size(); i++) {
                line.add(firstHz + i * stepHz, amplitudes.get(i));
            }
            return line;
        }
    }

    static SpectrumView of(Rank rank, Spectrum spectrum, Spectrum envelope) {
        return new SpectrumView(
                rank,
                List.of(
                        Curve.of(spectrum, 0, spectrum.topHz(), hz -> 1),
                        Curve.of(
                                spectrum,
                                VibrationAnalysis.VELOCITY_FROM_HZ,
                                VibrationAnalysis.VELOCITY_TO_HZ,
                                VibrationAnalysis::mmPerSForEachG),
                        Curve.of(envelope, 0, VibrationAnalysis.PEAK_TO_HZ, hz -> 1)));
    }

    /** The view to keep is that of the best capture in the newest minute. */
    boolean yieldsTo(Rank other) {
        long later = Math.floorDiv(other.start(), Micros.MINUTE) - Math.floorDiv(rank.start(), Micros.MINUTE);
        return later > 0 || (later == 0 && other.beats(rank));
    }

    Chart.Line line(Kind kind) {
        return curves.get(List.of(Kind.values()).indexOf(kind)).line();
    }

    byte[] toBytes() {
        ByteWriter out = rank.write(new ByteWriter().putLong(VERSION));
        for (Curve curve : curves) {
            out.putDouble(curve.firstHz).putDouble(curve.stepHz).putLong(curve.amplitudes.size());
            curve.amplitudes.forEach(out::putFloat);
        }
        return out.toBytes();
    }

    static SpectrumView fromBytes(byte[] bytes) {
        ByteReader in = new ByteReader(bytes);
        in.version("a vibration spectrum", VERSION);
        Rank rank = Rank.read(in);
        List<Curve> curves = new ArrayList<>();
        while (curves.size() < Kind.values().length) {
            Curve curve = new Curve(in.getDouble(), in.getDouble(), new ArrayList<>());
            for (int i = in.count(Float.BYTES); i > 0; i--) {
                curve.amplitudes.add(in.getFloat());
            }
            curves.add(curve);
        }
        return new SpectrumView(rank, curves);
    }
}
