package shovelwatch.vibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** The peak amplitude of a sine at each of evenly spaced frequencies, from 0 Hz, as seen through a Hann window. In a spectrum against shaft angle, read orders for hertz. */
public final class Spectrum {
    /** A Hann window spreads the power of one sine over this many lines. */
    static final double NOISE_BANDWIDTH_LINES = 1.5;

    private final double resolutionHz;
    private final double[] amplitudes;

    Spectrum(double resolutionHz, double[] amplitudes) {
        this.resolutionHz = resolutionHz;
        this.amplitudes = amplitudes;
    }

    /** A line that stands above both its neighbours, with its frequency read between the lines. */
    public record Peak(double frequencyHz, double amplitude) {}

    /** The step from one line to the next. */
    public double resolutionHz() {
        return resolutionHz;
    }

    public double[] amplitudes() {
        return amplitudes.clone();
    }

    double topHz() {
        return resolutionHz * (amplitudes.length - 1);
    }

    /** The peaks in a band, strongest first. */
    public List<Peak> peaks(double fromHz, double toHz) {
        List<Peak> peaks = new ArrayList<>();
        int last = (int) Math.min(amplitudes.length - 2, Math.ceil(toHz / resolutionHz));
        for (int i = Math.max(1, (int) (fromHz / resolutionHz)); i <= last; i++) {
            double below = amplitudes[i - 1];
            double here = amplitudes[i];
            double above = amplitudes[i + 1];
            if (here > below && here >= above) {
                // Exact for a lone sine under a Hann window.
                double hz = (i + 2 * (above - below) / (below + 2 * here + above)) * resolutionHz;
                if (hz >= fromHz && hz <= toHz) {
                    peaks.add(new Peak(hz, here));
                }
            }
        }
        peaks.sort(Comparator.comparingDouble(Peak::amplitude).reversed());
        return peaks;
    }

    /** Read between the lines; 0 past the last. */
    double at(double hz) {
        double line = hz / resolutionHz;
        int before = (int) line;
        return before + 1 >= amplitudes.length
                ? 0
                : amplitudes[before] + (line - before) * (amplitudes[before + 1] - amplitudes[before]);
    }

    /** A peak's amplitude over the noise around it. */
    double prominence(Peak peak) {
        return peak.amplitude == 0 ? 0 : peak.amplitude / Math.max(floorAt(peak.frequencyHz), 1e-6 * peak.amplitude);
    }

    /** The strongest peak within reach of a frequency; one of no height if there is none. */
    Peak near(double hz, double reachHz) {
        List<Peak> peaks = peaks(hz - reachHz, hz + reachHz);
        return peaks.isEmpty() ? new Peak(hz, 0) : peaks.get(0);
    }

    /** The median amplitude around a frequency: the noise that a peak there has to stand out from. */
    private double floorAt(double hz) {
        int centre = (int) Math.round(hz / resolutionHz);
        int reach = Math.max(12, centre / 3);
        double[] around = Arrays.copyOfRange(
                amplitudes, Math.max(1, centre - reach), Math.min(amplitudes.length, centre + reach + 1));
        Arrays.sort(around);
        return around[around.length / 2];
    }

    /** The root mean square, line by line, of spectra that have the same lines. */
    static Spectrum average(List<Spectrum> spectra) {
        Spectrum first = spectra.get(0);
        double[] mean = new double[first.amplitudes.length];
        for (Spectrum spectrum : spectra) {
            for (int i = 0; i < mean.length; i++) {
                mean[i] += spectrum.amplitudes[i] * spectrum.amplitudes[i];
            }
        }
        Arrays.setAll(mean, i -> Math.sqrt(mean[i] / spectra.size()));
        return new Spectrum(first.resolutionHz, mean);
    }
}
