package shovelwatch.fatigue;

import shovelwatch.input.Ids;

/** How cycles of different amplitudes add up to damage. The formulas are in {@link DamageSums#damage}. */
public enum Hypothesis {
    /** Amplitudes below the endurance limit do no damage. */
    MINER,
    /** Slope m goes on below the endurance limit. */
    MINER_ELEMENTARY,
    /** Slope 2m − 1 below the endurance limit. */
    HAIBACH,
    /** One line of slope K·m through the curve's point at the largest amplitude. */
    CORTEN_DOLAN,
    /** Miner's life, shortened by a factor that depends on the spectrum's shape. */
    SERENSEN_KOGAEV;

    /** The name in fleet files, flags and results, such as {@code miner-elementary}. */
    public String id() {
        return Ids.of(this);
    }

    public static Hypothesis fromId(String id) {
        return Ids.parse("hypothesis", Hypothesis.class, id);
    }
}
