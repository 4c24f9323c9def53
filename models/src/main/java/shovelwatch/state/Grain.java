package shovelwatch.state;

import shovelwatch.signal.Micros;

/** How finely a track keeps the past. Age is counted back from the track's newest sample. */
public enum Grain {
    /** Hours for 31 days, days for 400, then spans of 32 days. */
    FAST(31 * Micros.DAY, 400 * Micros.DAY),
    /** Hours for 400 days, then days. */
    SLOW(400 * Micros.DAY, Long.MAX_VALUE),
    /** Not cut at all: whatever is contiguous is one stretch. Its gaps close as those of {@link #FAST} do. */
    WHOLE(31 * Micros.DAY, 400 * Micros.DAY);

    private final long hoursFor;
    private final long daysFor;

    Grain(long hoursFor, long daysFor) {
        this.hoursFor = hoursFor;
        this.daysFor = daysFor;
    }

    /** The span into which stretches of an age are folded, or 0 while they stay as they are. */
    public long foldedSpan(long age) {
        return age > daysFor ? 32 * Micros.DAY : age > hoursFor ? Micros.DAY : 0;
    }
}
