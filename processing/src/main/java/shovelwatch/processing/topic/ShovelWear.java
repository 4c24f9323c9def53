package shovelwatch.processing.topic;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import shovelwatch.wear.WearPath;

/** The wear of each life of each of a shovel's components, for like parts to learn from: a record of {@link Topics#WEAR}. */
public record ShovelWear(Map<String, List<Life>> components) {
    public record Life(List<Double> hours, List<Double> mm) {
        public WearPath path() {
            return new WearPath(
                    hours.stream().mapToDouble(x -> x).toArray(),
                    mm.stream().mapToDouble(x -> x).toArray());
        }
    }

    public static ShovelWear of(Map<String, List<WearPath>> paths) {
        Map<String, List<Life>> components = new TreeMap<>();
        paths.forEach((component, lives) -> {
            if (!lives.isEmpty()) {
                components.put(component, lives.stream().map(ShovelWear::life).toList());
            }
        });
        return new ShovelWear(components);
    }

    private static Life life(WearPath path) {
        return new Life(
                IntStream.range(0, path.size()).mapToObj(path::time).toList(),
                IntStream.range(0, path.size()).mapToObj(path::value).toList());
    }
}
