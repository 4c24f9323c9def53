package shovelwatch.planning;

import shovelwatch.input.Text;

/** Figures as the plan's sentences give them. */
final class Words {
    private Words() {}

    static String percent(double chance) {
        return chance < 0.001 ? "under 0.1 %" : chance > 0.995 ? "over 99 %" : Text.number(100 * chance, 2) + " %";
    }

    static String days(int count) {
        return count + (count == 1 ? " day" : " days");
    }
}
