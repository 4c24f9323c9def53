package shovelwatch.vibration;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds a speed that a gateway or a drive goes on repeating. A steady reading alone proves nothing, since many motors
 * hold their speed: it must follow readings that changed from one capture to the next.
 */
final class FrozenSpeed {
    private static final int CAPTURES = 10;
    private static final double SAME = 1e-6;
    private static final double CHANGED = 0.03;

    private FrozenSpeed() {}

    static boolean endsIn(Past life) {
        double newest = Double.NaN;
        int repeats = 0;
        List<Double> before = new ArrayList<>();
        for (Period period : life.periods().descendingMap().values()) {
            for (int i = period.captures().size() - 1; i >= 0; i--) {
                Double rpm = period.captures().get(i).rpm();
                if (rpm == null) {
                    continue;
                }
                newest = repeats == 0 ? rpm : newest;
                // A standstill is never a repeat.
                if (before.isEmpty() && Math.abs(rpm - newest) < SAME * newest) {
                    repeats++;
                } else if (repeats < CAPTURES) {
                    return false;
                } else {
                    before.add(rpm);
                    if (before.size() == CAPTURES) {
                        return keepsChanging(before);
                    }
                }
            }
        }
        return false;
    }

    private static boolean keepsChanging(List<Double> rpm) {
        long changes = IntStream.range(1, rpm.size())
                .filter(i -> Math.abs(rpm.get(i) - rpm.get(i - 1)) > CHANGED * rpm.get(i))
                .count();
        return 3 * changes >= rpm.size();
    }
}
