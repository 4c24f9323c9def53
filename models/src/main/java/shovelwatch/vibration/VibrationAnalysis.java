package shovelwatch.vibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import shovelwatch.input.Require;

/**
 * The indicators and spectra of one record of acceleration. What the record is too short or too flat to give is null.
 * Samples that are NaN or infinite are left out of the indicators, and no spectrum is taken across them.
 */
public final class VibrationAnalysis {
    static final double METERS_PER_S2_PER_G = 9.80665;

    /** The lower edge of the band of velocity. Readings at no more than this rate are no waveform of it. */
    public static final double VELOCITY_FROM_HZ = 10;

    static final double VELOCITY_TO_HZ = 1000;
    private static final double PEAK_FROM_HZ = 10;
    static final double PEAK_TO_HZ = 500;
    /** A longer record is averaged over segments of this length, spread evenly over it. */
    private static final double SEGMENT_SECONDS = 4;

    private static final int MOST_SEGMENTS = 64;
    private static final int LONGEST_SEGMENT = 1 << 19;

    /** A band this far below the signal holds only the rounding of its samples. */
    private static final double EMPTY_BAND = 1e-3;

    private final double[] samples;
    private final double rateHz;
    private final Moments moments;
    private final @Nullable Spectrum spectrum;
    private final @Nullable Spectrum envelopeSpectrum;

    private VibrationAnalysis(
            double[] samples,
            double rateHz,
            Moments moments,
            @Nullable Spectrum spectrum,
            @Nullable Spectrum envelopeSpectrum) {
        this.samples = samples;
        this.rateHz = rateHz;
        this.moments = moments;
        this.spectrum = spectrum;
        this.envelopeSpectrum = envelopeSpectrum;
    }

    /** The samples are kept, and not copied. */
    public static VibrationAnalysis of(double[] accelerationG, double rateHz) {
        Require.positive("sampling rate (Hz)", rateHz);
        Moments moments = Moments.of(accelerationG, 0, accelerationG.length);
        int longestRun = longestRun(accelerationG);
        if (longestRun < Segment.FEWEST_SAMPLES || moments.kurtosis() == null) {
            return new VibrationAnalysis(accelerationG, rateHz, moments, null, null);
        }
        double wanted = Math.max(Segment.FEWEST_SAMPLES, Math.min(LONGEST_SEGMENT, SEGMENT_SECONDS * rateHz));
        int length = Segment.fastLength((int) Math.min(longestRun, wanted));
        List<Spectrum> spectra = new ArrayList<>();
        List<Spectrum> envelopes = new ArrayList<>();
        for (int start : segmentStarts(accelerationG, length)) {
            Segment segment = new Segment(accelerationG, start, length, rateHz);
            spectra.add(segment.spectrum());
            envelopes.add(segment.envelopeSpectrum());
        }
        return new VibrationAnalysis(
                accelerationG, rateHz, moments, Spectrum.average(spectra), Spectrum.average(envelopes));
    }

    /** The acceleration in g that goes with a velocity in mm/s, by the difference between neighbouring samples. */
    public static double[] accelerationOf(double[] velocityMmPerS, double rateHz) {
        double[] acceleration = new double[velocityMmPerS.length];
        double scale = rateHz / 1000 / METERS_PER_S2_PER_G;
        for (int i = 1; i < acceleration.length; i++) {
            acceleration[i] = (velocityMmPerS[i] - velocityMmPerS[i - 1]) * scale;
        }
        if (acceleration.length > 1) {
            acceleration[0] = acceleration[1];
        }
        return acceleration;
    }

    /** The spectrum of any signal, in its own unit, over segments of up to {@code longest} samples; null if it is too short. */
    public static @Nullable Spectrum spectrumOf(double[] signal, double rateHz, int longest) {
        int usable = Math.min(longest, longestRun(signal));
        if (usable < Segment.FEWEST_SAMPLES) {
            return null;
        }
        int length = Segment.fastLength(usable);
        return Spectrum.average(segmentStarts(signal, length).stream()
                .map(start -> new Segment(signal, start, length, rateHz).spectrum())
                .toList());
    }

    private static int longestRun(double[] samples) {
        int longest = 0;
        int run = 0;
        for (double sample : samples) {
            run = Double.isFinite(sample) ? run + 1 : 0;
            longest = Math.max(longest, run);
        }
        return longest;
    }

    /** Segments overlap by half, unless there would be too many. */
    private static List<Integer> segmentStarts(double[] samples, int length) {
        int step = Math.max(length / 2, samples.length / MOST_SEGMENTS);
        List<Integer> starts = new ArrayList<>();
        long earliest = 0;
        for (int i = 0; i < samples.length; i++) {
            if (!Double.isFinite(samples[i])) {
                earliest = Math.max(earliest, i + 1);
            } else if (i + 1 - earliest == length) {
                starts.add((int) earliest);
                earliest += step;
            }
        }
        return starts;
    }

    /** How many samples were finite. */
    public long samples() {
        return moments.count();
    }

    /** In g, about the mean. */
    public @Nullable Double rms() {
        return moments.rms();
    }

    /** 3 for Gaussian noise, more for impacts. */
    public @Nullable Double kurtosis() {
        return moments.kurtosis();
    }

    /** The largest distance from the mean over the RMS. */
    public @Nullable Double crestFactor() {
        return moments.crestFactor();
    }

    /**
     * Over 10 to 1000 Hz, the band of ISO 20816, or up to half the sampling rate if that is lower. Each line of the
     * spectrum is integrated by v = a / 2πf. Needs a tenth of a second, sampled at 200 Hz or more.
     */
    public @Nullable Double velocityRmsMmPerS() {
        if (spectrum == null
                || spectrum.resolutionHz() > 1.25 * VELOCITY_FROM_HZ
                || spectrum.topHz() < 8 * VELOCITY_FROM_HZ) {
            return null;
        }
        double[] amplitudes = spectrum.amplitudes();
        double step = spectrum.resolutionHz();
        double sum = 0;
        for (int i = 1; i < amplitudes.length; i++) {
            double insideHz = Math.min((i + 0.5) * step, VELOCITY_TO_HZ) - Math.max((i - 0.5) * step, VELOCITY_FROM_HZ);
            double velocity = amplitudes[i] * mmPerSForEachG(i * step);
            sum += Math.max(0, insideHz / step) * velocity * velocity / 2;
        }
        return Math.sqrt(sum / Spectrum.NOISE_BANDWIDTH_LINES);
    }

    static double mmPerSForEachG(double hz) {
        return 1000 * METERS_PER_S2_PER_G / (2 * Math.PI * hz);
    }

    /** In g. */
    public @Nullable Spectrum spectrum() {
        return spectrum;
    }

    /** In g, of the band from 2 to 5 kHz (lower in proportion below 10 kHz of sampling). Line 0 is the envelope's mean. */
    public @Nullable Spectrum envelopeSpectrum() {
        return envelopeSpectrum;
    }

    /** The envelope spectrum's strongest peak from 10 to 500 Hz. A strong peak alone is no fault. */
    public @Nullable Double envelopePeakHz() {
        return envelopeSpectrum == null || spectrum == null || isBandEmpty(spectrum) ? null : peakHz(envelopeSpectrum);
    }

    private boolean isBandEmpty(Spectrum lines) {
        double[] amplitudes = lines.amplitudes();
        int first = (int) (Math.min(Segment.ENVELOPE_FROM_HZ, rateHz / 5) / lines.resolutionHz());
        double power = Arrays.stream(amplitudes, first, amplitudes.length)
                .map(each -> each * each)
                .sum();
        return Math.sqrt(power) < EMPTY_BAND * Objects.requireNonNullElse(rms(), 0.0);
    }

    private static @Nullable Double peakHz(Spectrum envelope) {
        List<Spectrum.Peak> peaks = envelope.peaks(PEAK_FROM_HZ, PEAK_TO_HZ);
        return peaks.isEmpty() ? null : peaks.get(0).frequencyHz();
    }

    /** The fault that this record shows in a bearing at a steady speed, if any. {@link OrderAnalysis} also tells of doubts. */
    public Optional<Diagnosis> diagnose(Bearing bearing, double shaftRpm) {
        Drive drive = new Drive(bearing, GearTrain.NONE, 0);
        return Optional.ofNullable(OrderAnalysis.of(samples, rateHz, ShaftSpeed.nominal(shaftRpm), drive)
                .verdict()
                .diagnosis());
    }
}
