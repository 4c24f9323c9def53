package shovelwatch.ingest.gateway;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shovelwatch.ingest.mqtt.TopicFilters;

/** An MQTT filter whose levels may have named places, such as {@code pit/{shovel}/+/#}. */
final class TopicPattern {
    private final List<Template> levels;
    private final String[] wildcards;

    TopicPattern(String text) {
        levels = Stream.of(text.split("/", -1)).map(Template::new).toList();
        wildcards = text.split("/", -1);
        for (int i = 0; i < wildcards.length; i++) {
            wildcards[i] = levels.get(i).places().isEmpty() ? wildcards[i] : "+";
        }
        TopicFilters.checked(filter());
    }

    String filter() {
        return String.join("/", wildcards);
    }

    List<String> places() {
        return levels.stream().flatMap(level -> level.places().stream()).toList();
    }

    /** What stands at each place; null if the topic does not fit. */
    @Nullable
    Map<String, String> match(String[] topic) {
        Map<String, String> values = new HashMap<>(4);
        for (int i = 0; i < wildcards.length; i++) {
            if (wildcards[i].equals("#")) {
                return values;
            }
            boolean any = wildcards[i].equals("+") && levels.get(i).places().isEmpty();
            if (i == topic.length || !(any || levels.get(i).match(topic[i], values))) {
                return null;
            }
        }
        return topic.length == wildcards.length ? values : null;
    }
}
