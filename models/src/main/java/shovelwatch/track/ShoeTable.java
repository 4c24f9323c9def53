package shovelwatch.track;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import shovelwatch.input.Require;

/**
 * The dissertation's finite-element results, one table for each condition of a shoe. They come from different models,
 * so compare a table's factors only with that table's own {@linkplain #soundFactor sound factor}.
 */
public enum ShoeTable {
    PITCH("machine pitch (°)", "0 10 20", "16.85 49.1 78.48", "12.94 7.18 2.5"),
    ROLL("machine roll (°)", "0 1 3 5 7", "77 81.3 83.7 80.2 81", "4.1 3.9 3.8 4.0 3.95"),
    SHOE_PITCH("shoe pitch on a rock (°)", "0 4 8 12", "80 114.2 119.1 122.6", "4 2.97 2.85 2.78"),
    SHOE_ROLL(
            "shoe roll on a rock (°)",
            "0 0.5 1.5 2.5 3.5 4.5",
            "77 205 235 248 279 293",
            "4.1 1.65 1.44 1.37 1.25 1.1"),
    ROCKS("rocks under the shoe", "0 1 2", "", "15 7.3 7.4"),
    CROSS_CRACK_DEPTH(
            "cross crack depth (mm)", "15 30 45 60 75", "184 178.3 132.74 137.05 127.5", "1.73 1.79 2.41 2.3 2.5"),
    CROSS_CRACK_LENGTH(
            "cross crack length (mm)",
            "10 30 50 70 90 110",
            "388 242.2 203.6 145.7 120.9 93.7",
            "0.82 1.3 1.57 2.19 2.66 3.41"),
    CRACK_SPACING("spacing of cross cracks (mm)", "10 20 30 40 50", "1368 493 244 215 184", "0.23 0.64 1.31 1.48 1.73"),
    LENGTHWISE_CRACK(
            "lengthwise crack length (mm)",
            "20 40 60 80 100 120 140 160",
            "540 660.7 772.9 830 930 1043 1090 1103",
            "0.59 0.48 0.41 0.38 0.34 0.30 0.294 0.290"),
    LUG_CRACK("lug crack depth (mm)", "0 30 60 90", "239.9 327 349.5 519.2", "1.3 0.97 0.91 0.61"),
    BASE_THICKNESS("base thickness (mm)", "30 40 50 60 70", "527 389 303 240 215", "0.66 0.89 1.15 1.45 1.6");

    /** How much the reference cross crack, 50 mm long and 15 mm deep, raises the roller path's stress. */
    public static final double CROSS_CRACK_STRESS_RATIO = 1.62;

    private static final double REFERENCE_CRACK_FACTOR = 1.73;

    private static final Map<ShoeTable, List<List<Double>>> ROWS = Arrays.stream(values())
            .collect(Collectors.toMap(
                    table -> table,
                    table -> table.text.lines().map(ShoeTable::numbers).toList()));

    private final String quantity;
    private final String text;

    ShoeTable(String quantity, String values, String stresses, String factors) {
        this.quantity = quantity;
        this.text = values + "\n" + factors + "\n" + stresses;
    }

    public String quantity() {
        return quantity;
    }

    public double lowest() {
        return rows().get(0).get(0);
    }

    public double highest() {
        return Collections.max(rows().get(0));
    }

    /** The table's safety factor, interpolated linearly. */
    public double safetyFactor(double value) {
        return interpolate(rows().get(1), value);
    }

    /** The table's stress, or null where it gives none. */
    public @Nullable Double stressMpa(double value) {
        return rows().size() < 3 ? null : interpolate(rows().get(2), value);
    }

    /**
     * The factor to act on. The two tables of one cross crack show stress falling as the crack grows, against fracture
     * mechanics, so every such crack is held at the factor of the reference crack.
     */
    public double heldFactor(double value) {
        double tabled = safetyFactor(value);
        return isOneCrossCrack() ? REFERENCE_CRACK_FACTOR : tabled;
    }

    /** The factor of a sound shoe on level ground, in this table's model. */
    public double soundFactor() {
        if (isRollerPathCrack()) {
            return REFERENCE_CRACK_FACTOR * CROSS_CRACK_STRESS_RATIO;
        }
        return Collections.max(rows().get(1));
    }

    /** The roller load at which the table was computed. */
    public double loadKn() {
        return isRollerPathCrack() || this == LUG_CRACK ? 900 : 850;
    }

    public boolean isOneCrossCrack() {
        return this == CROSS_CRACK_DEPTH || this == CROSS_CRACK_LENGTH;
    }

    boolean isRollerPathCrack() {
        return isOneCrossCrack() || this == CRACK_SPACING || this == LENGTHWISE_CRACK;
    }

    private double interpolate(List<Double> row, double value) {
        Require.inRange(quantity, value, lowest(), highest());
        List<Double> values = rows().get(0);
        int upper = 1;
        while (values.get(upper) < value) {
            upper++;
        }
        double share = (value - values.get(upper - 1)) / (values.get(upper) - values.get(upper - 1));
        return (1 - share) * row.get(upper - 1) + share * row.get(upper);
    }

    /** Values, factors and, where the table has them, stresses. */
    private List<List<Double>> rows() {
        return requireNonNull(ROWS.get(this));
    }

    private static List<Double> numbers(String row) {
        return Arrays.stream(row.split(" ")).map(Double::valueOf).toList();
    }
}
