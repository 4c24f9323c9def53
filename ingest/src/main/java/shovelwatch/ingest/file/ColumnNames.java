package shovelwatch.ingest.file;

import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import shovelwatch.ingest.file.internal.Headings;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Text;

/** Finds columns by the names that people use for them. */
final class ColumnNames {
    private static final int LISTED = 20;

    private final String file;
    private final List<Column> columns;
    private final Supplier<String> listing;
    /** Ways of comparing, from the strictest to the loosest. The first that finds anything decides. */
    private final List<BiPredicate<Column, String>> matches;

    /**
     * @param channel strips from a heading what the logger has added to it
     * @param aliases the further names of a column
     * @param listing the sentence that lists the columns
     */
    ColumnNames(
            String file,
            List<Column> columns,
            UnaryOperator<String> channel,
            Function<Column, Stream<String>> aliases,
            Supplier<String> listing) {
        this.file = file;
        this.columns = columns;
        this.listing = listing;
        matches = List.of(
                (column, name) -> column.name().equals(name),
                (column, name) -> column.name().equalsIgnoreCase(name),
                (column, name) -> alike(column.name(), name),
                (column, name) -> alike(Words.withoutUnit(channel.apply(column.name())), name),
                (column, name) -> alike(column.name() + column.unit(), name),
                (column, name) -> aliases.apply(column).anyMatch(alias -> alike(alias, name)));
    }

    private static boolean alike(String heading, String name) {
        return !Headings.key(name).isEmpty() && Headings.key(heading).equals(Headings.key(name));
    }

    Optional<Column> find(String... names) {
        for (var match : matches) {
            for (String name : names) {
                List<Column> found = columns.stream()
                        .filter(column -> !name.isEmpty() && match.test(column, name))
                        .toList();
                if (found.size() > 1) {
                    throw new BadInputException(file + ": " + Text.quoted(name) + " names both "
                            + found.get(0).label() + " and " + found.get(1).label()
                            + ". Rename one, or choose by number.");
                } else if (found.size() == 1) {
                    return Optional.of(found.get(0));
                }
            }
        }
        return Optional.empty();
    }

    Column require(String nameOrNumber) {
        String wanted = Words.trim(nameOrNumber);
        if (!wanted.matches("-?\\d{1,9}")) {
            return find(wanted).orElseThrow(() -> missing(wanted));
        }
        int number = Integer.parseInt(wanted);
        if (number < 1 || number > columns.size()) {
            // Channels are often named by their serial numbers.
            return columns.stream()
                    .filter(column -> column.name().equals(wanted))
                    .findFirst()
                    .orElseThrow(() ->
                            new BadInputException(file + ": there is no column " + number + ". " + listing.get()));
        }
        return columns.get(number - 1);
    }

    BadInputException missing(String name) {
        List<String> names = columns.stream()
                .map(Column::name)
                .filter(heading -> resembles(Headings.key(heading), Headings.key(name)))
                .toList();
        return new BadInputException(file + ": no column is named " + Text.quoted(name) + "."
                + Text.suggestion(name, names) + " " + listing.get());
    }

    /** All columns are listed, so only one that is much like the name is worth suggesting. */
    private static boolean resembles(String heading, String name) {
        return !heading.isEmpty()
                && (heading.contains(name) || name.contains(heading) || Text.isSlipFor(name, heading));
    }

    static String listing(List<Column> columns) {
        if (columns.stream().allMatch(column -> column.name().isEmpty())) {
            return "The columns have no names, and count from 1 to " + columns.size() + ".";
        }
        return columns.stream()
                .limit(LISTED)
                .map(column -> column.number() + " " + Text.quoted(column.name()))
                .collect(Collectors.joining(", ", "The columns are ", columns.size() > LISTED ? " and more." : "."));
    }
}
