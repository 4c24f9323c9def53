package shovelwatch.wear;

import java.util.List;
import org.jspecify.annotations.Nullable;
import shovelwatch.reliability.Quantiles;

/**
 * When a part reaches its wear limit.
 *
 * @param life the time at the limit, counted like the readings' times; null when nothing can be said. It lies in the
 *     past for a part that is over the limit
 * @param basis what the figure mostly rests on: {@code design-prior}, {@code fleet}, {@code measured},
 *     {@code limit-reached} or {@code none}
 * @param reason a sentence saying why the interval is as it is, or why there is none
 * @param level the smoothed wear at the last reading; with no reading, that of a new part (0 if that is unknown too)
 * @param rate the measured wear per unit of time at the last reading; null when the readings do not show one
 * @param fan the wear to come, for drawing; empty when there is no life ahead
 */
public record WearForecast(
        @Nullable Quantiles life,
        String basis,
        String reason,
        double level,
        @Nullable Double rate,
        List<FanPoint> fan) {
    public WearForecast {
        fan = List.copyOf(fan);
    }
}
