package shovelwatch.wear;

import java.util.Random;
import java.util.stream.DoubleStream;
import org.hipparchus.random.RandomDataGenerator;

/**
 * Simulated lives of like parts, from 0 to a limit of 1. The law is not the forecaster's own: wear is a gamma process on
 * a bent clock, each part has its own rate and bend, and readings come at uneven times with noise and a few outliers.
 */
public final class SimulatedFleet {
    private final Random random;
    private final double bend;
    private final double spread;
    private final double roughness;
    private final double noise;
    private final int readingsPerLife;

    /** One part: its readings until it was worn out, and when that truly was. */
    public record Part(WearPath readings, double life) {}

    /** A kind of part drawn at random, whose median life is about 1000. */
    public SimulatedFleet(Random random) {
        this.random = random;
        bend = Math.exp(0.35 * random.nextGaussian());
        spread = 0.1 + 0.3 * random.nextDouble();
        roughness = 0.02 + 0.13 * random.nextDouble();
        noise = 0.003 + 0.02 * random.nextDouble();
        readingsPerLife = 10 + random.nextInt(50);
    }

    public Part next() {
        double usualLife = 1000 * Math.exp(spread * random.nextGaussian());
        double power = bend * Math.exp(0.05 * random.nextGaussian());
        RandomDataGenerator gamma = new RandomDataGenerator(random.nextLong());
        DoubleStream.Builder times = DoubleStream.builder().add(0);
        DoubleStream.Builder values = DoubleStream.builder().add(noise * random.nextGaussian());
        double time = 0;
        double used = 0;
        double life = 0;
        while (used < 1.05) {
            double step = 1000.0 / readingsPerLife * (0.5 + random.nextDouble());
            double gain = gamma.nextGamma(step / usualLife / (roughness * roughness), roughness * roughness);
            life = used < 1 ? time + step * (1 - used) / gain : life;
            time += step;
            used += gain;
            times.add(time);
            values.add(Math.pow(used, power) + noise * random.nextGaussian() * (random.nextInt(50) == 0 ? 8 : 1));
        }
        return new Part(new WearPath(times.build().toArray(), values.build().toArray()), life);
    }
}
