package shovelwatch.vibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import shovelwatch.signal.Micros;

/** The newest periods of one working state, newest first. Medians over them let a single knock pass. */
record Recent(List<Period> periods) {
    private static final int MOST_PERIODS = 45;
    /** How many periods back the last work is sought. */
    private static final int LOOK_BACK = 1000;

    /** Where snapshots are rare, a median still reaches back for this many. */
    private static final int FEWEST_PERIODS = 3;

    private static final long HELD_FOR = 30 * Micros.MINUTE;
    static final int VOTING_MINUTES = 15;

    static Recent newestOf(NavigableMap<Long, Period> life, Predicate<Period> wanted) {
        return newestOf(life, wanted, MOST_PERIODS);
    }

    static Recent newestOf(NavigableMap<Long, Period> life, Predicate<Period> wanted, int most) {
        List<Period> found = new ArrayList<>();
        Iterator<Period> newestFirst = life.descendingMap().values().iterator();
        for (int seen = 0; seen < LOOK_BACK && found.size() < most && newestFirst.hasNext(); seen++) {
            Period period = newestFirst.next();
            if (wanted.test(period)) {
                found.add(period);
            }
        }
        return new Recent(found);
    }

    @Nullable
    Double value(int minutes, Function<Period, @Nullable Double> figure) {
        return median(periods.subList(0, windowEnd(0, minutes)), figure);
    }

    /** The highest that the value has been in half an hour, so that one near its limit gives one alarm and not many. */
    @Nullable
    Double held(int minutes, Function<Period, @Nullable Double> figure) {
        double[] figures = figures(periods, figure);
        Double highest = null;
        for (int i = 0; i == 0 || (i + minutes <= periods.size() && age(0, i) < HELD_FOR); i++) {
            Double then = median(Arrays.copyOfRange(figures, i, windowEnd(i, minutes)));
            if (then != null && (highest == null || then > highest)) {
                highest = then;
            }
        }
        return highest;
    }

    /** What was made of the captures that have a say in naming a fault, newest first. */
    <T extends Rank.Holder> List<T> voting(Function<Period, List<T>> kept) {
        return periods.subList(0, windowEnd(0, VOTING_MINUTES)).stream()
                .flatMap(period -> kept.apply(period).stream())
                .sorted(Comparator.comparingLong(each -> -each.rank().start()))
                .toList();
    }

    /** The lower of the two middle values, so that one of two cannot raise an alarm. Null if no period has the figure. */
    static <T> @Nullable Double median(List<T> periods, Function<T, @Nullable Double> figure) {
        return median(figures(periods, figure));
    }

    /** NaN, which sorts last, stands for unknown. */
    private static @Nullable Double median(double[] figures) {
        Arrays.sort(figures);
        int known = figures.length;
        while (known > 0 && Double.isNaN(figures[known - 1])) {
            known--;
        }
        return known == 0 ? null : figures[(known - 1) / 2];
    }

    private static <T> double[] figures(List<T> periods, Function<T, @Nullable Double> figure) {
        double[] figures = new double[periods.size()];
        for (int i = 0; i < figures.length; i++) {
            Double value = figure.apply(periods.get(i));
            figures[i] = value == null ? Double.NaN : value;
        }
        return figures;
    }

    private int windowEnd(int from, int minutes) {
        int to = Math.min(periods.size(), from + FEWEST_PERIODS);
        // Minutes of another state in between do not shorten the window.
        while (to < Math.min(periods.size(), from + minutes) && periods.get(to).span() == Micros.MINUTE) {
            to++;
        }
        return to;
    }

    private long age(int newer, int older) {
        return periods.get(newer).start() - periods.get(older).start();
    }
}
