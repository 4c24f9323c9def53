package shovelwatch.vibration;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/** The Fourier transforms of one unbroken piece of an acceleration signal. */
final class Segment {
    static final int FEWEST_SAMPLES = 64;
    static final double ENVELOPE_FROM_HZ = 2000;
    static final double ENVELOPE_TO_HZ = 5000;
    static final double ENVELOPE_TOP_HZ = 1000;

    private final double[] centred;
    private final double rateHz;
    private final DoubleFFT_1D fft;

    /** Takes {@code length} finite samples, which must be a {@linkplain #fastLength fast length}. */
    Segment(double[] samples, int from, int length, double rateHz) {
        double mean = Moments.of(samples, from, from + length).mean();
        this.centred = new double[length];
        Arrays.setAll(centred, i -> samples[from + i] - mean);
        this.rateHz = rateHz;
        this.fft = Fourier.plan(length);
    }

    /** The longest even length within {@code samples} that has no prime factor above 5. */
    static int fastLength(int samples) {
        for (int length = samples & ~1; length > 2; length -= 2) {
            int rest = length;
            for (int factor : new int[] {2, 3, 5}) {
                while (rest % factor == 0) {
                    rest /= factor;
                }
            }
            if (rest == 1) {
                return length;
            }
        }
        return 2;
    }

    /** In g, up to half the sampling rate. */
    Spectrum spectrum() {
        return windowed(centred, 0, rateHz / 2);
    }

    /**
     * The spectrum of the Hilbert envelope of the band from 2 to 5 kHz, where a damaged bearing's impacts ring. Below
     * 10 kHz of sampling the band shrinks in proportion. Line 0 holds the envelope's mean.
     */
    Spectrum envelopeSpectrum() {
        int n = centred.length;
        double shrink = Math.min(1, rateHz / (2 * ENVELOPE_TO_HZ));
        int first = (int) Math.ceil(shrink * ENVELOPE_FROM_HZ * n / rateHz);
        int last = Math.min(n / 2 - 1, (int) (shrink * ENVELOPE_TO_HZ * n / rateHz));
        double[] packed = centred.clone();
        fft.realForward(packed);
        double[] analytic = new double[2 * n];
        for (int i = 2 * first; i < 2 * last + 2; i++) {
            analytic[i] = 2 * packed[i];
        }
        fft.complexInverse(analytic, true);
        double[] envelope = new double[n];
        Arrays.setAll(envelope, i -> Fourier.magnitude(analytic, i));
        return windowed(envelope, Moments.of(envelope, 0, n).mean(), Math.min(ENVELOPE_TOP_HZ, rateHz / 4));
    }

    private Spectrum windowed(double[] signal, double mean, double topHz) {
        int n = signal.length;
        return new Spectrum(rateHz / n, Fourier.amplitudes(fft, signal, mean, 1 + (int) (topHz * n / rateHz)));
    }
}
