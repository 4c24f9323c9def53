package shovelwatch.fleet;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Ids;
import shovelwatch.input.Require;
import shovelwatch.input.Text;

/**
 * A node of the fleet file (a mapping, a list or a scalar) that knows where it was written. Whoever owns a setting
 * reads it from here, and keys that nobody asked for are then reported by {@link #rejectUnknownKeys()}.
 */
public final class Section {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d[\\d_]*\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

    private final String where;
    private final String name;
    private final @Nullable String scalar;
    private final @Nullable List<Section> items;
    private final @Nullable Map<String, Section> entries;
    private final Set<String> asked = ConcurrentHashMap.newKeySet();
    private @Nullable String whyAbsent;

    private Section(
            String where,
            String name,
            @Nullable String scalar,
            @Nullable List<Section> items,
            @Nullable Map<String, Section> entries) {
        this.where = where;
        this.name = name;
        this.scalar = scalar;
        this.items = items;
        this.entries = entries;
    }

    /** A scalar, or with null an empty value. {@code where} is the file and line, {@code name} the key it stands under. */
    public static Section scalar(String where, String name, @Nullable String value) {
        return new Section(where, name, value, null, null);
    }

    /** A value that a choice made at {@code where} has emptied. Complaints about its mapping point there, and say why. */
    public static Section absent(String where, String name, String why) {
        Section absent = scalar(where, name, null);
        absent.whyAbsent = why;
        return absent;
    }

    public static Section sequence(String where, String name, List<Section> items) {
        return new Section(where, name, null, List.copyOf(items), null);
    }

    public static Section mapping(String where, String name, Map<String, Section> entries) {
        return new Section(where, name, null, null, new LinkedHashMap<>(entries));
    }

    /** Builds a tree from nested maps, lists and values, for fleets described in code. */
    public static Section of(String name, Object value) {
        if (value instanceof Map<?, ?> map) {
            Map<String, Section> entries = new TreeMap<>();
            map.forEach((key, child) -> entries.put(key.toString(), of(key.toString(), child)));
            return mapping("fleet", name, entries);
        }
        if (value instanceof List<?> list) {
            return sequence(
                    "fleet", name, list.stream().map(item -> of(name, item)).toList());
        }
        return scalar("fleet", name, value.toString());
    }

    /** A fresh copy of this node laid over {@code base}: mappings merge key by key, and an empty value removes a key. */
    public Section over(Section base) {
        if (entries == null || base.entries == null) {
            return copy();
        }
        Map<String, Section> merged = new LinkedHashMap<>();
        base.entries.forEach((key, value) -> merged.put(key, value.copy()));
        entries.forEach((key, value) -> {
            Section under = merged.get(key);
            if (under != null && value.isEmpty()) {
                merged.remove(key);
            } else {
                merged.put(key, under == null ? value.copy() : value.over(under));
            }
        });
        return mapping(where, name, merged);
    }

    private Section copy() {
        if (entries != null) {
            return over(mapping(where, name, Map.of()));
        }
        return items == null
                ? this
                : sequence(where, name, items.stream().map(Section::copy).toList());
    }

    /** The key that this node stands under. */
    public String name() {
        return name;
    }

    /** The file and line, as in {@code fleet.yaml:14}. */
    public String where() {
        return where;
    }

    public boolean has(String key) {
        return find(key) != null;
    }

    /** The node under a key; an empty one if the key is absent. */
    public Section section(String key) {
        Section child = find(key);
        return child == null ? scalar(where, key, null) : child;
    }

    /** The node under a key that must be there. */
    public Section required(String key) {
        Section child = find(key);
        if (child != null) {
            return child;
        }
        rejectSlipsFor(key);
        throw error(Text.quoted(name) + " needs the key " + Text.quoted(key) + ".");
    }

    /** Names a misspelt key at once, where its absence would first cause an error somewhere else. */
    void rejectSlipsFor(String key) {
        asked.add(key);
        for (Section other : fields().values()) {
            if (!asked.contains(other.name) && Text.isSlipFor(other.name, key)) {
                throw unknown(other, List.of(key));
            }
        }
    }

    /** All entries of a mapping whose keys are the user's own names. */
    public List<Section> children() {
        asked.addAll(fields().keySet());
        return List.copyOf(fields().values());
    }

    public List<Section> items() {
        if (items == null && !isEmpty()) {
            throw error(Text.quoted(name) + " must be a list.");
        }
        return items == null ? List.of() : items;
    }

    public String text() {
        if (scalar == null) {
            throw error(Text.quoted(name) + " must be a single value.");
        }
        return scalar;
    }

    public double number() {
        String text = text().strip();
        double value = NUMBER.matcher(text).matches() ? Double.parseDouble(text.replace("_", "")) : Double.NaN;
        if (!Double.isFinite(value)) {
            throw error(name + " is " + Text.quoted(text)
                    + ", but must be a number with a decimal point and no unit, such as 3.57.");
        }
        return value;
    }

    public String text(String key) {
        return required(key).text();
    }

    public String text(String key, String fallback) {
        return has(key) ? text(key) : fallback;
    }

    public @Nullable String optionalText(String key) {
        return has(key) ? text(key) : null;
    }

    public double number(String key) {
        return required(key).number();
    }

    public double number(String key, double fallback) {
        return has(key) ? number(key) : fallback;
    }

    public @Nullable Double optionalNumber(String key) {
        return has(key) ? number(key) : null;
    }

    public double positive(String key) {
        return required(key).checked(() -> Require.positive(key, number(key)));
    }

    public double positive(String key, double fallback) {
        return has(key) ? positive(key) : fallback;
    }

    public @Nullable Double optionalPositive(String key) {
        return has(key) ? positive(key) : null;
    }

    public double inRange(String key, double fallback, double min, double max) {
        return has(key) ? required(key).checked(() -> Require.inRange(key, number(key), min, max)) : fallback;
    }

    public boolean flag(String key, boolean fallback) {
        return switch (text(key, String.valueOf(fallback)).toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default ->
                throw required(key).error(key + " is " + Text.quoted(text(key)) + ", but must be true or false.");
        };
    }

    public <E extends Enum<E>> E choice(String key, Class<E> type) {
        return required(key).checked(() -> Ids.parse(key, type, text(key)));
    }

    public <E extends Enum<E>> E choice(String key, E fallback) {
        return has(key) ? choice(key, fallback.getDeclaringClass()) : fallback;
    }

    /** Builds something from this node, and puts the node's file and line on any complaint that has none yet. */
    public <T> T checked(Supplier<T> build) {
        try {
            return build.get();
        } catch (Located e) {
            throw e;
        } catch (BadInputException e) {
            throw error(String.valueOf(e.getMessage()));
        }
    }

    public BadInputException error(String message) {
        for (Section child : entries == null ? List.<Section>of() : entries.values()) {
            if (child.whyAbsent != null) {
                return child.error(message + " " + child.whyAbsent);
            }
        }
        return new Located(where + ": " + message);
    }

    /** Fails on the first key, at any depth, that nothing has asked for. */
    public void rejectUnknownKeys() {
        for (Section child : entries != null ? entries.values() : items != null ? items : List.<Section>of()) {
            if (entries != null && !asked.contains(child.name)) {
                throw unknown(child, asked);
            }
            child.rejectUnknownKeys();
        }
    }

    /** The content without layout, comments or order of keys. */
    @Override
    public String toString() {
        return entries != null
                ? new TreeMap<>(entries).toString()
                : items != null ? items.toString() : String.valueOf(scalar);
    }

    private BadInputException unknown(Section child, Collection<String> valid) {
        return child.error("unknown key " + Text.quoted(child.name) + " in " + Text.quoted(name) + "."
                + Text.suggestion(child.name, valid));
    }

    private boolean isEmpty() {
        return scalar == null && items == null && entries == null;
    }

    private Map<String, Section> fields() {
        if (entries == null && !isEmpty()) {
            throw error(Text.quoted(name) + " must hold keys and values.");
        }
        return entries == null ? Map.of() : entries;
    }

    private @Nullable Section find(String key) {
        asked.add(key);
        Section child = fields().get(key);
        return child == null || child.isEmpty() ? null : child;
    }

    private static final class Located extends BadInputException {
        private static final long serialVersionUID = 1L;

        Located(String message) {
            super(message);
        }
    }
}
