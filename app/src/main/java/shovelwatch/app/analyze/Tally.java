package shovelwatch.app.analyze;

import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import shovelwatch.input.Text;

/** Counts good and bad samples, and notices a number that looks like a logger's code for a dead channel. */
final class Tally implements Analysis {
    private static final Set<Double> DEAD_CODES =
            Set.of(999.0, 6999.0, 7999.0, 9999.0, 9999.9, 9999.9999, 32_767.0, 32_768.0, 99_999.0, 999_999.0, 1e6);

    private long good;
    private long bad;
    private double lowest = Double.POSITIVE_INFINITY;
    private double highest = Double.NEGATIVE_INFINITY;

    @Override
    public void add(double[] samples, int count) {
        int missing = 0;
        for (int i = 0; i < count; i++) {
            double sample = samples[i];
            if (!(sample >= lowest && sample <= highest)) {
                missing += Double.isNaN(sample) ? 1 : 0;
                lowest = sample < lowest ? sample : lowest;
                highest = sample > highest ? sample : highest;
            }
        }
        bad += missing;
        good += count - missing;
    }

    long good() {
        return good;
    }

    long bad() {
        return bad;
    }

    /** Such a code may be a real value, so it is counted, and the user is told. */
    List<String> warnings() {
        return DoubleStream.of(lowest, highest)
                .distinct()
                .filter(extreme -> DEAD_CODES.contains(Math.abs(extreme)))
                .mapToObj(Text::number)
                .map(code -> "The signal reaches exactly " + code
                        + ", which some loggers write for a dead channel. It was counted;"
                        + " to leave it out, add --missing " + code + ".")
                .toList();
    }
}
