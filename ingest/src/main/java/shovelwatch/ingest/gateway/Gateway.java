package shovelwatch.ingest.gateway;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.Fleet;
import shovelwatch.fleet.Section;
import shovelwatch.fleet.Shovel;
import shovelwatch.ingest.payload.Field;
import shovelwatch.ingest.payload.PayloadFormat;
import shovelwatch.ingest.payload.PayloadFormats;
import shovelwatch.ingest.payload.SparkplugFormat;
import shovelwatch.ingest.payload.Timestamps;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Text;

/** One entry under the fleet file's {@code gateways}: which topics, in which format, and how their names become ours. */
public final class Gateway {
    private final String id;
    private final PayloadFormat format;
    private final TopicPattern topic;
    private final @Nullable Template namePattern;
    private final Template shovel;
    private final Template sensor;
    private final Map<String, String> shovels = new HashMap<>();
    private final Map<String, String> sensors = new HashMap<>();
    private final List<Template> ignored = new ArrayList<>();
    private final boolean ignoresAll;
    private final ZoneId zone;
    private final @Nullable DateTimeFormatter timeFormat;
    private final boolean usesArrivalTime;
    private final @Nullable String hostId;

    Gateway(Section settings, Fleet fleet) {
        id = settings.name();
        format = PayloadFormats.of(settings);
        topic = settings.required("topic").checked(() -> new TopicPattern(settings.text("topic")));
        namePattern = settings.has("name_pattern") ? template(settings, "name_pattern", "") : null;
        Set<String> places = new TreeSet<>(topic.places());
        places.addAll(namePattern == null ? List.of() : namePattern.places());
        shovel = template(settings, "shovel", places.contains("shovel") ? "{shovel}" : format.usualShovel());
        sensor = template(settings, "sensor", places.contains("sensor") ? "{sensor}" : "{name}");
        settings.section("shovels")
                .children()
                .forEach(entry -> shovels.put(
                        entry.name(),
                        entry.checked(() -> fleet.shovel(entry.text()).id())));
        Shovel only = shovel.places().isEmpty()
                ? settings.required("shovel").checked(() -> fleet.shovel(renamed(settings.text("shovel"))))
                : null;
        settings.section("sensors")
                .children()
                .forEach(entry -> sensors.put(entry.name(), entry.checked(() -> target(entry.text(), only, fleet))));
        checkPlaces(settings, "sensor", sensor, places);
        if (settings.has("shovel")
                || sensors.isEmpty()
                || !sensors.values().stream().allMatch(target -> target.contains("/"))) {
            checkPlaces(settings, "shovel", shovel, places);
        }
        List<Section> ignore = settings.section("ignore").items();
        ignore.forEach(name ->
                ignored.add(name.checked(() -> new Template(name.text().replaceAll("\\*+", "{any}")))));
        ignoresAll = ignore.stream().anyMatch(name -> name.text().equals("*"));
        zone = settings.has("time_zone") ? Fleet.zone(settings) : fleet.zone();
        timeFormat = settings.has("time_format") ? timeFormat(settings.required("time_format")) : null;
        usesArrivalTime = settings.flag("use_arrival_time", format.reliesOnArrival());
        hostId = isSparkplug() ? settings.optionalText("host_id") : null;
        if (isSparkplug() && !(filter() + "/").matches("spBv1\\.0/(#|[^/]+/(#|\\+/(#|[^/]+/#)))/")) {
            throw settings.required("topic")
                    .error(
                            "a Sparkplug host must hear all that a node says. Write spBv1.0/#, spBv1.0/GROUP/# or spBv1.0/GROUP/+/NODE/#.");
        }
        if (hostId != null && !hostId.matches("[^/+#\\p{Cc}]{1,100}")) {
            throw settings.required("host_id").error("host_id goes into a topic, so it must not hold /, + or #.");
        }
    }

    private static Template template(Section settings, String key, String fallback) {
        return settings.section(key).checked(() -> new Template(settings.text(key, fallback)));
    }

    private static DateTimeFormatter timeFormat(Section pattern) {
        try {
            DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern.text(), Locale.ENGLISH);
            LocalDateTime.from(format.parse(
                    format.format(Instant.parse("2026-03-01T20:00:00Z").atZone(ZoneOffset.UTC))));
            return format;
        } catch (IllegalArgumentException | DateTimeException e) {
            throw pattern.error("time_format must spell a whole date and time, such as \"dd.MM.yyyy HH:mm:ss.SSS\".");
        }
    }

    private static String target(String text, @Nullable Shovel only, Fleet fleet) {
        int slash = text.indexOf('/');
        Shovel owner = slash < 0 ? only : fleet.shovel(text.substring(0, slash));
        String wanted = text.substring(slash + 1);
        Set<String> known = (owner == null ? fleet.shovels().values().stream() : Stream.of(owner))
                .flatMap(each -> each.sensors().keySet().stream())
                .collect(Collectors.toSet());
        if (!known.contains(wanted)) {
            throw new BadInputException((owner == null ? "no shovel has a" : owner.id() + " has no") + " sensor "
                    + Text.quoted(wanted) + "." + Text.suggestion(wanted, known));
        }
        return text;
    }

    private void checkPlaces(Section settings, String key, Template template, Set<String> places) {
        Set<String> tags = format.tagNames();
        if (tags == null) {
            return;
        }
        Set<String> known = new TreeSet<>(places);
        known.addAll(tags);
        known.add("name");
        for (String place : template.places()) {
            if (!known.contains(place)) {
                throw settings.section(key)
                        .error(
                                settings.has(key)
                                        ? "nothing gives {" + Text.oneLine(place) + "} a value."
                                                + Text.suggestion(place, known)
                                        : "gateway " + Text.quoted(id)
                                                + " does not say whose readings it carries. Put {shovel} into its topic, or add the key \"shovel\".");
            }
        }
    }

    public String id() {
        return id;
    }

    /** What to subscribe to. */
    public String filter() {
        return topic.filter();
    }

    public boolean isSparkplug() {
        return format instanceof SparkplugFormat;
    }

    /** The id under which we announce ourselves as a Sparkplug primary host, if we do. */
    public @Nullable String hostId() {
        return hostId;
    }

    PayloadFormat format() {
        return format;
    }

    boolean usesArrivalTime() {
        return usesArrivalTime;
    }

    Timestamps times(long arrival, long previous) {
        return new Timestamps(zone, timeFormat, arrival, previous);
    }

    /** The tags that a topic gives; null if it is not this gateway's. */
    @Nullable
    Map<String, String> match(String name, String[] levels) {
        Map<String, String> tags = topic.match(levels);
        if (tags != null) {
            format.topicTags(name).forEach(tags::putIfAbsent);
        }
        return tags;
    }

    /** A shovel's and a sensor's id, either of which may be unknown to the fleet. */
    record Address(String shovel, String sensor) {}

    /** Whose a field is. The topic's word goes before the payload's, since a broker can guard only topics. */
    Address address(Map<String, String> topicTags, Field field) {
        Map<String, String> fromName = new HashMap<>(0);
        boolean fits = namePattern == null || namePattern.match(field.name(), fromName);
        Function<String, @Nullable String> values = place -> topicTags.containsKey(place)
                ? topicTags.get(place)
                : fits && fromName.containsKey(place)
                        ? fromName.get(place)
                        : place.equals("name") ? field.name() : field.tags().get(place);
        String name = Objects.requireNonNullElse(sensor.fill(values), field.name());
        String target = sensors.get(name);
        int slash = target == null ? -1 : target.indexOf('/');
        return target != null && slash >= 0
                ? new Address(target.substring(0, slash), target.substring(slash + 1))
                : new Address(
                        renamed(Objects.requireNonNullElse(shovel.fill(values), "")), target == null ? name : target);
    }

    private String renamed(String name) {
        return shovels.getOrDefault(name, name);
    }

    /** Whether a name that is no sensor of ours is dropped without a word. */
    boolean ignores(String name) {
        return ignoresAll || ignored.stream().anyMatch(pattern -> pattern.match(name, new HashMap<>()));
    }

    /** Every shovel that a message on a topic with these tags could write to, whatever it holds. */
    Set<String> reach(Map<String, String> topicTags, Fleet fleet) {
        Set<String> reach = new TreeSet<>();
        sensors.values().stream()
                .filter(target -> target.contains("/"))
                .forEach(target -> reach.add(target.substring(0, target.indexOf('/'))));
        String named = shovel.fill(topicTags::get);
        Set<String> tags = format.tagNames();
        if (named != null) {
            reach.add(renamed(named));
        } else if (tags == null
                || namePattern != null
                || shovel.places().stream().anyMatch(place -> place.equals("name") || tags.contains(place))) {
            reach.addAll(fleet.shovels().keySet());
        }
        return reach;
    }
}
