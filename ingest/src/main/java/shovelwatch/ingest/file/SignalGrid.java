package shovelwatch.ingest.file;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Text;

/** Signals that each have their own times, as the columns of one table: a logger's channels, or a historian's tags. */
final class SignalGrid implements Grid {
    private static final int LISTED = 100;

    /**
     * @param alias a further name
     * @param measured whether it is offered as the signal, as a time or a counter is not
     * @param series opens a new cursor
     */
    record Signal(Column column, String alias, long size, boolean measured, Supplier<Series> series) {}

    /** The table of a historian's tags, with its columns of values and the label of its column of names. */
    private record LongTable(CellGrid cells, List<Column> values, String tags) {}

    private final String file;
    private final Map<Column, Signal> signals = new HashMap<>();
    private final List<Column> columns;
    private final ColumnNames names;
    private final @Nullable LongTable table;
    private final List<String> found;
    private final List<String> notes;
    private final List<Series> opened = new ArrayList<>();
    private final Map<Column, Follower> followers = new HashMap<>();
    private Column leader;
    private @Nullable Column time;
    private @Nullable Series rows;
    private @Nullable Timeline timeline;
    private long index = -1;

    private SignalGrid(
            String file, List<Signal> all, @Nullable LongTable table, List<String> found, List<String> notes) {
        this.file = file;
        this.table = table;
        this.found = found;
        this.notes = notes;
        all.forEach(signal -> signals.put(signal.column, signal));
        columns = all.stream().map(Signal::column).toList();
        names = new ColumnNames(
                file, columns, UnaryOperator.identity(), column -> Stream.of(signal(column).alias), this::listing);
        leader = all.stream().max(Comparator.comparingLong(Signal::size)).orElseThrow().column;
    }

    static SignalGrid ofChannels(String file, List<Signal> signals, List<String> found, List<String> notes) {
        return new SignalGrid(file, signals, null, found, notes);
    }

    static SignalGrid ofTags(String file, List<Signal> signals, CellGrid cells, List<Column> values, String tags) {
        return new SignalGrid(file, signals, new LongTable(cells, values, tags), cells.found(), List.of());
    }

    private Signal signal(Column column) {
        Signal signal = signals.get(column);
        if (signal == null) {
            throw new BadInputException(file + ": " + column.label() + " is no signal. " + listing());
        }
        return signal;
    }

    @Override
    public List<Column> columns() {
        return columns;
    }

    @Override
    public List<Column> signals() {
        return columns.stream().filter(column -> signal(column).measured).toList();
    }

    @Override
    public boolean hasNames() {
        return true;
    }

    @Override
    public Column column(String nameOrNumber) {
        if (table == null) {
            return names.require(nameOrNumber);
        }
        String wanted = Words.trim(nameOrNumber);
        Optional<Column> tag = names.find(wanted);
        if (tag.isPresent()) {
            return tag.get();
        } else if (!wanted.matches("\\d+") && table.cells.find(wanted).isEmpty()) {
            throw names.missing(wanted);
        }
        Column column = table.cells.column(wanted);
        if (table.values.contains(column)) {
            throw new BadInputException(file + ": " + column.label()
                    + " holds several signals. Choose one by its tag with --column. " + listing());
        }
        return column;
    }

    @Override
    public Optional<Column> find(String... anyOf) {
        return names.find(anyOf);
    }

    @Override
    public String listing() {
        List<Column> shown = table == null ? columns : signals();
        String start = table == null ? "The channels are:" : "The tags in " + table.tags + " are:";
        return shown.stream()
                        .limit(LISTED)
                        .map(column -> "\n  " + (table == null ? column.number() + " " : "") + described(column))
                        .collect(Collectors.joining(
                                "", start, shown.size() > LISTED ? "\n  and " + (shown.size() - LISTED) + " more" : ""))
                + (table == null ? "" : "\nIf these rows are all one signal, add --tag-column 0.");
    }

    private String described(Column column) {
        Signal signal = signal(column);
        List<String> parts = new ArrayList<>(List.of('"' + Text.oneLine(column.name()) + '"'));
        parts.add(Text.oneLine(column.unit()));
        parts.add(signal.size + (signal.size == 1 ? " sample" : " samples"));
        try {
            // A tag's rate would take a pass through the file for each.
            Double rate = table == null && signal.measured
                    ? Timeline.of(signal.series.get(), column, null, null, null).rateHz()
                    : null;
            parts.add(rate == null ? "" : Text.number(rate, 7) + " Hz");
        } catch (BadInputException saidOnceItIsChosen) {
            parts.add("times unreadable");
        }
        parts.removeIf(String::isEmpty);
        return String.join(", ", parts);
    }

    @Override
    public void lead(Column signal, @Nullable Column time) {
        leader = signal(signal).column;
        this.time = time;
    }

    @Override
    public Series series(Column column) {
        Series series = signal(column).series.get();
        opened.add(series);
        return series;
    }

    private Series rows() {
        if (rows == null) {
            rows = series(leader);
        }
        return rows;
    }

    @Override
    public boolean next() throws IOException {
        index++;
        return rows().next();
    }

    @Override
    public long line() {
        return rows().line();
    }

    @Override
    public String place(long line) {
        return rows().place(line);
    }

    @Override
    public String text(Column column) {
        double value = sample(column);
        return Double.isNaN(value) ? "" : holdsDates(column) ? time(column).toString() : Text.number(value, 17);
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // Only a short cut, taken for every sample.
    public double sample(Column column) {
        if (column == leader || column.equals(leader)) {
            return rows().sample(column);
        }
        try {
            return followers.computeIfAbsent(column, Follower::new).sample();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public boolean holdsDates(Column column) {
        return column.kind() == Column.Kind.DATE;
    }

    @Override
    public Instant time(Column column) {
        double value = sample(column);
        Instant date = Double.isNaN(value) ? null : Dates.sinceEpoch(value);
        if (date == null) {
            throw new BadInputException(place(line()) + ": " + column.label() + " holds no date.");
        }
        return date;
    }

    @Override
    public List<String> found() {
        return found;
    }

    @Override
    public List<String> notes() {
        return Stream.concat(notes.stream(), opened.stream().flatMap(series -> series.notes().stream()))
                .toList();
    }

    /** Another column beside the leader: sample by sample if their times are the same, and else its latest value. */
    private final class Follower {
        private final Column column;
        private final Series series;
        /** Null if it goes in step. */
        private final @Nullable Timeline own;

        private final long offset;
        private long taken;
        private boolean pending;
        private long pendingTime;
        private long heldUntil = Long.MAX_VALUE;
        private double value = Double.NaN;

        Follower(Column column) {
            this.column = column;
            series = series(column);
            boolean sameSize = signal(column).size == signal(leader).size;
            if (table == null && sameSize && LoggerFile.areInStep(series, rows())) {
                own = null;
                offset = 0;
                return;
            }
            timeline = timeline == null ? Timeline.of(rows(), leader, time, null, null) : timeline;
            Timeline line = Timeline.of(series, column, table == null ? null : time, null, null);
            boolean timed = line.isTimed() && timeline.isTimed();
            if (!timed && !sameSize) {
                throw new BadInputException(
                        file + ": " + column.label() + " has " + signal(column).size + " samples and " + leader.label()
                                + " has " + signal(leader).size + ", and nothing tells which go together.");
            }
            own = timed ? line : null;
            offset = line.microsAfter(timeline);
        }

        double sample() throws IOException {
            if (own == null) {
                for (; taken <= index; taken++) {
                    value = series.next() ? series.sample(column) : Double.NaN;
                }
                return value;
            }
            long now = Objects.requireNonNull(timeline).elapsed(index);
            while ((pending || fetch(own)) && pendingTime <= now) {
                value = series.sample(column);
                Double rate = own.rateHz();
                heldUntil = rate == null ? Long.MAX_VALUE : pendingTime + Math.round(2e6 / rate);
                pending = false;
            }
            return now <= heldUntil ? value : Double.NaN;
        }

        private boolean fetch(Timeline line) throws IOException {
            pending = series.next();
            pendingTime = pending ? offset + line.elapsed(taken++) : 0;
            return pending;
        }
    }
}
