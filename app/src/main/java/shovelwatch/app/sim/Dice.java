package shovelwatch.app.sim;

import java.util.SplittableRandom;

/** Random numbers that are looked up by an index and not drawn in turn, so the same time always gives the same value. */
record Dice(long seed) {
    /** An independent set for another purpose. */
    Dice named(String purpose) {
        return new Dice(bits(purpose.hashCode()));
    }

    /** From 0 up to 1. */
    double share(long index) {
        return (bits(index) >>> 11) * 0x1p-53;
    }

    /** From −1 up to 1. */
    double signed(long index) {
        return 2 * share(index) - 1;
    }

    /** A generator of its own, for a long run of values. */
    SplittableRandom generator(long index) {
        return new SplittableRandom(bits(index));
    }

    private long bits(long index) {
        return new SplittableRandom(seed + 0x632BE59BD9B4E019L * index).nextLong();
    }
}
