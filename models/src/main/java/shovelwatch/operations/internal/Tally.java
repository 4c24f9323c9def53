package shovelwatch.operations.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import shovelwatch.codec.ByteReader;
import shovelwatch.codec.ByteWriter;
import shovelwatch.operations.Shift;

/** The sightings of one shift, summed by the size of their rise, so that a {@link Sieve} can be chosen afterwards. */
public final class Tally {
    private static final int VERSION = 1;

    /** Some more than are shown, as a few may be sieved out or corrected. */
    private static final int HARDEST_KEPT = Shift.HARDEST + 6;

    private static final int SWING_ONLY = Integer.MAX_VALUE;

    /** A rise this much smaller than the usual one of the days around is no pass. */
    private static final double LEAST_SHARE = 0.3;

    /** Assumed: the rest of a shift's loads may be from cleaning the face or the floor. */
    private static final double LEAST_SWUNG = 0.8;

    final long start;
    final long end;
    private final Map<Kind, Sums> sums =
            new TreeMap<>(Comparator.comparingInt(Kind::size).thenComparing(Kind::unswung));
    private final List<Sighting> hardest = new ArrayList<>();
    private long measuredSeconds;

    /** Sizes go up by a factor of √2. */
    private record Kind(int size, boolean unswung) {
        static Kind of(Sighting sighting) {
            return new Kind(Float.isNaN(sighting.rise()) ? SWING_ONLY : sizeOf(sighting.rise()), sighting.unswung());
        }
    }

    /** {@code rated} of the passes have a damage, and the last began at {@code newest}. */
    public record Sums(double passes, double seconds, double rated, double damage, long newest) {
        public static final Sums NONE = new Sums(0, 0, 0, 0, Long.MIN_VALUE);

        public Sums plus(Sums other, double share) {
            return new Sums(
                    passes + share * other.passes,
                    seconds + share * other.seconds,
                    rated + share * other.rated,
                    damage + share * other.damage,
                    Math.max(newest, other.newest));
        }
    }

    /** Which sightings are passes: those with a large enough rise and, unless the swing is in doubt, a swing. */
    public record Sieve(int leastSize, boolean needsSwing) {
        public boolean passes(Sighting sighting) {
            return passes(Kind.of(sighting));
        }

        private boolean passes(Kind kind) {
            return kind.size >= leastSize && !(kind.unswung && needsSwing);
        }
    }

    public Tally(long start, long end) {
        this.start = start;
        this.end = end;
    }

    private static int sizeOf(double rise) {
        return (int) Math.floor(2 * Math.log(rise) / Math.log(2));
    }

    /**
     * The sieve for this shift, by the size of rise that half of all the rising in the shifts around it was done in.
     * A swing sensor that misses many of those rises is taken to be dead.
     */
    public Sieve sieve(Collection<Tally> around, boolean swingBelieved) {
        Map<Integer, Double> rising = new TreeMap<>();
        for (Tally shift : around) {
            shift.sums.forEach((kind, sum) -> {
                if (kind.size != SWING_ONLY) {
                    rising.merge(kind.size, sum.passes * Math.pow(2, kind.size / 2.0), Double::sum);
                }
            });
        }
        int leastSize = Integer.MIN_VALUE;
        double half = rising.values().stream().mapToDouble(Double::doubleValue).sum() / 2;
        for (Map.Entry<Integer, Double> size : rising.entrySet()) {
            if (half > 0) {
                leastSize = size.getKey() + sizeOf(LEAST_SHARE) + 1;
            }
            half -= size.getValue();
        }
        Sieve bySize = new Sieve(leastSize, false);
        Sieve bySwing = new Sieve(leastSize, true);
        return swingBelieved && sums(bySwing).passes >= LEAST_SWUNG * sums(bySize).passes ? bySwing : bySize;
    }

    public long start() {
        return start;
    }

    public long end() {
        return end;
    }

    public void add(Sighting sighting) {
        boolean rated = !Float.isNaN(sighting.damage());
        sums.merge(
                Kind.of(sighting),
                new Sums(1, sighting.seconds(), rated ? 1 : 0, rated ? sighting.damage() : 0, sighting.start()),
                (old, one) -> old.plus(one, 1));
        if (rated
                && (hardest.size() < HARDEST_KEPT
                        || sighting.damage() >= hardest.get(HARDEST_KEPT - 1).damage())) {
            hardest.add(sighting);
            hardest.sort(Sighting.HARDEST_FIRST);
            hardest.subList(Math.min(hardest.size(), HARDEST_KEPT), hardest.size())
                    .clear();
        }
    }

    void addMeasured(int seconds) {
        measuredSeconds += seconds;
    }

    public long measuredSeconds() {
        return measuredSeconds;
    }

    public Sums sums(Sieve sieve) {
        Sums total = Sums.NONE;
        for (Map.Entry<Kind, Sums> kind : sums.entrySet()) {
            total = sieve.passes(kind.getKey()) ? total.plus(kind.getValue(), 1) : total;
        }
        return total;
    }

    /** The hardest first. */
    public List<Sighting> hardest(Sieve sieve) {
        return hardest.stream().filter(sieve::passes).toList();
    }

    byte[] toBytes() {
        ByteWriter out = new ByteWriter().putLong(VERSION).putLong(end - start).putLong(measuredSeconds);
        out.putLong(sums.size());
        sums.forEach((kind, sum) -> out.putLong(kind.size)
                .putBoolean(kind.unswung)
                .putLong((long) sum.passes)
                .putLong((long) sum.seconds)
                .putLong((long) sum.rated)
                .putDouble(sum.damage)
                .putLong(sum.newest - start));
        out.putLong(hardest.size());
        hardest.forEach(sighting -> sighting.write(out));
        return out.toBytes();
    }

    static Tally fromBytes(long start, byte[] bytes) {
        ByteReader in = new ByteReader(bytes);
        in.version("the passes of a shift", VERSION);
        Tally tally = new Tally(start, start + in.getLong());
        tally.measuredSeconds = in.getLong();
        for (int i = in.count(1); i > 0; i--) {
            tally.sums.put(
                    new Kind(in.getInt(), in.getBoolean()),
                    new Sums(in.getInt(), in.getInt(), in.getInt(), in.getDouble(), start + in.getLong()));
        }
        for (int i = in.count(1); i > 0; i--) {
            tally.hardest.add(Sighting.read(in));
        }
        return tally;
    }
}
