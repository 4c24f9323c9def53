package shovelwatch.vibration;

import java.util.List;
import org.jspecify.annotations.Nullable;
import shovelwatch.codec.ByteReader;
import shovelwatch.codec.ByteWriter;

/**
 * What the spectra of one short capture showed.
 *
 * @param envelopeG the mean of the envelope
 */
record Probe(
        Rank rank,
        @Nullable Double velocityMmPerS,
        double envelopeG,
        @Nullable Double envelopePeakHz,
        @Nullable Diagnosis diagnosis) {
    private static final List<BearingFault> STORED_ORDER =
            List.of(BearingFault.OUTER_RACE, BearingFault.INNER_RACE, BearingFault.ROLLING_ELEMENT, BearingFault.CAGE);

    /**
     * Decides which capture stands for a stretch of time: the longest, and among equals the one whose start time hashes
     * highest. So the choice is the same in any order of arrival, falls on no fixed point of the dig cycle, and changes
     * only about ln n times in n captures.
     */
    record Rank(long start, int samples) {
        boolean beats(Rank other) {
            return samples != other.samples ? samples > other.samples : lot() > other.lot();
        }

        /** The SplitMix64 finaliser. Stored state depends on it. */
        private long lot() {
            long z = (start ^ (start >>> 30)) * 0xBF58476D1CE4E5B9L;
            z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
            return z ^ (z >>> 31);
        }
    }

    void write(ByteWriter out) {
        out.putLong(rank.start).putLong(rank.samples).putDouble(envelopeG);
        out.putDouble(velocityMmPerS == null ? Double.NaN : velocityMmPerS);
        out.putDouble(envelopePeakHz == null ? Double.NaN : envelopePeakHz);
        out.putBoolean(diagnosis != null);
        if (diagnosis != null) {
            out.putLong(STORED_ORDER.indexOf(diagnosis.fault()))
                    .putDouble(diagnosis.expectedHz())
                    .putDouble(diagnosis.foundHz());
            out.putDouble(diagnosis.prominence()).putDouble(diagnosis.depth()).putLong(diagnosis.harmonics());
        }
    }

    static Probe read(ByteReader in) {
        Rank rank = new Rank(in.getLong(), in.getInt());
        double envelope = in.getDouble();
        double velocity = in.getDouble();
        double peak = in.getDouble();
        Diagnosis diagnosis = in.getBoolean()
                ? new Diagnosis(
                        STORED_ORDER.get(in.getInt()),
                        in.getDouble(),
                        in.getDouble(),
                        in.getDouble(),
                        in.getDouble(),
                        in.getInt())
                : null;
        return new Probe(
                rank, Double.isNaN(velocity) ? null : velocity, envelope, Double.isNaN(peak) ? null : peak, diagnosis);
    }
}
