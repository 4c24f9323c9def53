package shovelwatch.wear;

/**
 * One part's readings on a {@link Shape}'s clock, and the Kalman filter over them.
 *
 * <pre>
 * used(s) = used(0) + pace · s + roughness · W₁(s) + drift · ∫W₂(s) ds,   reading = wear + noise · ε
 * </pre>
 *
 * W₁ and W₂ are Wiener processes. The age s is in lives at the part's rough rate, which makes every setting a pure
 * number. The pace is left open: the filter runs on the readings and on s alike, which gives the likelihood as a
 * normal curve in the pace (de Jong's augmented filter).
 */
final class Track {
    /** How well the wear of a new part is known, as a share of the allowed wear, when it was not measured. */
    private static final double ASSUMED_START_SD = 0.04;

    private final double[] age;
    private final double[] used;
    private final double[] noiseGain;
    private final double startVariance;
    private final double logJacobian;
    private final double roughRate;

    /**
     * The three sources of scatter, as variances over one life.
     *
     * @param noise of one reading, in shares of the allowed wear
     * @param roughness of wear that comes in fits and starts
     * @param drift of the rate, relative to itself
     */
    record Scatter(double noise, double roughness, double drift) {}

    /**
     * A sudden change just after point {@code index}, as the variances of its size. A step in the level may fall inside
     * a thinned point, so it is spread over two.
     */
    record Kink(int index, double ofRate, double ofLevel) {
        static final Kink NONE = new Kink(-9, 0, 0);
    }

    /** The filter's end state. Level and slope are linear in the pace: {@code level + pace * levelPerPace}. */
    record Fit(
            double logLikelihood,
            double pace,
            double precision,
            double level,
            double levelPerPace,
            double slope,
            double slopePerPace,
            double levelVariance,
            double covariance,
            double slopeVariance) {}

    Track(Life life, Shape shape, double roughRate) {
        WearPath path = life.path();
        this.roughRate = roughRate;
        age = new double[path.size()];
        used = new double[path.size()];
        noiseGain = new double[path.size()];
        double jacobian = 1;
        for (int i = 0; i < path.size(); i++) {
            double dwell = shape.dwell(path.value(i));
            age[i] = (path.time(i) - path.time(0)) * roughRate;
            used[i] = shape.used(path.value(i));
            noiseGain[i] = dwell * dwell * life.noiseFactor() * life.noiseFactor();
            jacobian *= i == 0 ? 1 : dwell;
        }
        logJacobian = Math.log(jacobian);
        startVariance = life.assumedStart() ? Math.pow(ASSUMED_START_SD * shape.dwell(path.value(0)), 2) : 0;
    }

    int size() {
        return age.length;
    }

    /** Lives per unit of time: the rate that a pace of 1 stands for. */
    double roughRate() {
        return roughRate;
    }

    /** The log-likelihood is that at the best pace, without constants. */
    Fit filter(Scatter scatter, Kink kink) {
        double level = used[0];
        double slope = 0;
        double ageLevel = 0;
        double ageSlope = 0;
        double p11 = scatter.noise * noiseGain[0] + startVariance;
        double p12 = 0;
        double p22 = 0;
        double squares = 0;
        double products = 0;
        double precision = 0;
        double determinant = 1;
        double logDeterminant = 0;
        for (int i = 1; i < age.length; i++) {
            double step = age[i] - age[i - 1];
            double drift = scatter.drift * step;
            p22 += i - 1 == kink.index ? kink.ofRate : 0;
            p11 += i - 1 == kink.index || i - 2 == kink.index ? kink.ofLevel : 0;
            p11 += step * (2 * p12 + step * (p22 + drift * (1.0 / 3)) + scatter.roughness);
            p12 += step * (p22 + drift * 0.5);
            p22 += drift;
            level += slope * step;
            ageLevel += ageSlope * step;

            double noise = scatter.noise * noiseGain[i];
            double weight = 1 / (p11 + noise);
            double miss = used[i] - level;
            double ageMiss = age[i] - ageLevel;
            squares += miss * miss * weight;
            products += miss * ageMiss * weight;
            precision += ageMiss * ageMiss * weight;
            determinant *= weight;
            if (determinant > 1e200 || determinant < 1e-200) {
                logDeterminant += Math.log(determinant);
                determinant = 1;
            }

            level += p11 * weight * miss;
            slope += p12 * weight * miss;
            ageLevel += p11 * weight * ageMiss;
            ageSlope += p12 * weight * ageMiss;
            p22 -= p12 * p12 * weight;
            p12 *= noise * weight;
            p11 *= noise * weight;
        }
        double pace = precision > 0 ? products / precision : 1;
        return new Fit(
                logJacobian + (logDeterminant + Math.log(determinant) - squares + pace * products) / 2,
                pace,
                precision,
                level,
                age[age.length - 1] - ageLevel,
                slope,
                1 - ageSlope,
                p11,
                p12,
                p22);
    }
}
