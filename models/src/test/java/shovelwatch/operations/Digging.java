package shovelwatch.operations;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * A simulated shovel's strain and swing, with the truth about its passes. They take 20 to 60 s. Between trucks it waits,
 * empty or loaded, and now and then it trams, stands for long, or strikes a rock.
 */
final class Digging {
    final double[] strain;
    final double[] swing;
    final List<Double> starts = new ArrayList<>();
    double workingSeconds;

    private final double rateHz;
    private final Random dice;
    private int at;

    Digging(long seed, double rateHz, double hours) {
        this.rateHz = rateHz;
        dice = new Random(seed);
        strain = new double[(int) Math.round(3600 * hours * rateHz)];
        swing = new double[strain.length];
        while (at + 1500 * rateHz < strain.length) {
            for (int pass = 3 + dice.nextInt(4); pass > 0; pass--) {
                pass(pass == 1 && dice.nextDouble() < 0.3 ? between(20, 200) : 0);
            }
            move(between(0, 150), 0, 0, 0, 0);
            double chance = dice.nextDouble();
            if (chance < 0.06) {
                tram(between(60, 600));
            } else if (chance < 0.09) {
                move(between(300, 700), 0, 0, 0, 0);
            }
        }
        move((strain.length - at) / rateHz, 0, 0, 0, 0);
        for (int i = 0; i < strain.length; i++) {
            strain[i] += 120 + 60 * Math.sin(i / rateHz / 13_751) + 6 * dice.nextGaussian();
            swing[i] = (swing[i] + 330 + 0.1 * dice.nextGaussian()) % 360;
        }
    }

    private void pass(double loadedWait) {
        double seconds = between(20, 60);
        double peak = between(650, 1100);
        double carried = between(0.6, 0.75) * 850;
        double angle = between(50, 130);
        starts.add(at / rateHz);
        workingSeconds += seconds;
        int dig = at;
        move(0.25 * seconds, 0, peak, 0, 0);
        shake(dig, at - dig, 40, 2.3, 1e9);
        int top = at;
        move(0.1 * seconds, peak, carried, 0, 0);
        move(0.25 * seconds, carried, carried, 0, angle);
        move(loadedWait, carried, carried, angle, angle);
        move(0.1 * seconds, carried, -80, angle, angle);
        move(0.3 * seconds, -80, 0, angle, 0);
        if (dice.nextDouble() < 0.08) {
            shake(dice.nextBoolean() ? top : at - (int) (4 * rateHz), (int) (3 * rateHz), between(400, 1400), 3, 0.4);
        }
    }

    private void tram(double seconds) {
        int from = at;
        move(seconds, 0, 0, 0, 0);
        shake(from, at - from, 110, 1.1, 1e9);
        shake(from, at - from, between(20, 70), 1 / between(9, 30), 1e9);
    }

    private void move(double seconds, double fromUe, double toUe, double fromDeg, double toDeg) {
        int samples = (int) Math.round(seconds * rateHz);
        for (int i = 0; i < samples && at < strain.length; i++, at++) {
            double share = 0.5 - 0.5 * Math.cos(Math.PI * i / samples);
            strain[at] = fromUe + (toUe - fromUe) * share;
            swing[at] = fromDeg + (toDeg - fromDeg) * share;
        }
    }

    private void shake(int from, int samples, double ue, double hertz, double decaySeconds) {
        for (int i = 0; i < samples; i++) {
            strain[from + i] += ue * Math.exp(-i / rateHz / decaySeconds) * Math.sin(2 * Math.PI * hertz * i / rateHz);
        }
    }

    private double between(double low, double high) {
        return low + (high - low) * dice.nextDouble();
    }
}
