package shovelwatch.app.config;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Cuts the readings of one position into the lives of the parts that stood in it. */
final class Replacements {
    /** A new part reads within this share of the old one's wear from where that began. */
    private static final double LIKE_NEW = 0.25;
    /** With a remark to say so, a step back by this share of the wear is enough. */
    private static final double REMARKED = 0.3;
    /** The wear that is undone must be this many times any step back before it. */
    private static final double CLEAR_OF_NOISE = 5;

    /** And this share of all that the readings span, which the scatter of a young part is not. */
    private static final double OF_ALL_WEAR = 0.4;

    private static final Pattern REPLACED = Pattern.compile(
            "(?iu)replac|renew|\\bnew\\b|chang|fitted|install|rebuil|tausch|erneuer|ersetz|\\bneu|remplac|neuf|cambi|reempla|nuev|troca|substitu|замен|нов");

    private Replacements() {}

    /** Whether a remark speaks of a replacement. */
    static boolean isNamedIn(String remark) {
        return REPLACED.matcher(remark).find();
    }

    /**
     * @param readings in the order in which they were taken
     * @param doubted is told of a last reading that is like new. It may as well be a slip, which must not start a life
     */
    static List<List<Inspection>> split(List<Inspection> readings, Consumer<Inspection> doubted) {
        double sign = direction(readings);
        double[] wear =
                readings.stream().mapToDouble(reading -> sign * reading.value()).toArray();
        List<List<Inspection>> lives = new ArrayList<>();
        DoubleSummaryStatistics all = Arrays.stream(wear).summaryStatistics();
        double span = all.getMax() - all.getMin();
        int first = 0;
        double noise = 0;
        for (int i = 1; i < wear.length; i++) {
            double worn = wear[i - 1] - wear[first];
            double back = wear[i - 1] - wear[i];
            boolean said = (readings.get(i).replaced() || readings.get(i - 1).replaced())
                    && back > 0
                    && back >= REMARKED * worn
                    && back > 2 * noise;
            boolean restarts =
                    back > 0 && readings.get(i).time() < readings.get(i - 1).time();
            boolean likeNew = i - first >= 3
                    && worn > CLEAR_OF_NOISE * noise
                    && back >= (1 - LIKE_NEW) * worn
                    && back <= 2 * worn
                    && back >= OF_ALL_WEAR * span
                    && wear[i - 2] - wear[first] > LIKE_NEW * worn;
            boolean last = i + 1 == wear.length;
            if (said || restarts || (likeNew && !last && wear[i + 1] < wear[i - 1] - LIKE_NEW * worn)) {
                lives.add(readings.subList(first, i));
                first = i;
                noise = 0;
            } else if (likeNew && last) {
                doubted.accept(readings.get(i));
            } else {
                noise = Math.max(noise, back);
            }
        }
        lives.add(readings.subList(first, wear.length));
        return lives;
    }

    /**
     * Without two or more closing zeros of a play that never read zero, even when new. They would pass for a new part.
     *
     * @param dropped is told of the first of them
     */
    static List<Inspection> withoutDeadZeros(List<Inspection> readings, Consumer<Inspection> dropped) {
        int live = readings.size();
        while (live > 0 && readings.get(live - 1).value() == 0) {
            live--;
        }
        List<Inspection> before = readings.subList(0, live);
        if (live < 3
                || readings.size() - live < 2
                || direction(before) < 0
                || before.stream().anyMatch(reading -> reading.value() <= 0)
                || readings.subList(live - 1, readings.size()).stream().anyMatch(Inspection::replaced)) {
            return readings;
        }
        dropped.accept(readings.get(live));
        return before;
    }

    /** 1 where wear is a rise, as of play, and −1 where it is a fall, as of a thickness. Most steps go that way. */
    private static double direction(List<Inspection> readings) {
        double votes = IntStream.range(1, readings.size())
                .filter(i -> !readings.get(i).replaced())
                .mapToDouble(i -> Math.signum(
                        readings.get(i).value() - readings.get(i - 1).value()))
                .sum();
        return votes < 0 ? -1 : 1;
    }
}
