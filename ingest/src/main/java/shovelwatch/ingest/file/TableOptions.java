package shovelwatch.ingest.file;

import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Require;

/**
 * What the user states about a table. Whatever is null is found from the file.
 *
 * @param separator an ASCII character; a space stands for any run of blanks
 * @param decimalMark a point or a comma
 * @param headerLine the line of the column names, or 0 for none
 * @param unitsLine the line of the units, or 0 for none
 * @param dataLine the first line of data
 * @param dateFormat {@code dmy}, {@code mdy}, {@code ymd}, {@code serial} or a {@link DateTimeFormatter} pattern
 * @param zone the zone of times that name none; if null, the one in the column's heading, or UTC
 * @param sheet a workbook's sheet, by name or number
 * @param missing numbers that stand for a missing sample
 * @param selection which rows count, and for which signal
 */
public record TableOptions(
        @Nullable Character separator,
        @Nullable Character decimalMark,
        @Nullable Charset encoding,
        @Nullable Integer headerLine,
        @Nullable Integer unitsLine,
        @Nullable Integer dataLine,
        @Nullable String dateFormat,
        @Nullable ZoneId zone,
        @Nullable String sheet,
        List<Double> missing,
        Selection selection) {
    /** Finds everything from the file. */
    public static final TableOptions DETECT =
            new TableOptions(null, null, null, null, null, null, null, null, null, List.of());

    /**
     * Whatever is null is found from the file. Columns are given by name or number, and as 0 for none.
     *
     * @param entry the file to read in a zip archive
     * @param lastLine the last line of data
     * @param tagColumn the column that names each row's signal
     * @param qualityColumn the column that says whether a row is good
     * @param goodQuality what it holds for a good row
     * @param missingWords words that stand for a missing sample
     */
    public record Selection(
            @Nullable String entry,
            @Nullable Long lastLine,
            @Nullable String tagColumn,
            @Nullable String qualityColumn,
            List<String> goodQuality,
            List<String> missingWords) {
        public static final Selection DETECT = new Selection(null, null, null, null, List.of(), List.of());

        public Selection {
            if (lastLine != null) {
                Require.positive("--last-line", (double) lastLine);
            }
        }
    }

    public TableOptions(
            @Nullable Character separator,
            @Nullable Character decimalMark,
            @Nullable Charset encoding,
            @Nullable Integer headerLine,
            @Nullable Integer unitsLine,
            @Nullable Integer dataLine,
            @Nullable String dateFormat,
            @Nullable ZoneId zone,
            @Nullable String sheet,
            List<Double> missing) {
        this(
                separator,
                decimalMark,
                encoding,
                headerLine,
                unitsLine,
                dataLine,
                dateFormat,
                zone,
                sheet,
                missing,
                Selection.DETECT);
    }

    public TableOptions {
        if (separator != null && (separator > '~' || "\"\r\n".indexOf(separator) >= 0)) {
            throw new BadInputException("--separator must be an ASCII character other than a quote or a line end.");
        }
        if (decimalMark != null && decimalMark != '.' && decimalMark != ',') {
            throw new BadInputException("--decimal must be point or comma.");
        }
        int names = headerLine == null ? 0 : (int) Require.notNegative("--header-line", headerLine);
        int units = unitsLine == null ? 0 : (int) Require.notNegative("--units-line", unitsLine);
        if (dataLine != null && dataLine <= Math.max(names, units)) {
            throw new BadInputException(
                    "--data-line is " + dataLine + ", but must be " + (Math.max(names, units) + 1L) + " or more.");
        }
    }
}
