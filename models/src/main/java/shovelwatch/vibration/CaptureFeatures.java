package shovelwatch.vibration;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import shovelwatch.codec.ByteReader;
import shovelwatch.codec.ByteWriter;

/**
 * The levels of one short capture. Of a transmitter's overall value only one is known.
 *
 * @param micros its length
 * @param envelopeG the mean of the envelope
 * @param rpm the speed sensor's mean over it, whatever the direction; null until that has come
 */
record CaptureFeatures(
        Rank rank,
        long micros,
        @Nullable Double rmsG,
        @Nullable Double velocityMmPerS,
        @Nullable Double kurtosis,
        @Nullable Double envelopeG,
        @Nullable Double envelopePeakHz,
        @Nullable Double rpm)
        implements Rank.Holder {
    CaptureFeatures at(@Nullable Double speed) {
        return new CaptureFeatures(rank, micros, rmsG, velocityMmPerS, kurtosis, envelopeG, envelopePeakHz, speed);
    }

    CaptureFeatures times(double factor) {
        return new CaptureFeatures(
                rank,
                micros,
                times(rmsG, factor),
                times(velocityMmPerS, factor),
                kurtosis,
                times(envelopeG, factor),
                envelopePeakHz,
                rpm);
    }

    private static @Nullable Double times(@Nullable Double value, double factor) {
        return value == null ? null : value * factor;
    }

    void write(ByteWriter out) {
        rank.write(out);
        for (Double value : Arrays.asList(envelopeG, velocityMmPerS, envelopePeakHz, rmsG, kurtosis, rpm)) {
            out.putDouble(value == null ? Double.NaN : value);
        }
        out.putLong(micros);
    }

    static CaptureFeatures read(ByteReader in, int version) {
        Rank rank = Rank.read(in);
        Double envelope = known(in);
        Double velocity = known(in);
        Double peak = known(in);
        if (version == 1) {
            return new CaptureFeatures(rank, 0, null, velocity, null, envelope, peak, null);
        }
        Double rms = known(in);
        Double kurtosis = known(in);
        Double rpm = known(in);
        return new CaptureFeatures(rank, in.getLong(), rms, velocity, kurtosis, envelope, peak, rpm);
    }

    private static @Nullable Double known(ByteReader in) {
        double value = in.getDouble();
        return Double.isNaN(value) ? null : value;
    }
}
