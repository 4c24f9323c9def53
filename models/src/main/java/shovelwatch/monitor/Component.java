package shovelwatch.monitor;

import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import shovelwatch.health.Chart;
import shovelwatch.maintenance.PartLife;
import shovelwatch.wear.WearPath;

/**
 * A kind of watched part. Its constructor takes a {@link Workspace}, reads its settings, opens its tracks and
 * subscribes to its sensors. Everything it reports must follow from those tracks and the {@link Situation} alone.
 */
public interface Component {
    /** Reports on the part now in place. Called about once a second, so what is costly is kept until its input moves.
     * To score old forecasts it is also asked about the past, and must then read nothing after the life's end.
     */
    void assess(Situation situation, Assessment out);

    /** What to draw. Called less often, and always after {@link #assess}. */
    default List<Chart> charts(Situation situation) {
        return List.of();
    }

    /** The figures to keep of a finished life. */
    default Map<String, Object> pastLife(Situation situation, PartLife life) {
        return Map.of();
    }

    /** When a part was measured to be at its limit, if it was. Its earlier forecasts are scored against that time. */
    default OptionalLong limitReachedAt(Situation situation, PartLife life) {
        return OptionalLong.empty();
    }

    /** The wear of each of its lives, for like parts on other shovels to learn from. */
    default List<WearPath> wearPaths(Situation situation) {
        return List.of();
    }
}
