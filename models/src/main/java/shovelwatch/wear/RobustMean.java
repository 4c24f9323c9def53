package shovelwatch.wear;

/** A weighted mean of logarithms that one stray cannot move: values far from the median are left out (Hampel's rule). */
final class RobustMean {
    /** In multiples of the distance from the median that holds 60 % of the weight. */
    private static final double FAR = 4.5;

    /** A value this close to the median is never a stray. */
    private static final double NEAR = 0.3;

    private final double[] values;
    private final double[] weights;
    private int size;
    private double weight;

    RobustMean(int capacity) {
        values = new double[capacity];
        weights = new double[capacity];
    }

    /** A value that is not finite, or has no weight, is passed over. */
    void add(double value, double itsWeight) {
        if (Double.isFinite(value) && itsWeight > 0) {
            int at = size++;
            for (; at > 0 && values[at - 1] > value; at--) {
                values[at] = values[at - 1];
                weights[at] = weights[at - 1];
            }
            values[at] = value;
            weights[at] = itsWeight;
            weight += itsWeight;
        }
    }

    double weight() {
        return weight;
    }

    /** Not a number if nothing was added. */
    double mean() {
        if (size == 0) {
            return Double.NaN;
        }
        int middle = 0;
        for (double below = weights[0]; below < weight / 2 && middle < size - 1; below += weights[middle]) {
            middle++;
        }
        // Outwards from the median until more than 60 % of the weight is inside.
        int low = middle;
        int high = middle;
        for (double inside = weights[middle]; inside <= 0.6 * weight && high - low < size - 1; ) {
            boolean down = low > 0
                    && (high == size - 1 || values[middle] - values[low - 1] < values[high + 1] - values[middle]);
            inside += weights[down ? --low : ++high];
        }
        double reach = Math.max(NEAR, FAR * Math.max(values[middle] - values[low], values[high] - values[middle]));
        double sum = 0;
        double kept = 0;
        for (int i = 0; i < size; i++) {
            if (Math.abs(values[i] - values[middle]) <= reach) {
                sum += weights[i] * values[i];
                kept += weights[i];
            }
        }
        return sum / kept;
    }
}
