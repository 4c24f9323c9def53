package shovelwatch.app.calc;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import shovelwatch.input.Require;
import shovelwatch.wear.ArchardWear;
import shovelwatch.wear.Bushing;
import shovelwatch.wear.PlayBand;
import shovelwatch.wear.TrunnionLoads;
import shovelwatch.wear.TrunnionStrength;

@Command(
        name = "trunnion",
        description = "Loads, strength, wear and upgrades of a centre trunnion. Example: an EKG-10.")
final class TrunnionCalculator extends Calculator {
    @Option(names = "--hardness-hb", description = "Hardness of the bushing.")
    private double hardness = 70;

    @Option(names = "--wear-coefficient", description = "Archard's k; up to 5e-5 in dust.")
    private double coefficient = 1e-6;

    @Option(names = "--bushing-diameter-mm", description = "Diameter of the sliding surface.")
    private double bushingDiameter = 320;

    @Option(names = "--bushing-length-mm", description = "Its length.")
    private double bushingLength = 300;

    @Option(names = "--swing-deg-per-cycle", description = "Swing in a dig cycle, there and back.")
    private double swing = 180;

    @Option(names = "--cycles-per-hour", description = "Dig cycles in an operating hour.")
    private double rate = 128;

    @Option(names = "--hours-per-year", description = "Operating hours in a year.")
    private double hoursPerYear = 6200;

    @Option(names = "--initial-mm", description = "Play when new.")
    private double initial = 0.2;

    @Option(names = "--limit-mm", description = "Largest play allowed.")
    private double limit = 2;

    @Option(names = "--play-per-wear", description = "Axial play for each mm of radial wear.")
    private double playPerWear = 1;

    @Option(names = "--radial-load-kn", description = "Load on the trunnion. Left out: from the loads below.")
    private @Nullable Double radialLoad;

    @Option(names = "--hoist-force-kn", description = "Largest hoist force.")
    private double hoist = 1100;

    @Option(names = "--hoist-share", description = "Digging force over hoist force.")
    private double hoistShare = 0.75;

    @Option(names = "--trunnion-share", description = "Share of the digging force on the trunnion.")
    private double trunnionShare = 0.18;

    @Option(names = "--round-to-digits", description = "Digits kept of the digging load, as published; 0 for all.")
    private int digits = 2;

    @Option(names = "--platform-mass-t", description = "Slewing mass.")
    private double mass = 400;

    @Option(names = "--acceleration-rad-s2", description = "Slewing acceleration.")
    private double acceleration = 0.067;

    @Option(names = "--mass-radius-m", description = "Radius at which that mass acts.")
    private double massRadius = 2.5;

    @Option(names = "--platform-weight-kn", description = "Weight of the platform.")
    private double weight = 4000;

    @Option(names = "--eccentricity-m", description = "Its distance from the axis.")
    private double eccentricity = 0.015;

    @Option(names = "--support-arm-m", description = "Arm that carries the imbalance.")
    private double supportArm = 2;

    @Option(names = "--dynamic-factor", description = "Factor on the sum of the loads.")
    private double dynamicFactor = 1.5;

    @Option(names = "--shaft-diameter-mm", description = "Diameter of the shaft.")
    private double shaftDiameter = 280;

    @Option(names = "--span-m", description = "Distance between its supports.")
    private double span = 1.05;

    @Option(names = "--fillet-arm-m", description = "Bending moment at the fillet over the radial load.")
    private double filletArm = 82.5 / 370.5;

    @Option(names = "--fillet-concentration", description = "Stress concentration factor there.")
    private double concentration = 2.2;

    @Option(names = "--friction", description = "Coefficient of friction in the bushing.")
    private double friction = 0.09;

    @Option(names = "--endurance-limit-mpa", description = "Of the shaft's steel.")
    private double endurance = 210;

    @Option(names = "--required-factor", description = "Safety factor asked of the shaft.")
    private double required = 1.5;

    @Option(names = "--combined-divisor", description = "How many times both upgrades together slow the wear.")
    private double combined = 5.61;

    @Option(names = "--field-mm-per-1000-hours", description = "Wear seen in the field, for comparison.")
    private double field = 1.6;

    @Option(names = "--mtbf-hours", description = "Mean time between failures.")
    private double mtbf = 9500;

    @Option(names = "--repair-hours", description = "Mean time to repair.")
    private double repair = 50;

    @Override
    void calculate(Sheet sheet) {
        double digging = TrunnionLoads.digging(hoist, hoistShare, trunnionShare);
        TrunnionLoads loads = new TrunnionLoads(
                rounded(digging, digits),
                TrunnionLoads.slewing(mass, acceleration, massRadius),
                TrunnionLoads.imbalance(weight, eccentricity, supportArm),
                dynamicFactor);
        double load = Require.positive("radial load (kN)", radialLoad == null ? loads.radialKn() : radialLoad);
        sheet.input("radial_load_kn", load);
        wear(sheet, load);
        sheet.put("loads", loads).put("loads.digging_unrounded_kn", digging).put("loads.radial_kn", load);
        check(sheet, "mid_span", load, Require.positive("span (m)", span) / 4, 1);
        check(sheet, "fillet", load, Require.positive("fillet arm (m)", filletArm), concentration);
        sheet.put(
                        "availability",
                        Require.positive("MTBF (h)", mtbf) / (mtbf + Require.notNegative("repair (h)", repair)))
                .note(
                        "Archard's figure is a wide prior: Stetsenko's thesis (2026) saw 4.4 times its own in the field. Measure the play.");
    }

    private void wear(Sheet sheet, double load) {
        Bushing bushing =
                new Bushing(bushingDiameter, bushingLength, ArchardWear.brinell(coefficient, hardness), playPerWear);
        double perHour = bushing.playGainMm(
                load, Require.positive("swing per cycle (°)", swing) * Require.positive("cycles per hour", rate));
        double perYear = perHour * Require.inRange("operating hours a year", hoursPerYear, 1, 8760);
        Require.inRange("initial play (mm)", initial, 0, Require.positive("limit of play (mm)", limit));
        double life = (limit - initial) / perHour;
        sheet.put("life_hours", life)
                .put("pressure_mpa", bushing.pressureMpa(load))
                .put("hardness_mpa", bushing.wear().hardnessMpa())
                .put("wear_mm_per_1000_hours", 1000 * perHour)
                .put("wear_mm_per_year", perYear)
                .put("field_over_calculated", Require.notNegative("field wear (mm)", field) / (1000 * perHour));
        for (int hours = 1000; hours <= 6000; hours += 1000) {
            double play = initial + hours * perHour;
            sheet.row("play", "hours", hours, "play_mm", play, "band", PlayBand.of(play, 0.5, limit, 1.5 * limit));
        }
        upgrade(sheet, "none", 1, perYear, life);
        upgrade(sheet, "automatic lubrication, low", 1.5, perYear, life);
        upgrade(sheet, "automatic lubrication, high", 2, perYear, life);
        upgrade(sheet, "high-chromium bushing, low", 3, perYear, life);
        upgrade(sheet, "high-chromium bushing, high", 5, perYear, life);
        upgrade(sheet, "both", Require.inRange("combined divisor", combined, 1, 100), perYear, life);
    }

    private static void upgrade(Sheet sheet, String name, double divisor, double perYear, double life) {
        sheet.row(
                "upgrades",
                "upgrade",
                name,
                "wear_divisor",
                divisor,
                "wear_mm_per_year",
                perYear / divisor,
                "life_hours",
                life * divisor);
    }

    private void check(Sheet sheet, String section, double load, double armM, double factor) {
        double torque = Require.inRange("friction", friction, 0, 1) * load * bushingDiameter / 2000;
        TrunnionStrength strength = TrunnionStrength.of(shaftDiameter, load * armM, torque, factor, endurance);
        sheet.put(section, strength)
                .put(section + ".passes", strength.safetyFactor() >= Require.positive("required factor", required));
    }
}
