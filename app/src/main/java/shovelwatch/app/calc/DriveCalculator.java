package shovelwatch.app.calc;

import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import shovelwatch.fatigue.ShaftSection;
import shovelwatch.fatigue.TwoMassDrive;
import shovelwatch.input.Require;

@Command(name = "drive", description = "Ringing and shaft stress of a two-mass drive. Example: the SRs 470.")
final class DriveCalculator extends Calculator {
    @Option(names = "--motor-inertia-kgm2", description = "Driving inertia at the shaft.")
    private double motor = TwoMassDrive.SRS_470.motorInertia();

    @Option(names = "--wheel-inertia-kgm2", description = "Driven inertia, reduced to the shaft.")
    private double wheel = TwoMassDrive.SRS_470.wheelInertia();

    @Option(names = "--stiffness-nm-per-rad", description = "Torsional stiffness between them.")
    private double stiffness = TwoMassDrive.SRS_470.stiffness();

    @Option(names = "--damping-nms", description = "Damping between them.")
    private double damping = TwoMassDrive.SRS_470.damping();

    @Option(names = "--torque-nm", description = "Torque in the shaft (assumed).")
    private double torque = 3000;

    @Option(names = "--diameter-mm", description = "Shaft diameter (assumed).")
    private double diameter = 60;

    @Option(names = "--bending-per-torque", description = "Bending moment over torque (assumed).")
    private double bending = 1.2;

    @Option(names = "--endurance-ratio", description = "Endurance in bending over that in torsion (assumed).")
    private double ratio = 1.2;

    @Override
    void calculate(Sheet sheet) {
        TwoMassDrive drive = new TwoMassDrive(motor, wheel, stiffness, damping);
        ShaftSection section = new ShaftSection(diameter, bending, ratio, 0);
        Require.finite("torque (N·m)", torque);
        sheet.put("natural_frequency_hz", drive.naturalFrequencyHz())
                .put("damping_ratio", drive.dampingRatio())
                .put("torsion_mpa", section.torsionMpa(torque))
                .put("bending_mpa", section.bendingMpa(torque, Math.PI / 2))
                .put("equivalent_mpa", section.peakMpa(torque));
    }
}
