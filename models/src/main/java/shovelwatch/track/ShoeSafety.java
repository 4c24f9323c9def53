package shovelwatch.track;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import shovelwatch.input.Require;
import shovelwatch.reliability.StressStrength;

/**
 * The safety factor of a shoe under several conditions at once.
 *
 * <p>The tables' absolute values cannot be chained, but their <em>reductions</em> (the factor over the same table's
 * sound factor) can. The roller path's factor is one sound factor times the reduction of each condition; of several
 * cracks the worst counts. The sound factor follows from the roller load where that is known, and is otherwise the
 * lowest among the tables in use, so one condition alone gives its own table's value. The lug and the base are
 * sections of their own, and the weakest section rules.
 *
 * @param reduction the roller path's factor over that of a sound shoe on level ground
 * @param sections the factor of {@code roller-path}, and of {@code lug} and {@code base} where they were described
 */
public record ShoeSafety(double safetyFactor, double reduction, Map<String, Double> sections) {
    /** The lower yield strength of steel 110G13L, on which the tables rest. */
    public static final double YIELD_MPA = 320;

    public static final double LOWEST_LOAD_KN = 450;
    public static final double HIGHEST_LOAD_KN = 6450;

    /** A sound roller path's stress, which rises in line with the load from 58 to 817 MPa. */
    public static double rollerPathStressMpa(double rollerLoadKn) {
        Require.inRange("roller load (kN)", rollerLoadKn, LOWEST_LOAD_KN, HIGHEST_LOAD_KN);
        return 58 + (817 - 58) * (rollerLoadKn - LOWEST_LOAD_KN) / (HIGHEST_LOAD_KN - LOWEST_LOAD_KN);
    }

    /** Rates a shoe; with no roller load, each table is taken at the load it was computed for. */
    public static ShoeSafety of(Map<ShoeTable, Double> conditions, @Nullable Double rollerLoadKn) {
        double sound = ShoeTable.PITCH.soundFactor();
        double ground = 1;
        double crack = 1;
        Map<String, Double> sections = new TreeMap<>();
        for (Map.Entry<ShoeTable, Double> condition : new TreeMap<>(conditions).entrySet()) {
            ShoeTable table = condition.getKey();
            double factor = table.heldFactor(condition.getValue());
            if (table == ShoeTable.LUG_CRACK || table == ShoeTable.BASE_THICKNESS) {
                double scale = rollerLoadKn == null ? 1 : table.loadKn() / rollerLoadKn;
                sections.put(table == ShoeTable.LUG_CRACK ? "lug" : "base", factor * scale);
                continue;
            }
            sound = conditions.size() == 1 ? table.soundFactor() : Math.min(sound, table.soundFactor());
            if (table.isRollerPathCrack()) {
                crack = Math.min(crack, factor / table.soundFactor());
            } else {
                ground *= factor / table.soundFactor();
            }
        }
        if (rollerLoadKn != null) {
            sound = YIELD_MPA / rollerPathStressMpa(rollerLoadKn);
        }
        sections.put("roller-path", sound * ground * crack);
        return new ShoeSafety(
                Collections.min(sections.values()), ground * crack, Collections.unmodifiableMap(sections));
    }

    /** The chance that no section yields: each one's stress against the strength, and the sections in series. */
    public double reliability(double strengthMpa, double strengthSdMpa, double stressVariation) {
        Require.inRange("coefficient of variation of the stress", stressVariation, 0, 1);
        double reliability = 1;
        for (double factor : sections.values()) {
            double stress = YIELD_MPA / factor;
            reliability *=
                    new StressStrength(stress, stressVariation * stress, strengthMpa, strengthSdMpa).reliability();
        }
        return reliability;
    }
}
