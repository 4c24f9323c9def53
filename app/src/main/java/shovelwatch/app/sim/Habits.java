package shovelwatch.app.sim;

/** How a simulated shovel is driven, pass by pass. A pass is known by its start, in seconds from the simulation's. */
interface Habits {
    Habits ORDINARY = new Habits() {};

    /** Whether its operator digs hard. */
    default boolean isRough(double seconds) {
        return false;
    }

    /** Whether it strikes a boulder, hard enough to overload a handle. */
    default boolean strikesBoulder(double seconds) {
        return false;
    }
}
