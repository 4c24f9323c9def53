package shovelwatch.monitor;

import org.jspecify.annotations.Nullable;
import shovelwatch.health.Severity;

/** How far a waveform usually moves at work: the upper quartile of its last 200 such hours' {@link MinuteRanges} levels. */
final class UsualLevel {
    private static final int HOURS = 200;

    /** Assumed: crews differ by less than these 30 %. It takes two hours in a row, or one that is higher still. */
    private static final int CHANGED_STEPS = 3;

    private static final int AT_ONCE_STEPS = 5;

    /** Assumed: no digging is three times as hard as the usual, once that is known. */
    private static final int LOUD_STEPS = (int) MinuteRanges.steps(3);

    private static final int KNOWN_FROM_HOURS = 12;

    private final int[] levels = new int[HOURS];
    private final int[] counts = new int[256];
    private int added;
    private int highest;

    /** The usual level before the newest hour was added. */
    private int before;

    void add(int level) {
        before = isEmpty() ? level : level();
        if (added >= HOURS) {
            counts[levels[added % HOURS]]--;
        }
        levels[added++ % HOURS] = level;
        counts[level]++;
        highest = Math.max(highest, level);
        while (counts[highest] == 0) {
            highest--;
        }
    }

    boolean isEmpty() {
        return added == 0;
    }

    /** There must be an hour. */
    int level() {
        int level = highest;
        for (int above = counts[level]; 4 * above <= Math.min(added, HOURS); above += counts[level]) {
            level--;
        }
        return level;
    }

    /** How much the level of the next hour of work deserves to be told of; null if it is as usual. */
    @Nullable
    Severity verdictOn(int next) {
        if (isEmpty()) {
            return null;
        }
        int change = next - level();
        if (added >= KNOWN_FROM_HOURS && change >= LOUD_STEPS && next - highest >= LOUD_STEPS / 2) {
            return Severity.WARNING;
        }
        int last = levels[(added - 1) % HOURS];
        boolean lasting =
                Math.min(next, last) - before >= CHANGED_STEPS || before - Math.max(next, last) >= CHANGED_STEPS;
        return lasting || (change >= AT_ONCE_STEPS && next > highest) ? Severity.INFO : null;
    }
}
