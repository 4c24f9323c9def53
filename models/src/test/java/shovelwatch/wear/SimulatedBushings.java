package shovelwatch.wear;

import java.util.Random;
import java.util.stream.DoubleStream;

/**
 * Simulated bushings that run in, rest and run away, from 0 to a limit of 1. Each kind has its own depth of running in,
 * creep at rest and start of the runaway; each part of a kind differs in all three and in its life.
 */
final class SimulatedBushings {
    private final Random random;
    private final double runIn;
    private final double runInTime;
    private final double creep;
    private final double knee;
    private final double spread;
    private final double noise;
    private final int readingsPerLife;

    /** A kind drawn at random, whose median life is 5000. */
    SimulatedBushings(Random random) {
        this.random = random;
        runIn = random.nextDouble(0.15, 0.5);
        runInTime = random.nextDouble(0.03, 0.12);
        creep = random.nextDouble(0.02, 0.25);
        knee = random.nextDouble(0.55, 0.8);
        spread = random.nextDouble(0.04, 0.3);
        noise = random.nextDouble(0.002, 0.02);
        readingsPerLife = random.nextInt(12, 100);
    }

    SimulatedFleet.Part next() {
        double life = 5000 * Math.exp(spread * random.nextGaussian());
        double depth = runIn * random.nextDouble(0.8, 1.2);
        double slope = creep * random.nextDouble(0.5, 1.5);
        double from = knee * random.nextDouble(0.9, 1.1);
        DoubleStream.Builder times = DoubleStream.builder();
        DoubleStream.Builder values = DoubleStream.builder();
        double age = 0;
        for (double time = 0; age < 1.02; time += 5000.0 / readingsPerLife * random.nextDouble(0.5, 1.5)) {
            age = time / life;
            double runaway = Math.pow(Math.max(0, age - from) / (1 - from), 2);
            times.add(time);
            values.add(depth * (1 - Math.exp(-age / runInTime))
                    + slope * age
                    + (1 - depth - slope) * runaway
                    + noise * random.nextGaussian());
        }
        return new SimulatedFleet.Part(
                new WearPath(times.build().toArray(), values.build().toArray()), life);
    }
}
