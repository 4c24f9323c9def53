package shovelwatch.app.calc;

import picocli.CommandLine.Option;
import shovelwatch.track.ShoeSafety;
import shovelwatch.track.ShoeSizing;
import shovelwatch.track.Undercarriage;

/** The part of {@code calc track} that loads and sizes a shoe. */
final class ShoeSizingOptions {
    @Option(names = "--mass-t", description = "Mass of the machine.")
    private double mass = 1459;

    @Option(names = "--track-length-m", description = "Length of a track on the ground, as chosen.")
    private double trackLength = 11.5;

    @Option(names = "--track-mass-kg-per-m", description = "Mass of a metre of track.")
    private double trackMass = 3400;

    @Option(names = "--tension-kn", description = "Roller load from the track's tension.")
    private double tension = 10;

    @Option(names = "--rollers", description = "Rollers on one side.")
    private double rollers = 8;

    @Option(names = "--yield-mpa", description = "Yield strength to size for.")
    private double yieldMpa = ShoeSafety.YIELD_MPA;

    @Option(names = "--shoe-width-m", description = "Width of a shoe, as chosen.")
    private double width = 2.1;

    @Option(names = "--shoe-length-m", description = "Length of a shoe, as chosen.")
    private double length = 0.48;

    @Option(names = "--shoes-on-ground", description = "On one side.")
    private double onGround = 16;

    @Option(names = "--ground-pressure-mpa", description = "Pressure the ground bears.")
    private double pressure = 0.44;

    @Option(names = "--lugs", description = "Lugs on one side of a shoe.")
    private double lugs = 2;

    @Option(names = "--pin-shear-mpa", description = "Shear stress allowed in a pin.")
    private double shear = 70;

    @Option(names = "--lug-tension-mpa", description = "Tensile stress allowed in a lug.")
    private double lugTension = 50;

    void calculate(Sheet sheet, double requiredFactor) {
        ShoeSizing sizing = new ShoeSizing(mass, requiredFactor, yieldMpa);
        Undercarriage undercarriage = new Undercarriage(mass, trackLength, trackMass, tension);
        double onThreePoints = undercarriage.rollerLoadKn(1.5);
        double pin = sizing.pinDiameterM(shear, lugs);
        sheet.put("roller_load_kn.level", undercarriage.rollerLoadKn(rollers))
                .put("roller_load_kn.three_points", onThreePoints)
                .put("sizing.pitch_m", sizing.pitchM())
                .put("sizing.width_m", sizing.widthM())
                .put("sizing.track_length_m", sizing.trackLengthM())
                .put("sizing.shoe_length_m", sizing.shoeLengthM(width, onGround, pressure))
                .put("sizing.tractive_force_kn", sizing.tractiveForceKn())
                .put("sizing.roller_path_width_mm", sizing.rollerPathWidthMm())
                .put("sizing.roller_path_height_m", sizing.rollerPathHeightM(onThreePoints, width, length))
                .put("sizing.base_thickness_mm", sizing.baseThicknessMm())
                .put("sizing.pin_diameter_m", pin)
                .put("sizing.bore_m", ShoeSizing.boreM(pin))
                .put("sizing.lug_radius_m", sizing.lugRadiusM(pin, width, lugTension));
    }
}
