package shovelwatch.vibration;

import java.util.List;
import java.util.stream.IntStream;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Require;
import shovelwatch.input.Text;

/**
 * Pairs of gears in a row: each pair's driven gear shares a shaft with the next pair's driver. Orders are in turns of the
 * watched shaft.
 *
 * @param firstShaftOrder the turns of the first driver for each turn of the watched shaft
 */
public record GearTrain(List<Pair> pairs, double firstShaftOrder) {
    public static final GearTrain NONE = new GearTrain(List.of(), 1);

    /** Lines closer together than this many tolerances would explain every peak, and so explain none. */
    private static final double SPARSE = 6;

    /** Tooth counts. */
    public record Pair(int driver, int driven) {
        public Pair {
            Require.inRange("a gear's teeth", driver, 1, 2000);
            Require.inRange("a gear's teeth", driven, 1, 2000);
        }

        /** From text such as {@code 32:96}. */
        public static Pair parse(String teeth) {
            if (!teeth.matches("\\d{1,6}:\\d{1,6}")) {
                throw new BadInputException("a pair of gears is " + Text.quoted(teeth)
                        + ", but must be two tooth counts, the driver first, such as 32:96.");
            }
            int colon = teeth.indexOf(':');
            return new Pair(Integer.parseInt(teeth.substring(0, colon)), Integer.parseInt(teeth.substring(colon + 1)));
        }
    }

    public GearTrain {
        pairs = List.copyOf(pairs);
        Require.inRange("the number of gear pairs", pairs.size(), 0, 5);
    }

    /** Of shaft 0, which carries the first driver, up to the last driven gear's. */
    public double shaftOrder(int shaft) {
        double order = firstShaftOrder;
        for (Pair pair : pairs.subList(0, shaft)) {
            order = order * pair.driver / pair.driven;
        }
        return order;
    }

    /** How often the teeth of a pair meet. */
    public double meshOrder(int pair) {
        return shaftOrder(pair) * pairs.get(pair).driver;
    }

    /**
     * Whether the gears make a line at an order. They do at every multiple of a shaft's speed, and at every multiple of
     * the rate at which all shafts up to one come back to the same position.
     */
    boolean explains(double order, double tolerance) {
        double common = firstShaftOrder;
        for (int shaft = 0; shaft <= pairs.size() && !pairs.isEmpty(); shaft++) {
            common = commonDivisor(common, shaftOrder(shaft));
            for (double spacing : new double[] {shaftOrder(shaft), common}) {
                if (spacing >= SPARSE * tolerance && Math.abs(Math.IEEEremainder(order, spacing)) <= tolerance) {
                    return true;
                }
            }
        }
        return IntStream.range(0, pairs.size())
                .anyMatch(pair -> Math.abs(Math.IEEEremainder(order, meshOrder(pair))) <= tolerance);
    }

    private static double commonDivisor(double one, double other) {
        return other < 1e-7 ? one : commonDivisor(other, Math.abs(Math.IEEEremainder(one, other)));
    }
}
