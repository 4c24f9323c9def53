package shovelwatch.ingest.file;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import shovelwatch.ingest.file.internal.Channel;
import shovelwatch.ingest.file.internal.FormatException;
import shovelwatch.ingest.file.internal.Samples;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Text;
import shovelwatch.signal.Micros;

/** The samples of one channel of a binary file, decoded a batch at a time. */
final class ChannelSeries implements Series {
    private static final int BATCH = 4096;
    private static final int FIRST_ROWS = 1000;
    private static final String SHORT = "the file is damaged: a channel holds fewer values than it states.";

    private final LoggerFile file;
    private final Column column;
    private final Channel channel;
    private final long size;
    private final double[] deadCodes;
    private @Nullable Samples samples;
    private double[] batch = {};
    private int filled;
    private int at;
    private long line;

    ChannelSeries(LoggerFile file, Column column) {
        this.file = file;
        this.column = column;
        channel = file.channel(column);
        size = file.size(column);
        deadCodes = file.options.missing().stream().mapToDouble(code -> code).toArray();
    }

    boolean hasTimesOf(ChannelSeries other) {
        Column time = file.timeOf(column);
        return time == null
                ? file.timeOf(other.column) == null && channel.timing().equals(other.channel.timing())
                : time.equals(file.timeOf(other.column));
    }

    @Override
    public boolean next() {
        if (line == size) {
            return false;
        } else if (++at >= filled) {
            refill();
        }
        line++;
        return true;
    }

    private void refill() {
        try {
            if (samples == null) {
                batch = new double[(int) Math.min(BATCH, size)];
                Samples raw = channel.values().open();
                samples = channel.timing().holdsDates() ? raw.map(this::inZone) : raw;
            }
            filled = samples.read(batch);
            at = 0;
            if (filled == 0) {
                throw new EOFException();
            }
        } catch (FormatException | EOFException e) {
            throw LoggerFile.error(file.name, e, SHORT);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Seconds since 1970, of a clock that may have been set to the user's zone. */
    private double inZone(double seconds) {
        ZoneId zone = file.options.zone();
        if (zone == null || !channel.timing().local() || !Channel.Timing.isDate(seconds)) {
            return seconds;
        }
        LocalDateTime local = LocalDateTime.ofEpochSecond((long) seconds, 0, ZoneOffset.UTC);
        return seconds - zone.getRules().getOffset(local).getTotalSeconds();
    }

    @Override
    public long line() {
        return line;
    }

    @Override
    public String place(long sample) {
        return file.name + ": sample " + sample;
    }

    @Override
    public double sample(Column unused) {
        double value = batch[at];
        for (double code : deadCodes) {
            if (value == code || value == (float) code) {
                return Double.NaN;
            }
        }
        return Math.abs(value) < CellGrid.OVERFLOW ? value : Double.NaN;
    }

    @Override
    public @Nullable Times times(Column values, @Nullable Column chosen) {
        Column time = chosen != null ? chosen : file.timeOf(column);
        if (time != null && file.size(time) < size) {
            throw new BadInputException(file.name + ": " + time.label() + " has fewer values than " + column.label()
                    + ", so it cannot hold its times. Give --rate.");
        }
        return time == null ? null : new ChannelTimes(time);
    }

    @Override
    public @Nullable Double statedRateHz(Column unused) {
        Double rate = channel.timing().rateHz();
        // An interval such as 0.004 is no exact double.
        return rate != null && Math.abs(Math.rint(rate) / rate - 1) < 1e-12 ? Double.valueOf(Math.rint(rate)) : rate;
    }

    @Override
    public @Nullable Instant statedStart(Column unused) {
        Double start = channel.timing().start();
        return start == null ? null : Micros.instant(Math.round(inZone(start) * Micros.SECOND));
    }

    @Override
    public List<String> notes() {
        return List.of();
    }

    private final class ChannelTimes implements Times {
        private final Column time;
        private final ChannelSeries cursor;
        private final double microsPerUnit;
        private final boolean dated;

        ChannelTimes(Column time) {
            this.time = time;
            cursor = new ChannelSeries(file, time);
            ChannelSeries peek = new ChannelSeries(file, time);
            double first = peek.next() ? peek.sample(time) : Double.NaN;
            Instant date = Double.isNaN(first) || time.kind() == Column.Kind.DATE ? null : Dates.sinceEpoch(first);
            dated = time.kind() == Column.Kind.DATE || date != null;
            microsPerUnit = date != null
                    ? Math.pow(10, Math.rint(Math.log10((double) Micros.of(date) / first)))
                    : dated ? Micros.SECOND : TimeColumn.microsPerUnit(time);
        }

        @Override
        public String found() {
            return dated ? time.label() : TimeColumn.elapsedIn(time);
        }

        @Override
        public boolean isDated() {
            return dated;
        }

        @Override
        public long[] first(int most) {
            ChannelSeries reader = new ChannelSeries(file, time);
            long[] first = new long[Math.min(most, FIRST_ROWS)];
            int count = 0;
            while (count < first.length && reader.next()) {
                first[count++] = micros(reader);
            }
            return Arrays.copyOf(first, count);
        }

        @Override
        public boolean isMissing() {
            return Double.isNaN(current().sample(time));
        }

        @Override
        public long micros() {
            return micros(current());
        }

        private ChannelSeries current() {
            boolean more = true;
            while (more && cursor.line < line) {
                more = cursor.next();
            }
            return cursor;
        }

        private long micros(ChannelSeries reader) {
            double value = reader.sample(time);
            double micros = value * microsPerUnit;
            if (dated ? !Channel.Timing.isDate(micros / Micros.SECOND) : !(Math.abs(micros) < 1e15)) {
                throw new BadInputException(place(reader.line) + ": " + time.label() + ": "
                        + Text.quoted((Double.isNaN(value) ? "NaN" : Text.number(value)) + " " + time.unit())
                                .replace(" \"", "\"")
                        + " is not a time. Give --time-column or --rate.");
            }
            return Math.round(micros);
        }

        @Override
        public BadInputException error(String problem) {
            return new BadInputException(place(line) + ": " + time.label() + ": " + problem);
        }
    }
}
