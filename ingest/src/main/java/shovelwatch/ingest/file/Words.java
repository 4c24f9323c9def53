package shovelwatch.ingest.file;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cells and headings, rid of the differences that people do not see. */
final class Words {
    private static final Pattern UNIT_IN_HEADING = Pattern.compile("(.*?\\S) ?(?:[(\\[]([^()\\[\\]]+)[)\\]]|, (\\S+))");
    /** HOBO loggers append their serial numbers to a heading. */
    private static final Pattern SERIAL_NUMBERS = Pattern.compile(" \\(?LGR S/N: .*");

    private static final int LONGEST_HEADING = 200;

    private Words() {}

    /** Strips blanks of every kind, byte-order marks and the padding of cut-off files. */
    static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isInvisible(text.charAt(start))) {
            start++;
        }
        while (end > start && isInvisible(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    private static boolean isInvisible(char c) {
        return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
    }

    /** "Strain" of "Strain (µm/m)", "Strain [µm/m]" or "Strain, µm/m". */
    static String withoutUnit(String heading) {
        String bare = SERIAL_NUMBERS.matcher(heading).replaceFirst("");
        Matcher parts = UNIT_IN_HEADING.matcher(bare);
        return bare.length() <= LONGEST_HEADING && parts.matches() ? parts.group(1) : bare;
    }

    static String unitOf(String heading) {
        return unit(SERIAL_NUMBERS
                .matcher(heading)
                .replaceFirst("")
                .substring(withoutUnit(heading).length()));
    }

    /** A unit without its brackets; a dash means none. */
    static String unit(String cell) {
        return cell.strip()
                .replaceAll("^, |^[(\\[]|[)\\]]$", "")
                .replaceAll("^-+$", "")
                .strip();
    }
}
