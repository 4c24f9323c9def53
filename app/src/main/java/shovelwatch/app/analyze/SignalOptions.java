package shovelwatch.app.analyze;

import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import shovelwatch.app.console.TableInput;
import shovelwatch.fleet.Sensor;
import shovelwatch.fleet.Shovel;
import shovelwatch.ingest.file.Column;
import shovelwatch.ingest.file.Recording;
import shovelwatch.ingest.file.Table;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Require;
import shovelwatch.input.Text;

/** Which column of a file is the signal, and when its samples were taken. */
final class SignalOptions {
    @Option(
            names = "--column",
            paramLabel = "C",
            order = 1,
            description = "The signal: a column, channel or tag by name, or a number from 1. Default: the only one.")
    private @Nullable String column;

    @Option(
            names = "--also",
            paramLabel = "SENSOR=C",
            order = 50,
            description = "A further column, channel or tag, as another sensor of the shovel. May be repeated.")
    private Map<String, String> also = new LinkedHashMap<>();

    @Option(
            names = "--time-column",
            paramLabel = "C",
            order = 51,
            description = "Dates, times since 1970 or elapsed time. Default: found from the file.")
    private @Nullable String timeColumn;

    @Option(
            names = "--rate",
            paramLabel = "HZ",
            order = 52,
            description = "Take the rows as evenly spaced at this rate, whatever their times say.")
    private @Nullable Double rateHz;

    @Option(
            names = "--start",
            paramLabel = "TIME",
            order = 53,
            description = "The time of the first row, in ISO 8601, or 'now'.")
    private @Nullable String start;

    @Option(
            names = "--tag-column",
            paramLabel = "C",
            order = 54,
            description = "The column that names each row's signal; 0 for none. Default: found from the file.")
    private @Nullable String tagColumn;

    private @Nullable Column signal;

    /** Opens the file and chooses its signal, so that {@code reading} finds its channels or tags as columns. */
    <T> T read(TableInput input, String file, TableInput.Reading<T> reading) throws IOException {
        return input.read(file, tagColumn, table -> {
            signal = table.signal(column, timeColumn);
            return reading.from(table);
        });
    }

    /** The signal of the table that is being {@link #read}. */
    Column column(Table table) {
        return Objects.requireNonNull(signal, table.name());
    }

    /** The columns by sensor, with the signal first. */
    Map<String, Column> sensors(Table table, String signalSensor) {
        Map<String, Column> columns = new LinkedHashMap<>(Map.of(signalSensor, column(table)));
        also.forEach((sensor, name) -> {
            if (columns.put(sensor, table.column(name)) != null) {
                throw new BadInputException("--also names " + Text.quoted(sensor) + ", which --column already feeds.");
            }
        });
        return columns;
    }

    /** The times of the rows; {@code usualRateHz} stands in where neither the file nor the user tells the rate. */
    Recording recording(Table table, ZoneId zone, @Nullable Double usualRateHz) {
        Column time = timeColumn == null ? null : table.column(timeColumn);
        Recording recording = Recording.of(table, column(table), time, rateHz, start(zone));
        return recording.isTimed() ? recording : Recording.of(table, column(table), time, usualRateHz, start(zone));
    }

    /** The times of the rows of one of the shovel's sensors, checked with the columns' units against the fleet file. */
    Recording recording(Table table, ZoneId zone, Shovel shovel, String signalSensor) {
        sensors(table, signalSensor)
                .forEach((id, column) -> FleetMatch.checkUnit(FleetMatch.sensor(shovel, id), column));
        Sensor sensor = FleetMatch.sensor(shovel, signalSensor);
        Recording recording = recording(table, zone, sensor.rateHz());
        if (rateHz == null) {
            FleetMatch.checkRate(sensor, recording);
        }
        return recording;
    }

    static BadInputException holdsNoNumbers(Table table, Column column) {
        return new BadInputException(Stream.concat(
                        table.notes().stream(),
                        Stream.of(table.name() + ": " + column.label() + " holds no "
                                + (table.notes().isEmpty() ? "numbers. " + table.listColumns() : "good numbers.")))
                .collect(Collectors.joining("\n")));
    }

    /** The rate alone, for which times that cannot be read are no error; {@code whyNot} is told of them. */
    @Nullable
    Double rateHz(Table table, Consumer<String> whyNot) {
        if (rateHz != null) {
            return Require.positive("--rate", rateHz);
        }
        Column time = timeColumn == null ? null : table.column(timeColumn);
        try {
            return Recording.of(table, column(table), time, null, null).rateHz();
        } catch (BadInputException unreadableTimes) {
            whyNot.accept("The rate is unknown. " + unreadableTimes.getMessage());
            return null;
        }
    }

    private @Nullable Instant start(ZoneId zone) {
        if (start == null) {
            return null;
        } else if (start.equals("now")) {
            return Instant.now().truncatedTo(ChronoUnit.SECONDS);
        }
        String iso = start.contains(":") ? start.replace(' ', 'T') : start + "T00:00";
        try {
            var time = DateTimeFormatter.ISO_DATE_TIME.parseBest(iso, OffsetDateTime::from, LocalDateTime::from);
            OffsetDateTime first = time instanceof LocalDateTime local
                    ? local.atZone(zone).toOffsetDateTime()
                    : OffsetDateTime.from(time);
            Require.inRange("the year of --start", first.getYear(), 1970, 2250);
            return first.toInstant();
        } catch (DateTimeException e) {
            throw new BadInputException(
                    "--start is " + Text.quoted(start) + ", but must be 'now' or a time such as 2026-03-01T08:00:00Z.",
                    e);
        }
    }
}
