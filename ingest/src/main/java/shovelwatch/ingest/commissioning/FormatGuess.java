package shovelwatch.ingest.commissioning;

import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.Section;
import shovelwatch.ingest.gateway.Arrival;
import shovelwatch.ingest.payload.Field;
import shovelwatch.ingest.payload.FieldSink;
import shovelwatch.ingest.payload.Limits;
import shovelwatch.ingest.payload.PayloadException;
import shovelwatch.ingest.payload.PayloadFormats;
import shovelwatch.ingest.payload.SparkplugFormat;
import shovelwatch.ingest.payload.Timestamps;
import shovelwatch.input.BadInputException;

/**
 * The first format that reads an unknown message without a fault and finds a number in it. JSON with records at a place
 * of its own is {@code json} with no fields.
 *
 * @param timePath for the format {@code json}, the member that seems to hold the time
 */
record FormatGuess(String format, @Nullable String timePath, List<Field> fields) {
    private static final List<String> TIME_PATHS =
            List.of("timestamp", "time", "t", "datetime", "date", "Timestamp", "Time", "TIMESTAMP");
    private static final Pattern NESTED_RECORDS = Pattern.compile("\":\\s*\\[\\s*\\{");
    private static final int ENOUGH_FIELDS = 1000;

    static @Nullable FormatGuess of(Arrival arrival) {
        if (arrival.topic().startsWith(SparkplugFormat.NAMESPACE)) {
            FormatGuess named = attempt("sparkplug", null, arrival);
            return named == null ? new FormatGuess("sparkplug", null, List.of()) : named;
        }
        // A format that also finds the time is better than an earlier one that does not.
        List<FormatGuess> guesses = Stream.concat(
                        PayloadFormats.names().stream()
                                .filter(name -> !name.equals("sparkplug"))
                                .map(name -> attempt(name, null, arrival)),
                        TIME_PATHS.stream().map(path -> attempt("json", path, arrival)))
                .filter(Objects::nonNull)
                .toList();
        return guesses.stream()
                .filter(FormatGuess::hasTimes)
                .findFirst()
                .or(() -> guesses.stream().findFirst())
                .orElseGet(() ->
                        NESTED_RECORDS.matcher(Excerpt.of(arrival.payload())).find()
                                ? new FormatGuess("json", null, List.of())
                                : null);
    }

    boolean hasTimes() {
        return fields.stream().noneMatch(field -> field.stamp().isRelative());
    }

    private static @Nullable FormatGuess attempt(String format, @Nullable String timePath, Arrival arrival) {
        List<Field> fields = new ArrayList<>();
        Section settings = Section.of(
                "gateway",
                timePath == null
                        ? Map.of("format", format)
                        : Map.of("format", format, "paths", Map.of("time", timePath)));
        try {
            PayloadFormats.of(settings)
                    .read(
                            Limits.admit(arrival.payload()),
                            new Timestamps(ZoneOffset.UTC, null, arrival.micros(), 0),
                            new FieldSink() {
                                @Override
                                public void add(Field field) {
                                    if (field.values() != null && fields.size() < ENOUGH_FIELDS) {
                                        fields.add(field);
                                    }
                                }

                                @Override
                                public void refuse(PayloadException problem) {
                                    throw problem;
                                }
                            });
        } catch (BadInputException notThisFormat) {
            return null;
        }
        return fields.isEmpty() ? null : new FormatGuess(format, timePath, fields);
    }
}
