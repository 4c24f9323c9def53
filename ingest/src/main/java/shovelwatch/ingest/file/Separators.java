package shovelwatch.ingest.file;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Text;

/** Finds the separator of a text table: the one that turns most of its first lines into numbers and dates. */
final class Separators {
    /** Stands for a file of one column. No text holds ASCII's unit separator. */
    static final char NONE = 0x1F;

    /** Stands for a workbook, whose cells need no separator. */
    static final char CELLS = 0x1E;

    /** From the most telling to the least. Each must do clearly better than those before it. */
    private static final char[] CANDIDATES = {'\t', ';', '|', ',', TextRows.BLANKS, NONE};

    private static final double CLEARLY_BETTER = 1.15;
    private static final int LINES_TRIED = 60;
    private static final Pattern DECLARED = Pattern.compile("\uFEFF?\"?sep=([ -~\t])\"?");
    private static final Pattern PADDED_FRACTION = Pattern.compile("-0,\\d+|-?\\d+,0\\d+");

    private Separators() {}

    static char find(String name, List<String> lines, TableOptions options) throws IOException {
        Matcher declared = DECLARED.matcher(lines.isEmpty() ? "" : lines.get(0));
        if (declared.matches()) {
            return declared.group(1).charAt(0);
        }
        List<String> filled = lines.stream().filter(line -> !line.isBlank()).toList();
        List<String> tried = filled.subList(Math.max(0, filled.size() - LINES_TRIED), filled.size());
        byte[] text = String.join("\n", tried).getBytes(StandardCharsets.UTF_8);
        char best = NONE;
        double bestScore = 0;
        for (char candidate : CANDIDATES) {
            double score = score(name, text, candidate);
            if (score > bestScore * CLEARLY_BETTER) {
                best = candidate;
                bestScore = score;
            }
        }
        return best == ',' ? commaOrNone(name, filled, options) : best;
    }

    /** The length of all the cells that are values, in the lines that the candidate divides. */
    private static double score(String name, byte[] text, char candidate) throws IOException {
        double score = 0;
        try (Rows rows = new TextRows(name, new ByteArrayInputStream(text), candidate, Long.MAX_VALUE)) {
            while (rows.next()) {
                Row row = Row.of(rows);
                if ((candidate == TextRows.BLANKS ? row.size() : rows.size()) < 2 && candidate != NONE) {
                    continue;
                }
                for (int i = 0; i < row.size(); i++) {
                    boolean spacedDigits =
                            row.kind(i) == Column.Kind.NUMBER && row.cell(i).contains(" ");
                    score +=
                            row.kind(i).isValue() && !spacedDigits ? row.cell(i).length() + 1 : 0;
                }
            }
        }
        return score;
    }

    /** Lines such as 12,5 are two whole numbers or one with a decimal comma. */
    private static char commaOrNone(String name, List<String> lines, TableOptions options) {
        int first = 0;
        while (first < lines.size() && !Numbers.fits(Words.trim(lines.get(first)), ',')) {
            first++;
        }
        List<String> data = lines.subList(first, lines.size()).stream()
                .map(Words::trim)
                .filter(line -> Character.isDigit(line.isEmpty() ? ' ' : line.charAt(line.length() - 1)))
                .toList();
        boolean pairsAbove = lines.subList(0, first).stream().anyMatch(line -> line.matches("[-+\\d.,eE ]+"));
        if (data.isEmpty() || pairsAbove || !data.stream().allMatch(line -> Numbers.fits(line, ','))) {
            return ',';
        } else if (options.decimalMark() != null) {
            return options.decimalMark() == ',' ? NONE : ',';
        }
        boolean looksDecimal =
                data.stream().anyMatch(line -> PADDED_FRACTION.matcher(line).matches());
        String heading = first == 0 ? "" : Words.trim(lines.get(first - 1));
        boolean twoHeadings = heading.replaceAll("\"[^\"]*\"", "").contains(",");
        if (twoHeadings && !looksDecimal) {
            return ',';
        } else if (twoHeadings ? heading.contains(", ") : looksDecimal || !heading.isEmpty()) {
            return NONE;
        }
        throw new BadInputException(
                name + ": a line such as " + Text.quoted(data.get(0))
                        + " is either two columns or one number with a decimal comma. Add --separator comma or --decimal comma.");
    }

    static String describe(char separator) {
        return switch (separator) {
            case NONE -> "one column";
            case '\t' -> "separated by tabs";
            case ';' -> "separated by semicolons";
            case ',' -> "separated by commas";
            case TextRows.BLANKS -> "separated by blanks";
            default -> "separated by " + Text.quoted(String.valueOf(separator));
        };
    }
}
