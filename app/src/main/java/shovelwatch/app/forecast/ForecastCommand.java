package shovelwatch.app.forecast;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import shovelwatch.app.config.WearFile;
import shovelwatch.app.console.TextTable;
import shovelwatch.health.ComponentHealth;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Text;
import shovelwatch.reliability.Quantiles;
import shovelwatch.wear.FanPoint;
import shovelwatch.wear.WearForecast;
import shovelwatch.wear.WearForecaster;
import shovelwatch.wear.WearPath;
import shovelwatch.wear.WearPrior;

/** The {@code forecast} command. */
@Command(name = "forecast", description = "Forecast when a part reaches its wear limit, from its time,value readings.")
public final class ForecastCommand extends WearCommand {
    private static final int LISTED = 20;

    @Option(
            names = "--history",
            paramLabel = "FILE",
            description = "The unit,time,value readings of like parts, finished or not.")
    private @Nullable String history;

    @Option(
            names = "--unit",
            paramLabel = "NAME",
            description = "The part to forecast, where FILE holds several. The others are history.")
    private @Nullable String unit;

    @Option(
            names = "--design-rate",
            paramLabel = "R",
            description = "The wear that the design expects per unit of time.")
    private @Nullable Double designRate;

    @Option(
            names = "--initial",
            paramLabel = "V",
            description = "The value of a new part, for --design-rate. Default: 0.")
    private @Nullable Double initial;

    /**
     * What is printed. Times and values are in the file's units.
     *
     * @param life the time at the limit
     * @param remaining the same, counted from the last reading
     * @param dates the same as dates, where the file has dates. Beside an hour meter, at the pace of work so far
     */
    record Result(
            @Nullable Quantiles life,
            @Nullable Quantiles remaining,
            ComponentHealth.@Nullable Dates dates,
            String basis,
            String reason,
            double limit,
            double lastTime,
            double level,
            @Nullable Double rate,
            int readings,
            int likeParts,
            List<FanPoint> fan) {}

    @Override
    public Integer call() throws IOException {
        WearFile read = readings(unit != null);
        String name = chosen(read.units().keySet().stream()
                .filter(each -> !read.life(each).replaced())
                .collect(Collectors.toCollection(TreeSet::new)));
        Map<String, WearPath> others = new TreeMap<>(read.units());
        WearPath own = requireNonNull(others.remove(name));
        List<WearPath> likeParts = new ArrayList<>(others.values());
        if (history != null) {
            likeParts.addAll(read(history, WearFile.Columns.FOUND, true).units().values());
        }
        WearForecast forecast = WearForecaster.forecast(own, limit, likeParts, prior(own));
        Quantiles life = forecast.life();
        double last = own.time(own.size() - 1);
        double origin = read.life(name).origin();
        Result result = new Result(
                life == null ? null : life.map(time -> origin + time),
                life == null ? null : life.map(time -> Math.max(0, time - last)),
                life == null || read.dateOf(name, last) == null
                        ? null
                        : new ComponentHealth.Dates(
                                read.dateOf(name, life.p10()),
                                read.dateOf(name, life.p50()),
                                read.dateOf(name, life.p90())),
                forecast.basis(),
                forecast.reason(),
                limit,
                origin + last,
                forecast.level(),
                forecast.rate(),
                own.size(),
                likeParts.size(),
                forecast.fan().stream()
                        .map(point -> new FanPoint(origin + point.time(), point.value()))
                        .toList());
        output.print(result, out -> print(result, read.firstDates().isEmpty() ? null : read.dateOf(name, last), out));
        return 0;
    }

    private @Nullable WearPrior prior(WearPath own) {
        if (designRate == null) {
            if (initial != null) {
                output.note("--initial has no effect without --design-rate.");
            }
            return null;
        }
        if (initial == null && own.value(0) > Math.max(limit, own.value(own.size() - 1))) {
            output.note("The readings begin above the limit and fall, but a new part is taken to read 0. For a"
                    + " thickness, give that of a new part with --initial.");
        }
        return WearPrior.ofDesign(initial == null ? 0 : initial, designRate);
    }

    private String chosen(Set<String> names) {
        if (unit == null && names.size() > 1) {
            throw new BadInputException(Text.oneLine(file) + " holds " + names.size() + " parts: "
                    + names.stream().limit(LISTED).map(Text::quoted).collect(Collectors.joining(", "))
                    + (names.size() > LISTED ? " and more" : "")
                    + ". Choose one with --unit; the others are then its history.");
        }
        if (unit == null) {
            return names.iterator().next();
        }
        String wanted = WearFile.name(unit);
        List<String> found = names.contains(wanted)
                ? List.of(wanted)
                : names.stream().filter(wanted::equalsIgnoreCase).toList();
        if (found.size() != 1) {
            throw new BadInputException(
                    Text.oneLine(file) + " has no unit " + Text.quoted(unit) + "." + Text.suggestion(unit, names));
        }
        return found.get(0);
    }

    private void print(Result result, @Nullable Instant lastDate, PrintWriter out) {
        out.println((lastDate == null ? "At time " + Text.number(result.lastTime, 6) : "On " + day(lastDate))
                + " the value is " + Text.number(result.level, 4) + ", and the limit is " + Text.number(limit) + ".");
        Quantiles life = result.life;
        Quantiles left = result.remaining;
        if (life == null || left == null) {
            out.println("No forecast. " + result.reason);
            return;
        }
        TextTable table = new TextTable()
                .row("", "P10", "P50", "P90")
                .row(
                        lastDate == null ? "Time at the limit" : "Days from the first reading",
                        life.p10(),
                        life.p50(),
                        life.p90())
                .row(lastDate == null ? "Time left" : "Days left", left.p10(), left.p50(), left.p90());
        if (result.dates != null) {
            table.row("Date", day(result.dates.p10()), day(result.dates.p50()), day(result.dates.p90()));
        }
        out.println();
        table.print(out);
        out.println();
        out.println("Basis: " + result.basis + ". " + result.reason);
    }

    private @Nullable LocalDate day(@Nullable Instant time) {
        return time == null ? null : LocalDate.ofInstant(time, zone());
    }
}
