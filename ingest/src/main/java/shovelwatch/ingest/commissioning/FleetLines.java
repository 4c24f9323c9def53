package shovelwatch.ingest.commissioning;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.Fleet;
import shovelwatch.fleet.Section;
import shovelwatch.fleet.Shovel;
import shovelwatch.ingest.gateway.Decoded;
import shovelwatch.ingest.gateway.Gateway;
import shovelwatch.ingest.gateway.Intake;
import shovelwatch.ingest.payload.Field;
import shovelwatch.input.Text;

/**
 * Drafts the fleet-file lines that would take a message in. Counting a channel as the wrong sensor is worse than not
 * counting it, so names are matched only where they differ in spelling alone. Words in capitals are left to fill in.
 */
final class FleetLines {
    private static final int MAX_NAMES = 40;

    private final Fleet fleet;
    private final StringBuilder out = new StringBuilder();

    private FleetLines(Fleet fleet) {
        this.fleet = fleet;
    }

    /** A new gateway for a topic that nothing reads. */
    static String forTopic(Fleet fleet, String topic, FormatGuess guess) {
        FleetLines lines = new FleetLines(fleet);
        lines.gateway(topic, guess);
        return lines.out.toString();
    }

    /** New shovels and sensors, or new names for known ones; null if the message names nothing unknown. */
    static @Nullable String forUnmapped(Intake intake, String topic, Decoded decoded) {
        Gateway gateway = intake.gateway(topic);
        if (gateway == null || decoded.strangers().isEmpty()) {
            return null;
        }
        FleetLines lines = new FleetLines(intake.fleet());
        lines.unmapped(
                gateway.id(), decoded.strangers().stream().limit(MAX_NAMES).toList());
        return lines.out.toString();
    }

    private void gateway(String topic, FormatGuess guess) {
        String[] levels = topic.split("/", -1);
        boolean sparkplug = guess.format().equals("sparkplug");
        List<String> names = guess.fields().stream()
                .map(Field::name)
                .distinct()
                .limit(MAX_NAMES)
                .toList();
        Shovel shovel = null;
        String spelling = null;
        for (int i = 0; i < levels.length; i++) {
            Shovel named = shovel == null && (!sparkplug || i == 3 || i == 4) ? shovelLike(levels[i]) : null;
            if (named != null) {
                shovel = named;
                spelling = levels[i];
                levels[i] = sparkplug ? levels[i] : "{shovel}";
            } else if (levels[i].contains("{") || levels[i].contains("}")) {
                levels[i] = "+";
            }
        }
        Collection<String> sensors = sensorsOf(shovel);
        int last = levels.length - 1;
        if (names.equals(List.of("value"))
                && !sparkplug
                && !levels[last].equals("{shovel}")
                && like(levels[last], sensors) != null) {
            names = List.of(levels[last]);
            levels[last] = "{sensor}";
        }
        line(0, "gateways:");
        line(1, yaml(idFor(topic.split("/", -1)[sparkplug && levels.length > 1 ? 1 : 0] + "-" + guess.format())) + ":");
        line(2, "format: " + guess.format());
        line(
                2,
                "topic: "
                        + yaml(
                                !sparkplug
                                        ? String.join("/", levels)
                                        : levels.length < 4
                                                ? "spBv1.0/#"
                                                : "spBv1.0/" + levels[1] + (shovel == null ? "/+/" + levels[3] : "")
                                                        + "/#"));
        if (shovel == null) {
            line(
                    2,
                    "shovel: "
                            + (fleet.shovels().size() == 1
                                    ? fleet.shovels().keySet().iterator().next()
                                    : "SHOVEL") + "  # whose readings these are");
        } else if (sparkplug && !levels[3].equals(spelling)) {
            line(2, "shovel: \"{device}\"");
        }
        if (shovel != null && spelling != null && !shovel.id().equals(spelling)) {
            line(2, "shovels: {" + yaml(spelling) + ": " + shovel.id() + "}");
        }
        if (guess.format().equals("json") && names.isEmpty()) {
            line(2, "paths: {records: PATH, time: PATH, name: PATH, value: PATH}");
        } else if (guess.timePath() != null) {
            line(2, "paths: {time: " + guess.timePath() + "}");
        }
        if (!guess.hasTimes() && !guess.format().equals("number")) {
            line(2, "use_arrival_time: true  # no time was found in the message");
        }
        names(names, sensors);
    }

    private void names(List<String> names, Collection<String> sensors) {
        Map<String, String> renamed = new LinkedHashMap<>();
        List<String> others = new ArrayList<>();
        for (String name :
                names.stream().filter(name -> !sensors.contains(name)).toList()) {
            String sensor = like(name, sensors);
            if (sensor == null
                    || names.stream()
                                    .filter(other -> sensor.equals(like(other, sensors)))
                                    .count()
                            > 1) {
                others.add(name);
            } else {
                renamed.put(name, sensor);
            }
        }
        if (!renamed.isEmpty() || !others.isEmpty()) {
            line(2, "sensors:");
            renamed.forEach((name, sensor) -> line(3, yaml(name) + ": " + sensor));
            others.forEach(name -> line(3, "# " + yaml(name) + ": SENSOR"));
        }
        if (!others.isEmpty()) {
            line(
                    2,
                    "# What you do not need goes under ignore: ["
                            + others.stream().map(FleetLines::yaml).collect(Collectors.joining(", ")) + "]");
        }
    }

    private void unmapped(String gateway, List<Decoded.Stranger> fields) {
        Map<String, List<Decoded.Stranger>> byShovel = fields.stream()
                .collect(Collectors.groupingBy(Decoded.Stranger::shovel, LinkedHashMap::new, Collectors.toList()));
        if (gateway.isEmpty()) {
            line(0, "shovels:");
            byShovel.forEach((id, unknown) -> {
                line(1, yaml(id) + ":");
                line(2, "sensors:");
                unknown.forEach(field -> line(3, yaml(field.sensor()) + ": {kind: KIND, unit: UNIT}"));
            });
            return;
        }
        line(0, "gateways:");
        line(1, yaml(gateway) + ":");
        if (byShovel.containsKey("")) {
            line(2, "shovel: SHOVEL  # or the {tag} that names it");
        }
        List<String> unknownShovels = byShovel.keySet().stream()
                .filter(id -> !id.isEmpty() && !fleet.shovels().containsKey(id))
                .toList();
        if (!unknownShovels.isEmpty()) {
            line(2, "shovels:");
            for (String id : unknownShovels) {
                Shovel meant = shovelLike(id);
                line(3, yaml(id) + ": " + (meant == null ? "SHOVEL  # or add a shovel of this id" : meant.id()));
            }
        }
        Collection<String> sensors =
                sensorsOf(byShovel.size() == 1 ? shovelLike(fields.get(0).shovel()) : null);
        List<String> names =
                fields.stream().map(Decoded.Stranger::sensor).distinct().toList();
        names(names, sensors);
        for (Decoded.Stranger field : fields) {
            if (fleet.shovels().containsKey(field.shovel()) && sensorsOf(null).contains(field.sensor())) {
                line(
                        0,
                        "# Under shovels, " + field.shovel() + " lacks the sensor " + field.sensor()
                                + ": {kind: KIND, unit: " + yaml(Objects.requireNonNullElse(field.unit(), "UNIT"))
                                + "}");
            }
        }
    }

    private Collection<String> sensorsOf(@Nullable Shovel shovel) {
        return (shovel == null ? fleet.shovels().values().stream() : Stream.of(shovel))
                .flatMap(each -> each.sensors().keySet().stream())
                .collect(Collectors.toSet());
    }

    private @Nullable Shovel shovelLike(String name) {
        String id = fleet.shovels().containsKey(name)
                ? name
                : like(name, fleet.shovels().keySet());
        return id == null ? null : fleet.shovel(id);
    }

    /** The one id that a name, or the last part of a path, spells in another way. */
    private static @Nullable String like(String name, Collection<String> ids) {
        List<String> spellings = List.of(letters(name), letters(name.replaceFirst("(?s).*[./:]", "")));
        List<String> found =
                ids.stream().filter(id -> spellings.contains(letters(id))).toList();
        return found.size() == 1 ? found.get(0) : null;
    }

    private static String letters(String name) {
        StringBuilder letters = new StringBuilder();
        name.codePoints()
                .filter(Character::isLetterOrDigit)
                .map(Character::toLowerCase)
                .forEach(letters::appendCodePoint);
        return letters.toString();
    }

    private String idFor(String wish) {
        String base =
                wish.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-").replaceFirst("^-", "");
        Set<String> taken = fleet.settings().section("gateways").children().stream()
                .map(Section::name)
                .collect(Collectors.toSet());
        String id = base;
        for (int n = 2; taken.contains(id); n++) {
            id = base + "-" + n;
        }
        return id;
    }

    private static String yaml(String text) {
        return text.matches("[A-Za-z][\\w./-]*") && !text.equalsIgnoreCase("null")
                ? text
                : '"' + Text.oneLine(text).replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    private void line(int depth, String text) {
        out.append("  ".repeat(depth)).append(text).append('\n');
    }
}
