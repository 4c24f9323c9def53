package shovelwatch.app.forecast;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import shovelwatch.app.console.TextTable;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Text;
import shovelwatch.reliability.Quantiles;
import shovelwatch.wear.Backtest;
import shovelwatch.wear.WearPath;

/** The {@code backtest} command. */
@Command(
        name = "backtest",
        description =
                "Score the wear forecaster on unit,time,value readings. Each unit that reached the limit is forecast"
                        + " at 30, 50 and 70 %% of its life, from its readings up to then and the other units.")
public final class BacktestCommand extends WearCommand {
    /** A share of the way to the limit. */
    private static final double WELL_SHORT = 0.8;

    @Option(names = "--cases", description = "List every forecast. The JSON always does.")
    private boolean listCases;

    /**
     * What is printed.
     *
     * @param coverage the share of true lives that lay from P10 to P90, from 0 to 1
     * @param tooLongShare the share of forecasts whose P50 lay beyond the true life, from 0 to 1
     * @param worstLifeRatio the largest P50 over its true life; null if no forecast gave a life
     */
    record Result(
            double errorPercent,
            double coverage,
            int covered,
            double tooLongShare,
            int tooLong,
            @Nullable Double worstLifeRatio,
            int forecasts,
            int units,
            double fleetMeanErrorPercent,
            double straightLineErrorPercent,
            List<Backtest.Case> cases) {}

    @Override
    public Integer call() throws IOException {
        Map<String, WearPath> units = readings(true).units();
        Backtest backtest = Backtest.of(units, limit);
        int forecasts = backtest.cases().size();
        if (forecasts == 0) {
            DoubleSummaryStatistics values = units.values().stream()
                    .flatMapToDouble(path -> IntStream.range(0, path.size()).mapToDouble(path::value))
                    .summaryStatistics();
            throw new BadInputException(
                    Text.oneLine(file) + ": nothing to score. A unit must reach the limit of " + Text.number(limit)
                            + " and have two readings in the first 70 % of its life. The values run from "
                            + Text.number(values.getMin(), 5)
                            + " to " + Text.number(values.getMax(), 5) + ".");
        }
        backtest.cases().stream().map(Backtest.Case::unit).distinct().forEach(unit -> {
            noteLoneCrossing(unit, requireNonNull(units.get(unit)));
        });
        Result result = new Result(
                backtest.errorPercent(),
                (double) backtest.covered() / forecasts,
                backtest.covered(),
                (double) backtest.tooLong() / forecasts,
                backtest.tooLong(),
                backtest.worstLifeRatio().stream().boxed().findAny().orElse(null),
                forecasts,
                units.size(),
                backtest.fleetMeanErrorPercent(),
                backtest.straightLineErrorPercent(),
                backtest.cases());
        output.print(result, out -> print(result, out));
        return 0;
    }

    /** A life ends at the first reading past the limit, so one mistyped reading can spoil the whole score. */
    private void noteLoneCrossing(String unit, WearPath path) {
        IntToDoubleFunction worn = i -> (path.value(i) - path.value(0)) / (limit - path.value(0));
        IntStream.range(1, path.size())
                .filter(i -> worn.applyAsDouble(i) >= 1)
                .limit(1)
                .filter(i -> i + 1 < path.size()
                        && Math.max(worn.applyAsDouble(i - 1), worn.applyAsDouble(i + 1)) < WELL_SHORT)
                .forEach(i -> output.note(Text.oneLine(file) + ": the life of " + Text.quoted(unit)
                        + " is ended by one reading, " + Text.number(path.value(i)) + " at " + Text.number(path.time(i))
                        + ", between two that are well short of the limit. If it is a slip, correct it."));
    }

    private void print(Result result, PrintWriter out) {
        if (listCases) {
            TextTable cases = new TextTable()
                    .row("Unit", "At", "Readings", "True life", "P10", "P50", "P90", "Fleet mean", "Straight line");
            for (Backtest.Case each : result.cases) {
                Quantiles life = each.life();
                cases.row(
                        each.unit(),
                        Math.round(100 * each.shareOfLife()) + " %",
                        each.readings(),
                        each.trueLife(),
                        life == null ? null : life.p10(),
                        life == null ? null : life.p50(),
                        life == null ? null : life.p90(),
                        each.fleetMean(),
                        each.straightLine());
            }
            cases.print(out);
            out.println();
        }
        new TextTable()
                .row("Method", "Mean error")
                .row("Forecaster (P50)", percent(result.errorPercent))
                .row("Fleet mean life", percent(result.fleetMeanErrorPercent))
                .row("Straight line", percent(result.straightLineErrorPercent))
                .print(out);
        out.println();
        out.println("P10 to P90 covered the true life in " + result.covered + " of " + result.forecasts + " forecasts ("
                + Math.round(100 * result.coverage) + " %; the aim is 80 %).");
        if (result.worstLifeRatio != null) {
            out.println(String.format(
                    Locale.ROOT,
                    "P50 was too long in %d of them (%d %%), and at worst %.2f times the true life.",
                    result.tooLong,
                    Math.round(100 * result.tooLongShare),
                    result.worstLifeRatio));
        }
        if (result.cases.stream()
                .anyMatch(each -> each.life() == null || each.fleetMean() == null || each.straightLine() == null)) {
            out.println("Where a method gave no life, its error is counted as 100 %.");
        }
    }

    private static String percent(double value) {
        return String.format(Locale.ROOT, "%.1f %%", value);
    }
}
