package shovelwatch.operations.internal;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import shovelwatch.codec.ByteReader;
import shovelwatch.codec.ByteWriter;
import shovelwatch.operations.Pass;
import shovelwatch.signal.Micros;

/**
 * What looks like a pass among the minutes around it. Whether it is one is judged when it is read, against days of
 * digging, since in a long spell of tramming the largest sways look like passes too.
 *
 * @param rise of the load's running median; NaN, like the peak and the damage, if only the swing showed it
 * @param unswung whether the swing was measured, and did not move
 * @param dumped whether the load has fallen again
 */
public record Sighting(long start, int seconds, float rise, float peak, float damage, boolean unswung, boolean dumped) {
    /** The most damaging first, and of those the highest. */
    public static final Comparator<Sighting> HARDEST_FIRST = Comparator.<Sighting>comparingDouble(one -> -one.damage)
            .thenComparingDouble(one -> -Math.abs(one.peak))
            .thenComparingLong(Sighting::start);

    public Pass pass() {
        return new Pass(Micros.instant(start), seconds, known(peak), known(damage));
    }

    public long end() {
        return start + seconds * Micros.SECOND;
    }

    /** As the shortest decimal of the float, so that no false digits are shown. */
    private static @Nullable Double known(float value) {
        return Float.isNaN(value) ? null : Double.valueOf(Float.toString(value));
    }

    void write(ByteWriter out) {
        out.putLong(start / Micros.SECOND).putLong(seconds).putFloat(rise).putFloat(peak);
        out.putFloat(damage).putBoolean(unswung).putBoolean(dumped);
    }

    static Sighting read(ByteReader in) {
        return new Sighting(
                in.getLong() * Micros.SECOND,
                in.getInt(),
                in.getFloat(),
                in.getFloat(),
                in.getFloat(),
                in.getBoolean(),
                in.getBoolean());
    }
}
