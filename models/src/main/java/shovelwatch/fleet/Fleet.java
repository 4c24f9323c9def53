package shovelwatch.fleet;

import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Pattern;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Text;
import shovelwatch.wear.WearPath;

/**
 * A mine's shovels.
 *
 * @param maxClockAhead readings and events dated further than this into the future are refused
 * @param settings the whole fleet file, presets merged in, for the settings that other layers own
 */
public record Fleet(
        String name,
        ZoneId zone,
        String currency,
        Duration maxClockAhead,
        Map<String, Shovel> shovels,
        Section settings,
        Resources resources) {
    private static final Pattern SAFE_ID = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,63}");

    /** With the resources that {@code settings} state. */
    public Fleet(
            String name,
            ZoneId zone,
            String currency,
            Duration maxClockAhead,
            Map<String, Shovel> shovels,
            Section settings) {
        this(
                name,
                zone,
                currency,
                maxClockAhead,
                shovels,
                settings,
                Resources.parse(settings.section("planning"), shovels));
    }

    /** Reads shovels and sensors. The settings of component types are read when a monitor is made for a shovel. */
    public static Fleet parse(Section root) {
        return parse(root, file -> {
            throw file.error("a history file can be read only through a fleet file.");
        });
    }

    /** As {@link #parse(Section)}; {@code histories} reads the file that a {@code history_file} key names. */
    public static Fleet parse(Section root, Function<Section, List<WearPath>> histories) {
        ZoneId zone = zone(root);
        AlarmSettings alarms = AlarmSettings.DEFAULT.overriddenBy(root.section("alarms"));
        ShiftCalendar shifts = ShiftCalendar.parse(root, zone);
        Map<String, Shovel> shovels = new LinkedHashMap<>();
        root.required("shovels")
                .children()
                .forEach(shovel -> shovels.put(shovel.name(), Shovel.parse(shovel, shifts, alarms, histories)));
        return new Fleet(
                root.text("name", "Fleet"),
                zone,
                root.text("currency", ""),
                Duration.ofMinutes((long) root.inRange("max_clock_ahead_minutes", 60, 1, 1e7)),
                Collections.unmodifiableMap(shovels),
                root);
    }

    /** Finds a shovel, or says which one was probably meant. */
    public Shovel shovel(String id) {
        Shovel shovel = shovels.get(id);
        if (shovel == null) {
            throw new BadInputException(
                    "unknown shovel " + Text.quoted(id) + "." + Text.suggestion(id, shovels.keySet()));
        }
        return shovel;
    }

    /** A short digest of the settings, the same for two files that differ only in layout and comments. */
    public String fingerprint() {
        return UUID.nameUUIDFromBytes(settings.toString().getBytes(StandardCharsets.UTF_8))
                .toString()
                .substring(0, 8);
    }

    static String safeId(Section named) {
        if (!SAFE_ID.matcher(named.name()).matches()) {
            throw named.error(
                    "the id " + Text.quoted(named.name())
                            + " goes into topics and labels, so it may hold up to 64 Latin letters, digits, dots, hyphens and underscores. Put any other text under \"name\".");
        }
        return named.name();
    }

    /** Reads the {@code time_zone} key of a section; UTC if it has none. */
    public static ZoneId zone(Section root) {
        String id = root.text("time_zone", "UTC");
        try {
            return ZoneId.of(id);
        } catch (DateTimeException e) {
            throw root.required("time_zone")
                    .error("unknown time zone " + Text.quoted(id) + "."
                            + Text.suggestion(id, ZoneId.getAvailableZoneIds()));
        }
    }
}
