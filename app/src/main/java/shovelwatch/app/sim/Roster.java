package shovelwatch.app.sim;

import java.util.List;
import shovelwatch.fleet.ShiftCalendar;
import shovelwatch.signal.Micros;

/**
 * The demo's four crews, who take the shifts in turn. As habits, they are those of the one shovel on which crew C digs
 * hard, and strikes a boulder just before the demo first starts.
 */
record Roster(ShiftCalendar calendar, long origin) implements Habits {
    private static final List<String> CREWS = List.of("Crew C", "Crew D", "Crew A", "Crew B");
    private static final double BOULDER_SECONDS = -DigCycle.SECONDS;

    String crewAt(long micros) {
        long since =
                calendar.at(micros).start() - calendar.at(time(BOULDER_SECONDS)).start();
        long shifts = Math.round((double) since / Micros.DAY * calendar.starts().size());
        return CREWS.get(Math.floorMod(shifts, CREWS.size()));
    }

    @Override
    public boolean isRough(double seconds) {
        return crewAt(time(seconds)).equals(CREWS.get(0));
    }

    @Override
    public boolean strikesBoulder(double seconds) {
        return seconds == BOULDER_SECONDS;
    }

    private long time(double seconds) {
        return origin + Math.round(seconds * Micros.SECOND);
    }
}
