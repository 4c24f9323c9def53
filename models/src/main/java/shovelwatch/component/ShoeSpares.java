package shovelwatch.component;

import java.util.Map;
import shovelwatch.fleet.Section;
import shovelwatch.input.Require;
import shovelwatch.input.Text;
import shovelwatch.maintenance.EventType;
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.monitor.Assessment;
import shovelwatch.monitor.Situation;
import shovelwatch.track.ShoeLife;

/** The shoes of a set that are expected to fail in the coming weeks, and the spares that cover them. */
final class ShoeSpares {
    private static final double WEEKS_A_YEAR = 365.0 / 7;

    private final int shoes;
    private final ShoeLife life;
    private final double horizonWeeks;
    private final double confidence;

    ShoeSpares(Section keys) {
        shoes = (int) keys.required("shoes")
                .checked(() -> Require.inRange("shoes", keys.number("shoes"), 1, 1000))
                .doubleValue();
        life = new ShoeLife(keys.positive("mean_life_weeks"), keys.positive("life_sd_weeks"));
        horizonWeeks = keys.inRange("horizon_weeks", 4, 0, life.meanWeeks());
        confidence = keys.inRange("confidence", 0.95, 0.5, 0.9999);
    }

    /**
     * The set's own shoes fail by the normal law, given that they have lasted until now. Those put in since are of all
     * ages, and fail at the steady rate of one in each mean life. Returns a sentence that says the result.
     */
    String assess(Situation situation, Assessment out) {
        double weeks = situation.ageHours(situation.life()) / situation.shovel().hoursPerYear() * WEEKS_A_YEAR;
        double changed = 0;
        for (MaintenanceEvent inspection : situation.life().events(EventType.INSPECTED)) {
            changed = inspection.values().getOrDefault(MaintenanceEvent.SHOES_CHANGED, changed);
        }
        double original = weeks > life.oldestWeeks() ? 0 : Math.max(0, shoes - changed);
        double expected = (shoes - original) * horizonWeeks / life.meanWeeks()
                + (original == 0 ? 0 : original * life.failureChance(weeks, horizonWeeks));
        int spares = ShoeLife.spares(shoes, expected / shoes, confidence);
        out.detail("age_weeks", weeks);
        out.detail("horizon_weeks", horizonWeeks);
        out.detail("expected_failures", expected);
        out.detail("spares", spares);
        out.measure(
                "shoe_expected_failures", "Shoes expected to fail within the planning horizon.", Map.of(), expected);
        out.measure("shoe_spares_needed", "Spare shoes that cover the planning horizon.", Map.of(), spares);
        return "About " + Text.number(expected, 2) + " of the " + shoes + " are expected to fail in the next "
                + Text.number(horizonWeeks) + " weeks: stock " + spares + ".";
    }
}
