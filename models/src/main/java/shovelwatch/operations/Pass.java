package shovelwatch.operations;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One dig pass: dig, swing, dump and return.
 *
 * @param peakMpa the largest stress in size, with its sign; null for a pass that only the swing showed, or whose load
 *     has been rescaled
 * @param damage of the part whose load showed it; null likewise
 */
public record Pass(
        Instant start,
        double seconds,
        @Nullable Double peakMpa,
        @Nullable Double damage) {}
