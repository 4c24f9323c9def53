package shovelwatch.operations.internal;

import static shovelwatch.operations.internal.Profile.BINS_A_SECOND;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import shovelwatch.codec.ByteReader;
import shovelwatch.codec.ByteWriter;
import shovelwatch.signal.Micros;

/** Five minutes of sensor time, and the passes that begin in them. Those follow from its profile and its neighbours'. */
public final class Page {
    static final int MINUTES = 5;
    static final int SECONDS = 60 * MINUTES;
    static final long LENGTH = SECONDS * Micros.SECOND;
    static final int BINS = SECONDS * BINS_A_SECOND;
    static final int CHUNKS = BINS / Profile.CHUNK_BINS;

    private static final int VERSION = 1;

    /** Assumed: a smaller turn of the platform is no swing to a truck. */
    private static final double LEAST_SWING_DEG = 15;

    final long number;

    /** For each minute, the seconds in which a pass could have been seen. */
    final int[] measuredSeconds = new int[MINUTES];

    private List<Sighting> sightings = List.of();

    /** Whether samples have come, here or next to it, since it was searched. */
    boolean stale = true;

    /** Whether no sample is still to come. */
    boolean complete;

    /** Whether its passes are in their shift's totals, so that only its neighbours still need its profile. */
    boolean closed;

    Page(long number) {
        this.number = number;
    }

    long start() {
        return number * LENGTH;
    }

    public List<Sighting> sightings() {
        return sightings;
    }

    /** Both profiles span the page before, this one and the next. An empty one is of a sensor that the shovel lacks. */
    void search(float[] load, float[] swing, double leastRise, ToDoubleFunction<double[]> damage) {
        PassSearch loads = new PassSearch(load.length == 0 ? Profile.unseen(3 * BINS) : load, false);
        PassSearch swings = swing.length == 0 ? null : new PassSearch(swing, true);
        List<Sighting> found = new ArrayList<>();
        for (PassSearch.Found pass : own(loads.passes(leastRise))) {
            double[] signal = signal(load, pass);
            double peak = 0;
            for (double value : signal) {
                peak = Math.abs(value) > Math.abs(peak) ? value : peak;
            }
            boolean unswung = swings != null && swings.movement(pass.start(), pass.until() + 1) < LEAST_SWING_DEG;
            found.add(sighting(pass, pass.rise(), peak, damage.applyAsDouble(signal), unswung));
        }
        if (swings != null) {
            for (PassSearch.Found pass : own(swings.passes(LEAST_SWING_DEG))) {
                // Its dig came just before, so the load may have shown it already.
                if (!loads.knows(pass.start()) && !loads.knows(pass.start() - pass.seconds() / 4)) {
                    found.add(sighting(pass, Double.NaN, Double.NaN, Double.NaN, false));
                }
            }
        }
        found.sort(Comparator.comparingLong(Sighting::start));
        sightings = List.copyOf(found);

        Arrays.fill(measuredSeconds, 0);
        for (int second = SECONDS; second < 2 * SECONDS; second++) {
            if (loads.knows(second) || (swings != null && swings.knows(second))) {
                measuredSeconds[(second - SECONDS) / 60]++;
            }
        }
        complete = isWhole(load) && isWhole(swing);
        stale = false;
    }

    private static List<PassSearch.Found> own(List<PassSearch.Found> passes) {
        return passes.stream().filter(pass -> pass.start() / SECONDS == 1).toList();
    }

    private Sighting sighting(PassSearch.Found pass, double rise, double peak, double damage, boolean unswung) {
        return new Sighting(
                start() + (pass.start() - SECONDS) * Micros.SECOND,
                pass.seconds(),
                (float) rise,
                (float) peak,
                (float) damage,
                unswung,
                pass.dumped());
    }

    /** The pass's lows and highs, each bin's nearer one first, and closed into a loop so that its main cycle is whole. */
    private static double[] signal(float[] bins, PassSearch.Found pass) {
        int to = Math.min(bins.length, 2 * BINS_A_SECOND * Math.max(pass.until(), pass.start() + 1));
        int from = 2 * BINS_A_SECOND * pass.start();
        double[] values = new double[to - from + 1];
        int size = 0;
        for (int at = from; at < to; at += 2) {
            if (bins[at] <= bins[at + 1]) {
                int first = size > 0 && 2 * values[size - 1] > bins[at] + bins[at + 1] ? 1 : 0;
                values[size++] = bins[at + first];
                values[size++] = bins[at + 1 - first];
            }
        }
        values[size++] = values[0];
        return Arrays.copyOf(values, size);
    }

    private static boolean isWhole(float[] bins) {
        for (int at = bins.length / 3; at < 2 * bins.length / 3; at++) {
            if (Float.isNaN(bins[at])) {
                return false;
            }
        }
        return true;
    }

    byte[] toBytes() {
        ByteWriter out = new ByteWriter().putLong(VERSION).putBoolean(stale).putBoolean(complete);
        out.putBoolean(closed);
        Arrays.stream(measuredSeconds).forEach(out::putLong);
        out.putLong(sightings.size());
        sightings.forEach(sighting -> sighting.write(out));
        return out.toBytes();
    }

    static Page fromBytes(long number, byte[] bytes) {
        ByteReader in = new ByteReader(bytes);
        in.version("the passes of five minutes", VERSION);
        Page page = new Page(number);
        page.stale = in.getBoolean();
        page.complete = in.getBoolean();
        page.closed = in.getBoolean();
        Arrays.setAll(page.measuredSeconds, minute -> in.getInt());
        List<Sighting> sightings = new ArrayList<>();
        for (int i = in.count(1); i > 0; i--) {
            sightings.add(Sighting.read(in));
        }
        page.sightings = List.copyOf(sightings);
        return page;
    }
}
