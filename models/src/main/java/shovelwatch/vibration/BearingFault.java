package shovelwatch.vibration;

import shovelwatch.input.Ids;

/** Where a rolling bearing is damaged. */
public enum BearingFault {
    OUTER_RACE,
    INNER_RACE,
    ROLLING_ELEMENT,
    CAGE;

    /** The name in results, such as {@code inner-race}. */
    public String id() {
        return Ids.of(this);
    }

    /** The trade's name for its frequency. A damaged ball strikes both races, so twice in each spin. */
    public String abbreviation() {
        return switch (this) {
            case OUTER_RACE -> "BPFO";
            case INNER_RACE -> "BPFI";
            case ROLLING_ELEMENT -> "2×BSF";
            case CAGE -> "FTF";
        };
    }

    /** A damaged rolling element may show only as it passes through the load zone, at the cage's frequency. */
    public String words() {
        return this == CAGE ? "cage or a rolling element" : id().replace('-', ' ');
    }
}
