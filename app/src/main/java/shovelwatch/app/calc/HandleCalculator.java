package shovelwatch.app.calc;

import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import shovelwatch.fatigue.ScatteredLife;
import shovelwatch.fatigue.ScatteredLife.Normal;

@Command(name = "handle", description = "Fatigue life with scatter. Example: the dipper handle of an EKG-5A.")
final class HandleCalculator extends Calculator {
    @Option(names = "--amplitude-mpa", description = "Equivalent stress amplitude.")
    private double amplitude = 204;

    @Option(names = "--amplitude-sd-mpa", description = "Its standard deviation.")
    private double amplitudeSd = 45;

    @Option(names = "--cycles-per-hour", description = "Load cycles in an operating hour.")
    private double rate = 109;

    @Option(names = "--cycles-per-hour-sd", description = "Its standard deviation.")
    private double rateSd = 2.168;

    @Option(names = "--correlation", description = "Between amplitude and cycle rate.")
    private double correlation = 0;

    @Option(names = "--endurance-limit-mpa", description = "Amplitude at the knee of the S-N curve.")
    private double limit = 290;

    @Option(names = "--endurance-limit-sd-mpa", description = "Its standard deviation.")
    private double limitSd = 0;

    @Option(names = "--knee-cycles", description = "Cycles at the knee.")
    private double knee = 1e5;

    @Option(names = "--knee-cycles-sd", description = "Its standard deviation.")
    private double kneeSd = 0;

    @Option(names = "--slope", description = "Exponent of the S-N curve.")
    private double slope = 3.57;

    @Option(names = "--slope-sd", description = "Its standard deviation.")
    private double slopeSd = 0;

    @Option(names = "--trials", description = "Monte Carlo trials.")
    private int trials = 200_000;

    @Option(names = "--seed", description = "Seed of the trials.")
    private long seed = 1;

    @Override
    void calculate(Sheet sheet) {
        ScatteredLife life = new ScatteredLife(
                new Normal(amplitude, amplitudeSd),
                new Normal(rate, rateSd),
                new Normal(limit, limitSd),
                new Normal(knee, kneeSd),
                new Normal(slope, slopeSd),
                correlation);
        sheet.put("life_hours", life.lifeHours())
                .put("sd_hours", life.sdHours())
                .put("variance_share", life.varianceShares())
                .put("monte_carlo_hours", life.quantiles(trials, seed))
                .note("Plan on the quantiles: life is skewed, so life_hours ± sd_hours is no interval.");
        if (amplitude < limit) {
            sheet.note("The curve is continued below the endurance limit (miner-elementary), as in the paper.");
        }
    }
}
