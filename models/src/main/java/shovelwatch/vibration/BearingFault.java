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

    String words() {
        return id().replace('-', ' ');
    }
}
