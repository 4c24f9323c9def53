package shovelwatch.app.sim;

import shovelwatch.fatigue.TwoMassDrive;

/**
 * The bucket-wheel drive of the SRs 470 as two masses (Marinković and Petrović, 2004). The motor follows Kloss's curve,
 * and each of eight buckets digs with a force k·f(ψ), k random. The motor, wheel and soil figures are assumed.
 */
final class WheelDrive {
    static final double MEAN_TORQUE_NM = 3000;

    private static final TwoMassDrive DRIVE = TwoMassDrive.SRS_470;
    private static final int STEPS_PER_SECOND = 1000;
    private static final double SYNCHRONOUS_RAD_S = 1000 * Math.PI / 30;
    private static final double BREAKDOWN_TORQUE_NM = 8000;
    private static final double BREAKDOWN_SLIP = 0.4;
    private static final int BUCKETS = 8;
    private static final double BUCKETS_PER_SECOND = 7.0 * BUCKETS / 60;
    private static final double EXIT_ANGLE = Math.toRadians(110);

    /** The mean of Σ f(ψ) over a turn. */
    private static final double MEAN_CUT = BUCKETS / (2 * Math.PI) * (1 + (EXIT_ANGLE - Math.PI / 2) / 2);

    /** The soil breaks off in lumps, one in this many steps, which is what rings the drive. */
    private static final int STEPS_PER_LUMP = 20;

    private static final double SECONDS_TO_FULL_CUT = 5;
    private static final long SETTLING_STEPS = 3L * STEPS_PER_SECOND;

    private final Shifts shifts;
    private final Dice soil;
    private final Dice lumps;
    private long step = Long.MIN_VALUE;
    private double angle;
    private double twist;
    private double motorSpeed;
    private double wheelSpeed;

    WheelDrive(Shifts shifts, Dice dice) {
        this.shifts = shifts;
        soil = dice.named("soil");
        lumps = dice.named("lumps");
    }

    /** T = c (φ₁ − φ₂). */
    double torqueNm(double seconds) {
        advanceTo(seconds);
        return DRIVE.stiffness() * twist;
    }

    double angleDeg(double seconds) {
        advanceTo(seconds);
        return Math.toDegrees(angle) % 360;
    }

    double rpm(double seconds) {
        advanceTo(seconds);
        return shifts.works(seconds) ? motorSpeed * 30 / Math.PI : 0;
    }

    /** After a leap in time the drive starts a little earlier, from idling, and has settled by then. */
    private void advanceTo(double seconds) {
        long wanted = Math.round(seconds * STEPS_PER_SECOND);
        if (wanted < step || wanted - SETTLING_STEPS > step) {
            step = wanted - SETTLING_STEPS;
            angle = 0;
            idle();
        }
        for (; step < wanted; step++) {
            double now = (double) step / STEPS_PER_SECOND;
            if (shifts.works(now)) {
                integrate(now);
            } else {
                idle();
            }
        }
    }

    private void idle() {
        twist = 0;
        motorSpeed = SYNCHRONOUS_RAD_S;
        wheelSpeed = SYNCHRONOUS_RAD_S;
    }

    /** Semi-implicit Euler, which keeps an oscillation's energy. */
    private void integrate(double seconds) {
        double slip = (1 - motorSpeed / SYNCHRONOUS_RAD_S) / BREAKDOWN_SLIP;
        double motor = 2 * BREAKDOWN_TORQUE_NM * slip / (1 + slip * slip);
        double shaft = DRIVE.stiffness() * twist + DRIVE.damping() * (motorSpeed - wheelSpeed);
        motorSpeed += (motor - shaft) / DRIVE.motorInertia() / STEPS_PER_SECOND;
        wheelSpeed += (shaft - diggingNm(seconds)) / DRIVE.wheelInertia() / STEPS_PER_SECOND;
        twist += (motorSpeed - wheelSpeed) / STEPS_PER_SECOND;
        angle += motorSpeed / STEPS_PER_SECOND;
    }

    private double diggingNm(double seconds) {
        double entered = seconds * BUCKETS_PER_SECOND;
        double cut = 0;
        for (long bucket = (long) Math.floor(entered); ; bucket--) {
            double psi = (entered - bucket) * 2 * Math.PI / BUCKETS;
            if (psi >= EXIT_ANGLE) {
                break;
            }
            double shape = psi <= Math.PI / 2 ? Math.sin(psi) : (EXIT_ANGLE - psi) / (EXIT_ANGLE - Math.PI / 2);
            cut += shape * (1 + 0.15 * soil.signed(bucket));
        }
        double lump = 1 + 0.1 * lumps.signed(Math.floorDiv(step, STEPS_PER_LUMP));
        return MEAN_TORQUE_NM * cut / MEAN_CUT * lump * Math.min(1, shifts.depth(seconds) / SECONDS_TO_FULL_CUT);
    }
}
