package shovelwatch.planning;

import java.util.stream.IntStream;

/** The days on which a stop may fall, counted from today: every day for 400, then ever fewer, out to a century. */
final class Days {
    private static final int[] DAYS = IntStream.iterate(0, day -> day < 36_525, day -> day + (day < 400 ? 1 : day / 50))
            .toArray();

    static final int COUNT = DAYS.length;

    private Days() {}

    static int at(int index) {
        return DAYS[index];
    }
}
