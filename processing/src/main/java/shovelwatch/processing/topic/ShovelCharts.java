package shovelwatch.processing.topic;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import shovelwatch.health.Chart;

/** What to draw for each of a shovel's components: a record of {@link Topics#HISTORY}. */
public record ShovelCharts(Instant drawnAt, Map<String, List<Chart>> components) {}
