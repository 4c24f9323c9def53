package shovelwatch.app.bench;

import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Option;
import shovelwatch.fleet.Fleet;
import shovelwatch.fleet.Section;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Require;

/** The options that describe a simulated fleet, and its fleet file. */
final class Workload {
    /** Stress above this is an overload. The simulated digging stays far below. */
    static final double OVERLOAD_UE = 1500;

    private static final int MOTION_HZ = 10;

    /** A pause between two measurements must not raise an alarm for each channel. */
    private static final int SILENT_AFTER_S = 3600;

    private static final Map<String, ?> BEARING =
            Map.of("elements", 9, "element_diameter_mm", 7.94, "pitch_diameter_mm", 39.04);

    @Option(
            names = "--shovels",
            paramLabel = "N",
            defaultValue = "20",
            description = "Shovels (default: ${DEFAULT-VALUE}).")
    int shovels;

    @Option(
            names = "--strain",
            paramLabel = "N",
            defaultValue = "8",
            description = "Strain channels on each (default: ${DEFAULT-VALUE}).")
    int strainChannels;

    @Option(
            names = "--strain-hz",
            paramLabel = "HZ",
            defaultValue = "100",
            description = "Their rate (default: ${DEFAULT-VALUE}).")
    int strainHz;

    @Option(
            names = "--vibration",
            paramLabel = "N",
            defaultValue = "0",
            description = "Bearings' vibration channels on each, with --steady. They bring a speed and a swing channel"
                    + " (default: ${DEFAULT-VALUE}).")
    int vibrationChannels;

    @Option(
            names = "--vibration-hz",
            paramLabel = "HZ",
            defaultValue = "12000",
            description = "Their rate (default: ${DEFAULT-VALUE}).")
    int vibrationHz;

    @Option(
            names = "--history-days",
            paramLabel = "N",
            defaultValue = "0",
            description = "Days of past that each strain channel is given first (default: ${DEFAULT-VALUE}).")
    int historyDays;

    @Option(
            names = "--threads",
            paramLabel = "N",
            defaultValue = "1",
            description = "Processing threads, as for run (default: ${DEFAULT-VALUE}).")
    int threads;

    /** Every strain channel is screened and has a fatigue component, as on a preset shovel. */
    Fleet fleet() {
        return fleet(shovels);
    }

    /** The same with another number of shovels. */
    Fleet fleet(int size) {
        Require.inRange("--shovels", shovels, 1, 5000);
        Require.inRange("--strain", strainChannels, 1, 100);
        Require.inRange("--strain-hz", strainHz, 50, 10_000);
        Require.inRange("--vibration", vibrationChannels, 0, 100);
        Require.inRange("--vibration-hz", vibrationHz, 1000, 100_000);
        Require.inRange("--history-days", historyDays, 0, 3650);
        Require.inRange("--threads", threads, 1, 256);
        requireHeap();
        Map<String, Object> sensors = new LinkedHashMap<>();
        Map<String, Object> components = new LinkedHashMap<>();
        for (int i = 1; i <= strainChannels; i++) {
            sensors.put(
                    "strain-" + i,
                    Map.of(
                            "kind",
                            "strain",
                            "unit",
                            "ue",
                            "rate_hz",
                            strainHz,
                            "silent_after_s",
                            SILENT_AFTER_S,
                            "screening",
                            Map.of("min_ue", -5000, "max_ue", 5000, "spike_ue", 400, "stuck_after_s", 300)));
            components.put(
                    "strain-" + i,
                    Map.of(
                            "type",
                            "fatigue",
                            "sensor",
                            "strain-" + i,
                            "youngs_modulus_gpa",
                            200,
                            "overload_mpa",
                            OVERLOAD_UE * 0.2,
                            "hypothesis",
                            "miner-elementary",
                            "curve",
                            Map.of("endurance_limit_mpa", 290, "knee_cycles", 2e6, "slope", 3.57)));
        }
        for (int i = 1; i <= vibrationChannels; i++) {
            String id = "vibration-" + i;
            sensors.put(id, Map.of("kind", "vibration", "unit", "g", "rate_hz", vibrationHz, "continuous", true));
            components.put(id, Map.of("type", "vibration", "sensor", id, "speed_sensor", "speed", "bearing", BEARING));
        }
        if (vibrationChannels > 0) {
            sensors.put("speed", Map.of("kind", "speed", "unit", "rpm", "rate_hz", MOTION_HZ));
            sensors.put("swing", Map.of("kind", "swing-angle", "unit", "deg", "rate_hz", MOTION_HZ));
        }
        Map<String, Object> fleet = new LinkedHashMap<>();
        for (int i = 1; i <= size; i++) {
            fleet.put("simulated-" + i, Map.of("sensors", sensors, "components", components));
        }
        return Fleet.parse(Section.of("bench", Map.of("shovels", fleet)));
    }

    /** A heap that is too small would only measure the garbage collector. The sizes are rough, for up to a month. */
    private void requireHeap() {
        double channelMb = 0.06 + 0.14 * Math.min(1, historyDays / 31.0);
        double neededMb = 1.5 * (110 + channelMb * shovels * (strainChannels + vibrationChannels));
        if (neededMb > Runtime.getRuntime().maxMemory() / 1e6) {
            throw new BadInputException("This fleet needs a larger heap. Run it with SHOVELWATCH_JAVA_OPTS=-Xmx"
                    + (long) Math.ceil(1.2 * neededMb / 1000) + "g.");
        }
    }
}
