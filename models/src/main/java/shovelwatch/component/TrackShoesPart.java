package shovelwatch.component;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.Section;
import shovelwatch.health.Chart;
import shovelwatch.health.Severity;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Text;
import shovelwatch.monitor.Assessment;
import shovelwatch.monitor.Component;
import shovelwatch.monitor.Situation;
import shovelwatch.monitor.Workspace;
import shovelwatch.signal.Micros;
import shovelwatch.track.ShoeSafety;

/** A set of track shoes (Simba Navarrete, 2024): the safety factor of its worst shoe, and the spares to stock. */
public final class TrackShoesPart implements Component {
    private static final String LEVEL =
            "Level the machine or the ground under it before digging on, and clear rocks from under the tracks.";
    private static final String CHANGE = "Change the cracked shoe, and record an inspection with that crack as 0.";

    private final double required;
    private final @Nullable Double usualLoadKn;
    private final FootingHistory history;
    private final @Nullable ShoeSpares spares;
    private NavigableMap<Long, FootingHistory.Hour> hours = new TreeMap<>();

    public TrackShoesPart(Workspace workspace) {
        Section settings = workspace.settings();
        required = settings.inRange("required_factor", 1.4, 1, 5);
        usualLoadKn = settings.has("roller_load_kn")
                ? settings.inRange("roller_load_kn", 0, ShoeSafety.LOWEST_LOAD_KN, ShoeSafety.HIGHEST_LOAD_KN)
                : null;
        history = new FootingHistory(workspace, usualLoadKn, required);
        spares = settings.has("spares") ? new ShoeSpares(settings.section("spares")) : null;
    }

    @Override
    public void assess(Situation situation, Assessment out) {
        out.cracksRated();
        String stock = spares == null ? "" : " " + spares.assess(situation, out);
        out.remaining(null, "none", "Shoes are changed one by one, so the set has no life of its own." + stock);
        out.detail("required_factor", required);
        out.measure("shoe_required_safety_ratio", "The safety factor asked of a track shoe.", Map.of(), required);
        hours = history.hours(situation);
        Footing footing = history.newest(situation);
        if (hours.isEmpty() && footing.cracks().isEmpty()) {
            return;
        }
        int below = hours.values().stream().mapToInt(FootingHistory.Hour::below).sum();
        int outside =
                hours.values().stream().mapToInt(FootingHistory.Hour::outside).sum();
        out.detail("pitch_deg", footing.pitchDeg());
        out.detail("roll_deg", footing.rollDeg());
        out.detail("roller_load_kn", footing.loadKn());
        out.detail("hours_below_required", below / 60.0);
        out.detail("hours_outside_tables", outside / 60.0);
        out.measure(
                "shoe_below_required_seconds",
                "Time in the last 30 days with a shoe under its required safety factor.",
                Map.of(),
                60.0 * below);
        rate(footing, below, out);
    }

    private void rate(Footing footing, int minutesBelow, Assessment out) {
        String action = CHANGE;
        try {
            double level = footing.levelled(usualLoadKn).safety().safetyFactor();
            boolean cracked = !footing.cracks().isEmpty() && level < required;
            action = cracked ? CHANGE : LEVEL;
            ShoeSafety safety = footing.safety();
            double factor = safety.safetyFactor();
            // With a tilt unknown, a factor that is too low still stands, but a good one is no longer given.
            List<String> unknown = history.unknownTilts();
            out.detail("unknown_tilt", unknown.isEmpty() ? null : unknown);
            out.detail("reduction", safety.reduction());
            if (unknown.isEmpty() || factor < required) {
                out.detail("safety_factor", factor);
                out.measure("shoe_safety_ratio", "The safety factor of the worst track shoe.", Map.of(), factor);
            }
            String evidence = "the safety factor is " + Text.number(factor, 3) + ", against " + Text.number(required)
                    + " required (" + footing.describe() + ")."
                    + (minutesBelow == 0
                            ? ""
                            : " It has been too low for " + minutesBelow + " min in the last 30 days.");
            out.whenBelow(factor, 1, "shoe-safety", Severity.CRITICAL, evidence, action);
            out.whenBelow(factor, required, "shoe-safety", Severity.WARNING, evidence, action);
        } catch (BadInputException outsideTheTables) {
            String why = "no safety factor can be given: " + outsideTheTables.getMessage();
            out.detail("outside_method", why);
            out.raise("outside-method", Severity.CRITICAL, why, action);
        }
    }

    @Override
    public List<Chart> charts(Situation situation) {
        Chart.Line least = new Chart.Line("Lowest");
        int perPoint = hours.size() / Chart.POINTS + 1;
        double lowest = Double.POSITIVE_INFINITY;
        int index = 0;
        for (Map.Entry<Long, FootingHistory.Hour> hour : hours.entrySet()) {
            lowest = hour.getValue().leastFactor() < lowest ? hour.getValue().leastFactor() : lowest;
            if ((hours.size() - ++index) % perPoint == 0 && Double.isFinite(lowest)) {
                least.addAt(hour.getKey() * Micros.HOUR, lowest);
                lowest = Double.POSITIVE_INFINITY;
            }
        }
        return List.of(new Chart(
                "safety",
                Chart.Kind.TIME,
                "Safety factor of the worst shoe",
                "",
                "Safety factor",
                List.of(least),
                List.of(new Chart.Mark("Required", required)),
                List.of()));
    }
}
