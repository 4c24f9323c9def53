package shovelwatch.wear;

import java.util.ArrayList;
import java.util.List;
import shovelwatch.wear.KalmanFilter.State;

/**
 * What was known of a part at one time. Wear is a share of what is allowed: 0 new, 1 at the limit.
 *
 * @param states one for each reading, oldest first; the last is the present
 * @param aged whether their times are the part's age, which is unknown for a part that was found worn
 */
record Observations(List<State> states, boolean aged) {
    /** However close the readings come to the limit, this much wear is taken to be left. */
    private static final double LEAST_LEFT = 1e-4;

    State now() {
        return states.get(states.size() - 1);
    }

    double age() {
        return now().time();
    }

    /** The present wear, given that the limit has not been reached. */
    double wear() {
        double left = 1 - now().wear();
        return 1 - Math.max(LEAST_LEFT, (left + Math.hypot(left, now().wearSd())) / 2);
    }

    /** What was known at an earlier reading. */
    Observations until(int index) {
        return new Observations(states.subList(0, index + 1), aged);
    }

    /** The same, but with another present. */
    Observations endingAt(double time, double wear) {
        List<State> changed = new ArrayList<>(states);
        changed.set(states.size() - 1, new State(time, wear, now().wearSd(), now().rate(), now().rateSd()));
        return new Observations(changed, aged);
    }

    /** The wear for each unit of time from the first reading to this one; 0 if no time has passed. */
    double meanRate(State until) {
        double span = until.time() - states.get(0).time();
        return span > 0 ? (until.wear() - states.get(0).wear()) / span : 0;
    }

    /** The error that noise leaves in the mean rate up to now. */
    double meanRateSd() {
        State first = states.get(0);
        return Math.hypot(first.wearSd(), now().wearSd()) / (age() - first.time());
    }

    /** Whether the present rate is well above the mean rate so far. */
    boolean spedUp() {
        return now().rate() - now().rateSd() > 1.4 * Math.max(0, meanRate(now()));
    }

    /** The first state that had this share of the wear since the first reading. */
    State afterShareOfWear(double share) {
        double wear = (1 - share) * states.get(0).wear() + share * now().wear();
        for (State state : states) {
            if (state.wear() >= wear) {
                return state;
            }
        }
        return now();
    }
}
