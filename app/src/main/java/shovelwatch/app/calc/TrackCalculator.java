package shovelwatch.app.calc;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import shovelwatch.input.Require;
import shovelwatch.track.FailureStatistics;
import shovelwatch.track.ShoeLife;
import shovelwatch.track.ShoeSafety;
import shovelwatch.track.ShoeTable;

@Command(
        name = "track",
        description = "Safety factor, sizing and failure statistics of track shoes. Examples: P&H 4100XPC, Cat 7495.")
final class TrackCalculator extends Calculator {
    @Option(names = "--pitch-deg", description = "Machine pitch, either way. With no condition given: 0.")
    private @Nullable Double pitch;

    @Option(names = "--roll-deg", description = "Machine roll, either way.")
    private @Nullable Double roll;

    @Option(names = "--roller-load-kn", description = "Load of one roller. Left out: that of each table.")
    private @Nullable Double load;

    @Option(names = "--shoe-pitch-deg", description = "Pitch of a shoe on a rock.")
    private @Nullable Double shoePitch;

    @Option(names = "--shoe-roll-deg", description = "Roll of a shoe on a rock.")
    private @Nullable Double shoeRoll;

    @Option(names = "--rocks", description = "Rocks under the shoe.")
    private @Nullable Integer rocks;

    @Option(names = "--cross-crack-depth-mm", description = "One crack across the roller path.")
    private @Nullable Double crackDepth;

    @Option(names = "--cross-crack-length-mm", description = "One crack across the roller path.")
    private @Nullable Double crackLength;

    @Option(names = "--crack-spacing-mm", description = "Between several cross cracks.")
    private @Nullable Double spacing;

    @Option(names = "--lengthwise-crack-mm", description = "Length of a crack along the roller path.")
    private @Nullable Double lengthwise;

    @Option(names = "--lug-crack-mm", description = "Depth of a crack in a lug.")
    private @Nullable Double lug;

    @Option(names = "--base-thickness-mm", description = "Checks the base of a shoe rolled 4.5° by a rock.")
    private @Nullable Double base;

    @Option(names = "--required-factor", description = "Safety factor asked of a shoe.")
    private double required = 1.4;

    @Option(names = "--strength-mpa", description = "Mean yield strength, for the reliability.")
    private double strength = 345;

    @Option(names = "--strength-sd-mpa", description = "Its standard deviation (assumed).")
    private double strengthSd = 8.33;

    @Option(names = "--stress-variation", description = "Coefficient of variation of the stress (assumed).")
    private double variation = 0.15;

    @Mixin
    private ShoeSizingOptions sizing;

    @Option(
            names = "--weekly-failures",
            split = ",",
            description = "Shoes failed in each week, from the first failure.")
    private List<Long> weekly = LongStream.of(1, 3, 5, 4, 5, 7, 10, 13, 15, 19, 23, 26, 21, 16, 12, 12, 11, 10, 7, 2)
            .boxed()
            .collect(Collectors.toCollection(ArrayList::new));

    @Option(names = "--failure-free-weeks", description = "Weeks of service before that record starts.")
    private double freeWeeks = 2;

    @Option(names = "--class-weeks", description = "Width of the classes.")
    private int classWeeks = 3;

    @Option(names = "--significance", description = "Level of the chi-squared test.")
    private double significance = 0.05;

    @Option(names = "--shoes", description = "Shoes still sound now.")
    private int shoes = 74;

    @Option(names = "--week", description = "The present week, counted as in the record.")
    private double week = 8;

    @Option(names = "--horizon-weeks", description = "Weeks to stock spares for.")
    private double horizon = 4;

    @Option(names = "--confidence", description = "Chance that the spares suffice.")
    private double confidence = 0.95;

    @Override
    void calculate(Sheet sheet) {
        safety(sheet);
        sizing.calculate(sheet, required);
        FailureStatistics statistics = FailureStatistics.of(weekly, classWeeks, significance);
        double chance = statistics.life().failureChance(week, horizon);
        sheet.put("failures", statistics)
                .put(
                        "failures.mean_life_weeks",
                        statistics.meanWeeks() + Require.notNegative("failure-free weeks", freeWeeks))
                .put("expected_failures", shoes * chance)
                .put("spares", ShoeLife.spares(shoes, chance, confidence));
        if (!statistics.normalAccepted()) {
            sheet.note(
                    "The test rejects the normal law, on which expected_failures and spares rest. Try calc life-data.");
        }
    }

    private void safety(Sheet sheet) {
        Map<ShoeTable, Double> conditions = conditions();
        if (conditions.isEmpty() && load == null) {
            conditions.put(ShoeTable.PITCH, 0.0);
            sheet.input("pitch_deg", 0);
        }
        ShoeSafety safety = ShoeSafety.of(conditions, load);
        sheet.put("safety_factor", safety.safetyFactor())
                .put("passes", safety.safetyFactor() >= required)
                .put("reduction", safety.reduction())
                .put("reliability", safety.reliability(strength, strengthSd, variation))
                .put("sections", safety.sections());
        if (load != null) {
            sheet.put("sound_roller_path_stress_mpa", ShoeSafety.rollerPathStressMpa(load));
        }
        conditions.forEach((table, value) -> sheet.row(
                "tables",
                "condition",
                table,
                "value",
                value,
                "stress_mpa",
                table.stressMpa(value),
                "safety_factor",
                table.safetyFactor(value),
                "held_factor",
                table.heldFactor(value),
                "sound_factor",
                table.soundFactor()));
        if (conditions.keySet().stream().anyMatch(ShoeTable::isOneCrossCrack)) {
            sheet.note("The tables rate a larger cross crack safer than a small one. Every single cross crack is"
                    + " therefore held at the reference crack's 1.62 times the sound stress.");
        }
        if (conditions.size() + (load == null ? 0 : 1) > 1) {
            sheet.note("The tables come from different models, so their reductions were multiplied onto the lowest"
                    + " sound factor. The dissertation did not compute combined conditions.");
        }
    }

    private Map<ShoeTable, Double> conditions() {
        Map<ShoeTable, @Nullable Double> all = new EnumMap<>(ShoeTable.class);
        all.put(ShoeTable.PITCH, eitherWay(ShoeTable.PITCH, pitch));
        all.put(ShoeTable.ROLL, eitherWay(ShoeTable.ROLL, roll));
        all.put(ShoeTable.SHOE_PITCH, eitherWay(ShoeTable.SHOE_PITCH, shoePitch));
        all.put(ShoeTable.SHOE_ROLL, eitherWay(ShoeTable.SHOE_ROLL, shoeRoll));
        all.put(ShoeTable.ROCKS, rocks == null ? null : rocks.doubleValue());
        all.put(ShoeTable.CROSS_CRACK_DEPTH, crackDepth);
        all.put(ShoeTable.CROSS_CRACK_LENGTH, crackLength);
        all.put(ShoeTable.CRACK_SPACING, spacing);
        all.put(ShoeTable.LENGTHWISE_CRACK, lengthwise);
        all.put(ShoeTable.LUG_CRACK, lug);
        all.put(ShoeTable.BASE_THICKNESS, base);
        all.values().removeIf(Objects::isNull);
        return all;
    }

    private static @Nullable Double eitherWay(ShoeTable table, @Nullable Double angle) {
        if (angle == null) {
            return null;
        }
        Require.inRange(table.quantity() + ", either way,", Math.abs(angle), 0, table.highest());
        return Math.abs(angle);
    }
}
