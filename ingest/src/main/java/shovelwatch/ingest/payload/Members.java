package shovelwatch.ingest.payload;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.Section;
import shovelwatch.ingest.payload.Quality.Verdict;

/**
 * Finds the channels among an object's members, with what the members beside them say of their quality and time. A flag
 * holds for all in its object and below. One that is named after a channel, as {@code gap_quality} is, holds for that alone.
 */
final class Members {
    private static final List<String> VALUE = List.of("Value", "value", "v", "val");
    private static final List<String> SUFFIXES = List.of("quality", "statuscode", "status", "q");
    /** What an OPC UA DataValue holds beside its value and status. */
    private static final Set<String> ABOUT_THE_VALUE =
            Set.of("sourcetimestamp", "servertimestamp", "sourcepicoseconds", "serverpicoseconds", "uatype");

    private static final Timestamps ISO = new Timestamps(ZoneOffset.UTC, null, 0, 0);

    /** The time and quality that hold at some depth of a message. */
    record Context(Stamp stamp, boolean good) {}

    @FunctionalInterface
    interface Sink {
        void accept(String name, JsonNode value, Context context);
    }

    private final Values values;
    private final Quality quality;
    private final boolean ownTimes;

    Members(Section gateway) {
        this(gateway, true);
    }

    /** With {@code ownTimes}, a value's {@code SourceTimestamp} goes before the time of its message. */
    Members(Section gateway, boolean ownTimes) {
        values = new Values(gateway);
        quality = new Quality(gateway);
        this.ownTimes = ownTimes;
    }

    Values values() {
        return values;
    }

    Quality quality() {
        return quality;
    }

    Field field(String name, Map<String, String> tags, JsonNode value, Context context) {
        return new Field(name, tags, context.stamp, values.of(value)).withQuality(context.good);
    }

    /** The context inside an object. */
    Context within(JsonNode object, Context outer, Timestamps times) {
        if (!mayDescribeItself(object)) {
            return outer;
        }
        return new Context(
                stamp(object, outer.stamp, times),
                outer.good && flags(object).stream().noneMatch(Flag::spoilsAll));
    }

    private Stamp stamp(JsonNode object, Stamp outer, Timestamps times) {
        JsonNode own = ownTimes ? time(object, "SourceTimestamp", "sourceTimestamp") : null;
        own = own == null && outer.isRelative() ? time(object, "ServerTimestamp", "serverTimestamp") : own;
        return own == null ? outer : JsonValues.stamp(own, own.asText().endsWith("Z") ? ISO : times);
    }

    /** OPC UA writes the start of its calendar for a time that it does not know. */
    private static @Nullable JsonNode time(JsonNode object, String name, String orName) {
        JsonNode time = object.has(name) ? object.get(name) : object.get(orName);
        return time == null || time.isNull() || time.asText().matches("(?:0001|1601)-.*") ? null : time;
    }

    /** Hands over every channel of an object that is {@link #within} the context. Nested ones are named with dots. */
    void each(String prefix, JsonNode object, Context context, Timestamps times, FieldSink out, Sink sink) {
        boolean described = mayDescribeItself(object);
        List<Flag> flags = described ? flags(object) : List.of();
        String value = described || !context.good ? valueKey(object) : null;
        Set<String> passedOver = described ? new HashSet<>() : Set.of();
        Set<String> bad = described ? new HashSet<>() : Set.of();
        for (Flag flag : flags) {
            // A number beside several channels may be a channel too, for all that the fleet file says.
            if (value != null
                    || flag.subject != null
                    || !object.get(flag.name).isNumber()
                    || flag.name.equals("StatusCode")) {
                passedOver.add(flag.name);
            }
            if (flag.bad && flag.subject != null) {
                bad.add(flag.subject);
            }
        }
        boolean any = false;
        for (Map.Entry<String, JsonNode> member : object.properties()) {
            String key = member.getKey();
            if (described && (passedOver.contains(key) || ABOUT_THE_VALUE.contains(key.toLowerCase(Locale.ROOT)))) {
                continue;
            }
            String name = Limits.name(prefix.isEmpty() ? key : prefix + key);
            JsonNode node = member.getValue();
            Context own = bad.contains(key) ? new Context(context.stamp, false) : context;
            any = any || !node.isTextual() || key.equals(value) || values.of(node) != null;
            if (node.isObject()) {
                out.part(() -> each(name + ".", node, within(node, own, times), times, out, sink));
            } else if (own.good || key.equals(value) || values.of(node) != null) {
                sink.accept(name, node, own);
            } else {
                // Text stays text, or every remark beside a bad value would be taken for a channel.
                sink.accept(name, node, new Context(own.stamp, true));
            }
        }
        if (!any && flags.stream().anyMatch(Flag::spoilsAll)) {
            // OPC UA leaves a bad value out.
            boolean capitals =
                    !prefix.isEmpty() && Character.isUpperCase(flags.get(0).name.charAt(0));
            sink.accept(Limits.name(prefix + (capitals ? "Value" : "value")), NullNode.getInstance(), context);
        }
    }

    /** A quick test that most objects fail, and are then spared the search for flags and times. */
    private static boolean mayDescribeItself(JsonNode object) {
        for (Map.Entry<String, JsonNode> member : object.properties()) {
            if (mayDescribe(member.getKey())) {
                return true;
            }
        }
        return false;
    }

    static boolean mayDescribe(String name) {
        String ending = switch (name.isEmpty() ? ' ' : name.charAt(name.length() - 1) | 0x20) {
            case 'y' -> "ity";
            case 'p' -> "timestamp";
            case 'e' -> name.regionMatches(true, name.length() - 2, "p", 0, 1) ? "type" : "code";
            case 's' -> name.regionMatches(true, name.length() - 2, "u", 0, 1) ? "status" : "picoseconds";
            case 'd' -> "d";
            default -> "q";
        };
        return name.regionMatches(true, name.length() - ending.length(), ending, 0, ending.length());
    }

    private static @Nullable String valueKey(JsonNode object) {
        return VALUE.stream().filter(object::has).findFirst().orElse(null);
    }

    /** A member that is a flag, for the {@code subject} beside it or else for all. */
    private record Flag(String name, @Nullable String subject, boolean bad) {
        boolean spoilsAll() {
            return bad && subject == null;
        }
    }

    private List<Flag> flags(JsonNode object) {
        boolean ofOneValue = valueKey(object) != null
                || object.valueStream()
                                .filter(member -> !member.isTextual())
                                .limit(3)
                                .count()
                        <= 2;
        return object.propertyStream()
                .<Flag>mapMulti((member, found) -> {
                    Flag flag = flag(object, member.getKey(), member.getValue(), ofOneValue);
                    if (flag != null) {
                        found.accept(flag);
                    }
                })
                .toList();
    }

    private @Nullable Flag flag(JsonNode object, String name, JsonNode node, boolean ofOneValue) {
        // Without a value beside it, a "q" is more likely a flow.
        Verdict verdict = name.equalsIgnoreCase("q") && valueKey(object) == null
                ? Verdict.NO_FLAG
                : quality.of(name, node, ofOneValue);
        if (verdict != Verdict.NO_FLAG) {
            return new Flag(name, null, verdict == Verdict.BAD);
        }
        for (String suffix : SUFFIXES) {
            int cut = name.length() - suffix.length();
            if (cut > 0 && name.regionMatches(true, cut, suffix, 0, suffix.length())) {
                String subject = name.substring(0, "_.-".indexOf(name.charAt(cut - 1)) < 0 ? cut : cut - 1);
                verdict = object.has(subject) && (suffix.length() > 1 || subject.length() < cut)
                        ? quality.of(suffix, node, true)
                        : Verdict.NO_FLAG;
                return verdict == Verdict.NO_FLAG ? null : new Flag(name, subject, verdict == Verdict.BAD);
            }
        }
        return null;
    }
}
