package shovelwatch.fleet;

/**
 * How a part is inspected: its {@code inspection} key. All defaults are assumed.
 *
 * @param cost of one inspection, beside its downtime
 * @param detectionChance that one inspection finds a crack that can be found; 0 for a part that cannot be inspected
 * @param detectableShare the last share of a fatigue life in which its crack can be found: the P-F interval
 * @param atLeastEveryDays the longest time between two inspections of a structure, however little it is loaded
 */
public record Inspection(
        double cost, double stopHours, double detectionChance, double detectableShare, int atLeastEveryDays) {
    public static Inspection of(ComponentSpec component) {
        Section keys = component.settings().section("inspection");
        return new Inspection(
                keys.inRange("cost", 0, 0, 1e15),
                keys.inRange("stop_hours", 2, 0, 1000),
                keys.inRange("detection_chance", 0.9, 0, 1),
                keys.inRange("detectable_share", 0.2, 0.01, 0.9),
                (int) keys.inRange("at_least_every_days", 365, 1, 3650));
    }

    /** The chance that a crack is found in time, when two inspections fall in its P-F interval. */
    public double chanceInTime() {
        return 1 - (1 - detectionChance) * (1 - detectionChance);
    }

    /** A part's age at one inspection over its age at the next, such that two fall in any P-F interval. */
    public double ageRatio() {
        return Math.sqrt(1 - detectableShare);
    }
}
