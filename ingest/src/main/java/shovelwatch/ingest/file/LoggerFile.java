package shovelwatch.ingest.file;

import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import shovelwatch.ingest.file.Column.Kind;
import shovelwatch.ingest.file.internal.Channel;
import shovelwatch.ingest.file.internal.Contents;
import shovelwatch.ingest.file.internal.FormatException;
import shovelwatch.ingest.file.internal.LoggerFormat;
import shovelwatch.ingest.file.internal.Store;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Text;

/** The channels of a binary file as columns, each with the channel that holds its times. */
final class LoggerFile {
    private static final int LISTED = 5;
    private static final int SECTOR_BYTES = 512;

    final String name;
    final TableOptions options;
    private final Contents contents;
    private final List<Channel> channels;
    private final List<Column> columns;
    private final List<Column> times;

    private LoggerFile(String name, Contents contents, TableOptions options) {
        this.name = name;
        this.contents = contents;
        this.options = options;
        channels = contents.channels();
        Map<String, Long> uses = channels.stream().collect(Collectors.groupingBy(Channel::name, Collectors.counting()));
        columns = IntStream.range(0, channels.size())
                .mapToObj(i -> {
                    Channel channel = channels.get(i);
                    return new Column(
                            i + 1,
                            uses.getOrDefault(channel.name(), 0L) > 1 ? path(channel) : channel.name(),
                            channel.unit().isEmpty() && channel.name().contains(" ")
                                    ? Words.unitOf(channel.name())
                                    : channel.unit(),
                            channel.timing().holdsDates() ? Kind.DATE : Kind.NUMBER);
                })
                .toList();
        times = columns.stream().filter(this::isTime).toList();
    }

    static SignalGrid open(String name, LoggerFormat format, Input input, TableOptions options) throws IOException {
        List<String> notes = new ArrayList<>();
        Contents contents;
        try {
            contents = read(name, format, Store.of(input.keep()), notes);
        } catch (FormatException | EOFException e) {
            throw error(name, e, "the " + format.name() + " file is cut off or damaged before its first sample.");
        }
        if (!contents.passedOver().isEmpty()) {
            notes.add(name + ": passed over what is no signal in time: "
                    + contents.passedOver().stream()
                            .limit(LISTED)
                            .map(Text::quoted)
                            .collect(Collectors.joining(", "))
                    + (contents.passedOver().size() > LISTED ? " and more." : "."));
        }
        if (contents.channels().stream().allMatch(channel -> channel.size() == 0)) {
            throw new BadInputException(String.join(
                            "\n",
                            name + ": the " + format.name() + " file "
                                    + (contents.cutOff() ? "is cut off before its first sample." : "holds no samples."),
                            String.join("\n", notes))
                    .strip());
        } else if (contents.cutOff()) {
            notes.add(cutOff(name));
        }
        LoggerFile file = new LoggerFile(name, contents, options);
        int count = file.columns.size();
        return SignalGrid.ofChannels(
                name,
                file.columns.stream().map(file::signal).toList(),
                List.of(format.name(), count + (count == 1 ? " channel" : " channels")),
                notes);
    }

    /**
     * A power cut leaves zeros in the space that a logger had claimed and not yet written. They are no samples in a file
     * that is cut off. In one that seems whole they may be a dead channel's, so they are read, and that is said.
     */
    private static Contents read(String name, LoggerFormat format, Store file, List<String> notes) throws IOException {
        Store written = file.withoutLastZeros();
        long zeros = file.size() - written.size();
        if (zeros < SECTOR_BYTES) {
            return format.read(file);
        }
        Contents whole = readIfSound(format, file);
        if (whole == null || whole.cutOff()) {
            Contents part = format.read(written);
            return new Contents(part.channels(), true, part.passedOver());
        }
        Contents part = readIfSound(format, written);
        if (part == null || samples(part) < samples(whole)) {
            notes.add(name + ": the last " + zeros + " bytes are zeros, and were read as samples."
                    + " If the logger lost power, they are none: cut the file to " + written.size() + " bytes.");
        }
        return whole;
    }

    private static @Nullable Contents readIfSound(LoggerFormat format, Store file) throws IOException {
        try {
            return format.read(file);
        } catch (FormatException | EOFException damaged) {
            return null;
        }
    }

    private static long samples(Contents contents) {
        return contents.channels().stream().mapToLong(Channel::size).sum();
    }

    static String cutOff(String name) {
        return name + ": the file is cut off. What is whole in it was read.";
    }

    /** A fault of the format as bad input; {@code atEnd} is said if the file ended where it should not. */
    static BadInputException error(String name, IOException fault, String atEnd) {
        return new BadInputException(
                name + ": " + (fault instanceof EOFException ? atEnd : Objects.toString(fault.getMessage())), fault);
    }

    /** Whether two channels of one size have the same times. */
    static boolean areInStep(Series one, Series other) {
        return one instanceof ChannelSeries a && other instanceof ChannelSeries b && a.hasTimesOf(b);
    }

    private SignalGrid.Signal signal(Column column) {
        Channel channel = channel(column);
        return new SignalGrid.Signal(
                column,
                column.name().equals(channel.name()) ? path(channel) : channel.name(),
                size(column),
                !isTime(column) && !Roles.isRecordNumber(column) && channel.size() > 0,
                () -> new ChannelSeries(this, column));
    }

    private static String path(Channel channel) {
        return channel.group().isEmpty() ? channel.name() : channel.group() + "/" + channel.name();
    }

    Channel channel(Column column) {
        return channels.get(column.number() - 1);
    }

    /** Where a file is cut off between values and their times, only those that have both are whole. */
    long size(Column column) {
        Column time = timeOf(column);
        return Math.min(
                channel(column).size(),
                time == null ? Long.MAX_VALUE : channel(time).size());
    }

    private boolean isTime(Column column) {
        return column.kind() == Kind.DATE
                || TimeColumn.isNamedTime(
                        new Column(column.number(), channel(column).name(), column.unit(), Kind.NUMBER));
    }

    /** The channel of times in the column's group, or in one around it, that has as many values. */
    @Nullable
    Column timeOf(Column column) {
        Channel values = channel(column);
        return times.stream()
                .filter(time -> {
                    Channel own = channel(time);
                    boolean sameGroup = own.group().equals(values.group());
                    return (sameGroup || values.group().startsWith(own.group() + "."))
                            && (own.size() == values.size()
                                    || (contents.cutOff() && sameGroup && own.size() > 0 && isOnlyTime(time)))
                            && (own.timing().rateHz() == null
                                    || values.timing().rateHz() == null
                                    || own.timing()
                                            .rateHz()
                                            .equals(values.timing().rateHz()));
                })
                .min(Comparator.comparing((Column time) -> !time.equals(column))
                        .thenComparing(time -> -channel(time).group().length())
                        .thenComparing(time -> time.kind() != Kind.DATE))
                .orElse(null);
    }

    private boolean isOnlyTime(Column time) {
        return times.stream()
                        .filter(other ->
                                channel(other).group().equals(channel(time).group()))
                        .count()
                == 1;
    }
}
