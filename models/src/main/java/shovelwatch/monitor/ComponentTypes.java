package shovelwatch.monitor;

import java.util.HashMap;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.ComponentSpec;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Text;

/** The component types that a fleet file can name: those of every {@link ComponentProvider} on the class path. */
final class ComponentTypes {
    private static @Nullable ComponentTypes installed;

    private final Map<String, Function<Workspace, Component>> types = new TreeMap<>();

    ComponentTypes(Iterable<ComponentProvider> providers) {
        Map<String, String> providedBy = new HashMap<>();
        try {
            for (ComponentProvider provider : providers) {
                String name = provider.getClass().getName();
                provider.types().forEach((type, constructor) -> {
                    String other = providedBy.put(type, name);
                    if (other != null) {
                        throw new BadInputException("The component type " + Text.quoted(type) + " is provided by both "
                                + other + " and " + name + ". Rename one, or take its jar off the class path.");
                    }
                    types.put(type, constructor);
                });
            }
        } catch (ServiceConfigurationError | LinkageError e) {
            throw new BadInputException(
                    "A jar on the class path has component types that cannot be loaded: " + e.getMessage(), e);
        }
    }

    static Component create(Workspace workspace) {
        ComponentSpec spec = workspace.spec();
        Map<String, Function<Workspace, Component>> types = installed().types;
        Function<Workspace, Component> type = types.get(spec.type());
        if (type == null) {
            throw spec.settings()
                    .required("type")
                    .error("unknown component type " + Text.quoted(spec.type()) + "."
                            + advice(spec.type(), types.keySet()));
        }
        return spec.settings().checked(() -> type.apply(workspace));
    }

    private static String advice(String unknown, Set<String> known) {
        if (known.stream().anyMatch(type -> Text.isSlipFor(unknown, type))) {
            return Text.suggestion(unknown, known);
        }
        return " The types are " + String.join(", ", known)
                + ". One of your own needs its jar in SHOVELWATCH_CLASSPATH, with its class named in META-INF/services/"
                + ComponentProvider.class.getName() + ".";
    }

    private static synchronized ComponentTypes installed() {
        if (installed == null) {
            installed = new ComponentTypes(
                    ServiceLoader.load(ComponentProvider.class, ComponentProvider.class.getClassLoader()));
        }
        return installed;
    }
}
