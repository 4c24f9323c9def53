package shovelwatch.monitor;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import shovelwatch.codec.ByteReader;
import shovelwatch.codec.ByteWriter;

/**
 * How far a waveform moved in each minute of an hour, as a level of one byte: eight steps to an octave, and 0 for a
 * minute that was not seen. Of several hours only the level of the busiest is kept.
 */
final class MinuteRanges {
    static final int MINUTES = 60;

    /** An hour's level is that of its fifth-busiest minute, which a few knocks do not move. */
    private static final int RANK = 5;

    private static final int NOT_FOLDED = -1;

    private byte @Nullable [] levels;
    private long hour;
    private int foldedLevel = NOT_FOLDED;

    static int level(double range) {
        return (int) Math.max(1, Math.min(255, 128 + Math.rint(steps(range))));
    }

    /** By how many steps a factor moves a level. */
    static double steps(double factor) {
        return 8 * Math.log(factor) / Math.log(2);
    }

    static double range(int level) {
        return level <= 1 ? 0 : Math.pow(2, (level - 128) / 8.0);
    }

    /** Takes a minute, by its number since 1970. */
    void put(long minute, int level) {
        long itsHour = Math.floorDiv(minute, MINUTES);
        if (levels != null && itsHour != hour) {
            foldedLevel = level();
            levels = null;
        }
        if (levels == null) {
            levels = new byte[MINUTES];
            hour = itsHour;
        }
        levels[Math.floorMod(minute, MINUTES)] = (byte) level;
    }

    void append(MinuteRanges later) {
        foldedLevel = Math.max(foldedLevel, later.foldedLevel);
        for (int i = 0; later.levels != null && i < MINUTES; i++) {
            if (later.levels[i] != 0) {
                put(later.hour * MINUTES + i, Byte.toUnsignedInt(later.levels[i]));
            }
        }
    }

    /** Each minute's level, for reading only; null if this is more than an hour, or nothing. */
    byte @Nullable [] minutes() {
        return foldedLevel == NOT_FOLDED ? levels : null;
    }

    /** 0 if too few minutes were seen. */
    int level() {
        if (levels == null) {
            return Math.max(0, foldedLevel);
        }
        int[] sorted = new int[MINUTES];
        for (int i = 0; i < MINUTES; i++) {
            sorted[i] = Byte.toUnsignedInt(levels[i]);
        }
        Arrays.sort(sorted);
        return Math.max(foldedLevel, sorted[MINUTES - RANK]);
    }

    void write(ByteWriter out) {
        boolean byMinute = levels != null && foldedLevel == NOT_FOLDED;
        out.putBoolean(byMinute);
        if (byMinute && levels != null) {
            out.putLong(hour).putBytes(levels);
        } else {
            out.putLong(foldedLevel == NOT_FOLDED ? NOT_FOLDED : level());
        }
    }

    void read(ByteReader in) {
        if (in.getBoolean()) {
            hour = in.getLong();
            levels = in.getBytes();
        } else {
            foldedLevel = in.getInt();
        }
    }
}
