package shovelwatch.monitor;

import java.util.List;
import org.jspecify.annotations.Nullable;
import shovelwatch.fatigue.StressScale;
import shovelwatch.fleet.Sensor;
import shovelwatch.state.Series;

/** What a part that is used up by its load tells of it, for the shovel's passes and shifts. See {@link Workspace#offer}. */
public interface Duty {
    /**
     * The damage that was counted in a span.
     *
     * @param believedSeconds of the span, with usable samples that are not in doubt
     * @param doubted whether all of the span is in doubt
     */
    record Counted(double damage, double believedSeconds, boolean doubted) {}

    /** The sensor whose load rises and falls with each dig pass; null if it has none. */
    @Nullable
    Sensor digSensor();

    /** From that sensor's values to stress. */
    StressScale scale();

    /** The damage of a short run of stresses. */
    double damageOf(double[] mpa);

    /** The damage of each measured span whose middle lies from {@code from} up to {@code to}. All add up to the lives'. */
    List<Series.Point<Counted>> damage(Situation situation, long from, long to);

    /** The times of the overloads after a time; null if the part has no rule for them. */
    @Nullable
    List<Long> overloads(Situation situation, long after);
}
