package shovelwatch.monitor;

import java.util.Map;
import java.util.function.Function;

/**
 * Adds kinds of part that a fleet file can name. Providers are found by {@link java.util.ServiceLoader}: a jar on the
 * class path names its own in {@code META-INF/services/shovelwatch.monitor.ComponentProvider}.
 */
public interface ComponentProvider {
    /** Each kind's constructor, under the name that a component's {@code type} gives. No two providers may share a name. */
    Map<String, Function<Workspace, Component>> types();
}
