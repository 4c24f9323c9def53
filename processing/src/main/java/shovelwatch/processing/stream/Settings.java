package shovelwatch.processing.stream;

import java.lang.reflect.RecordComponent;
import java.util.Collection;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.Section;
import shovelwatch.wear.WearPath;

/** Compares what two readings of the fleet file made, by content. What it cannot look into counts as changed. */
final class Settings {
    private Settings() {}

    static boolean same(@Nullable Object one, @Nullable Object other) {
        if (one instanceof Section a && other instanceof Section b) {
            return a.toString().equals(b.toString());
        }
        if (one instanceof WearPath a && other instanceof WearPath b) {
            return a.size() == b.size()
                    && IntStream.range(0, a.size()).allMatch(i -> a.time(i) == b.time(i) && a.value(i) == b.value(i));
        }
        if (one instanceof Map<?, ?> a && other instanceof Map<?, ?> b) {
            return same(a.keySet(), b.keySet()) && same(a.values(), b.values());
        }
        if (one instanceof Collection<?> a && other instanceof Collection<?> b) {
            Iterator<?> others = b.iterator();
            return a.size() == b.size() && a.stream().allMatch(item -> same(item, others.next()));
        }
        return Objects.equals(one, other)
                || (one instanceof Record a && a.getClass().isInstance(other) && sameComponents(a, other));
    }

    private static boolean sameComponents(Record one, @Nullable Object other) {
        try {
            for (RecordComponent component : one.getClass().getRecordComponents()) {
                if (!same(
                        component.getAccessor().invoke(one),
                        component.getAccessor().invoke(other))) {
                    return false;
                }
            }
            return true;
        } catch (ReflectiveOperationException notPublic) {
            return false;
        }
    }
}
