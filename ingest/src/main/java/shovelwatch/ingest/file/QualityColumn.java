package shovelwatch.ingest.file;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import shovelwatch.ingest.file.Column.Kind;
import shovelwatch.ingest.file.internal.Headings;
import shovelwatch.input.Text;

/**
 * A column that says whether a row's value is good. Makers disagree on the numbers: 192 is good in OPC DA, 0 in OPC UA
 * and 1 in WinCC. So the heading and the first rows decide, and what is assumed is said.
 *
 * @param subject the key of the heading that it is named after, or empty
 * @param bad whether a cell that is not empty marks a bad value
 * @param plain whether it can mean nothing else. A "status" may also be that of the machine or the part
 * @param good what is taken to be good, where that is an assumption
 */
record QualityColumn(
        Column column,
        String subject,
        Predicate<String> bad,
        boolean plain,
        @Nullable String good) {
    private static final String VALID = "validity|valid|isvalid|isgood|good|percentgood|достоверность";
    private static final String INVALID = "questionable|isbad|bad|invalid";
    private static final String QUALITY =
            "quality(?:code|flag)?|qual|statuscode|качество|qualität|qualitaet|güte|calidad|qualité|qualite|qualidade"
                    + "|qualità|qualita|kwaliteit|kvalitet|kvalita|jakość|laatu|kalite|kualitas|якість|сапа|чанар|质量|品質|품질|integrity";
    private static final String STATUS =
            "status|flags?|q|qc|state|err(?:or)?(?:code|flag)?|статус|состояние|estado|état|zustand|stato|statut|durum|状态|状態";
    private static final String ANY = String.join("|", VALID, INVALID, QUALITY, STATUS);
    private static final Pattern LAST =
            Pattern.compile("(?:opc|data|value|tag|signal|sensor)?(?<of>.*?)(?<word>" + ANY + ")");
    private static final Pattern FIRST = Pattern.compile("(?<word>" + ANY + ")(?<of>.+)");
    private static final Pattern GOOD = Pattern.compile(
            "\\d*(?:(?:.*status|quality)?good.*|ok(?:ay)?(?:0x0+)?|valid|normal|no(?:error|fault)|g|gut|gültig|bon(?:ne)?|buen[oa]|bo[ma]|хорош.*|норма|достоверн.*"
                    + "|buon[oa]|goed|bra|god|dobr[ayeá]|hyvä|iyi|baik|добр[ае]|жақсы|сайн|良?好|正常|良|양호)");
    private static final Pattern BAD = Pattern.compile(
            "\\d*(?:(?:.*status|quality)?(?:bad|uncertain).*|nok|not(?:ok|good|valid)|stale|suspect|schlecht|unsicher|mauvaise?|mal[oa]|ruim|плох.*"
                    + "|cattiv[oa]|slecht|dålig|zł[aye]|huono|kötü|buruk|поган[аеі]|нашар|муу|坏|差|不良|异常|異常|불량)");
    private static final Pattern HEXADECIMAL = Pattern.compile("0[xX]\\p{XDigit}{1,8}");
    private static final long NO_CODE = Long.MIN_VALUE;
    private static final int MOST_CODES = 12;
    private static final String BLANK = "a blank";

    /** The column as flags, if its heading or its cells show that it holds them. */
    static Optional<QualityColumn> of(Column column, Layout layout, List<String> statedGood, boolean chosen) {
        List<String> all = layout.data().stream()
                .filter(row -> row.cells().stream().noneMatch(DataRows::isMarker) && !row.isComment())
                .map(row -> row.cell(column.number() - 1))
                .toList();
        List<String> cells = all.stream().filter(cell -> !cell.isEmpty()).toList();
        Matcher heading = heading(column, layout);
        String subject = heading == null || chosen ? "" : heading.group("of");
        String word = heading != null && !(chosen && heading.group("word").matches(STATUS))
                ? heading.group("word")
                : chosen ? "quality" : "";
        boolean plain = !word.isEmpty() && !word.matches(STATUS);
        if (!word.isEmpty() && !statedGood.isEmpty()) {
            return Optional.of(new QualityColumn(
                    column, subject, cell -> statedGood.stream().noneMatch(good -> isSame(good, cell)), true, null));
        } else if (word.isEmpty() && areOpcCodes(cells) && !Headings.isValue(column.name())) {
            return ofCodes(column, "", "quality", List.of(192L));
        } else if (word.isEmpty()) {
            return column.kind() == Kind.TEXT
                            && cells.stream().allMatch(cell -> isGood(cell) || isBad(cell))
                            && cells.stream().anyMatch(QualityColumn::isGood)
                            && !Headings.isTag(column.name())
                    ? Optional.of(new QualityColumn(column, "", QualityColumn::isBad, false, null))
                    : Optional.empty();
        }
        if (3 * cells.size() < all.size()
                && cells.stream().distinct().count() <= MOST_CODES
                && cells.stream().allMatch(QualityColumn::isMark)
                && !word.matches(VALID)) {
            // Some loggers flag the bad rows alone. The first of those may come far down.
            return Optional.of(new QualityColumn(
                    column,
                    subject,
                    cell -> isMark(cell) || isBad(cell) || (plain && code(cell) == NO_CODE && !isGood(cell)),
                    plain,
                    BLANK));
        }
        List<Long> codes = cells.stream()
                .map(QualityColumn::code)
                .filter(code -> code != NO_CODE)
                .toList();
        if (2 * codes.size() > cells.size()) {
            return ofCodes(column, subject, word, codes);
        } else if (column.kind().isValue()) {
            return Optional.empty();
        }
        // Words that are not known here are bad if the known ones show that good has a word, and the heading is plain.
        boolean strict = plain && (cells.isEmpty() || cells.stream().anyMatch(QualityColumn::isGood));
        if (plain && !strict && cells.stream().noneMatch(QualityColumn::isBad)) {
            String usual = commonest(cells).getKey();
            return Optional.of(
                    new QualityColumn(column, subject, cell -> !isSame(usual, cell), true, Text.quoted(usual)));
        }
        // Beside a "Value", a status in a historian's words is the reading's. "Failed" may be the part's.
        boolean historians = layout.columns().stream().anyMatch(other -> Headings.isValue(other.name()))
                && cells.stream()
                        .anyMatch(cell -> isBad(cell) && !Headings.key(cell).matches("fail(?:ed|ure)?|faulty?"));
        return Optional.of(new QualityColumn(
                column, subject, cell -> strict ? !isGood(cell) : isBad(cell), plain || historians, null));
    }

    /** Under any heading: mostly OPC DA's 192, and otherwise its codes for bad and uncertain. */
    private static boolean areOpcCodes(List<String> cells) {
        long good = cells.stream().filter("192"::equals).count();
        return good > 2
                && 2 * good > cells.size()
                && cells.stream()
                        .mapToLong(QualityColumn::code)
                        .allMatch(code -> code == 192 || (code >= 0 && code <= 88 && code % 4 == 0));
    }

    private static Optional<QualityColumn> ofCodes(Column column, String subject, String word, List<Long> codes) {
        boolean plain = !word.matches(STATUS);
        Map.Entry<Long, Long> usual = commonest(codes);
        LongPredicate good;
        String assumed = null;
        if (word.equals("percentgood")) {
            good = code -> code == 100;
        } else if (codes.stream().distinct().count() > MOST_CODES) {
            return Optional.empty();
        } else if (codes.contains(192L) || (plain && codes.contains(216L))) {
            good = code -> (code & 0xC0) == 0xC0 && code >= 0 && code <= 0xFFFF;
            plain = true;
        } else if (word.equals("statuscode")
                || codes.stream().anyMatch(code -> (code & 0xC000_0000L) != 0 && Math.abs(code) > 0xFFFF)) {
            good = code -> (code & 0xC000_0000L) == 0;
            plain = true;
        } else if (word.matches(VALID)) {
            good = code -> code == 1 || code == -1;
        } else if (word.matches(INVALID)) {
            good = code -> code == 0;
        } else if (plain || 3 * usual.getValue() > 2L * codes.size()) {
            good = code -> code == usual.getKey();
            assumed = usual.getKey().toString();
        } else {
            return Optional.of(new QualityColumn(column, subject, cell -> false, false, null));
        }
        return Optional.of(new QualityColumn(
                column,
                subject,
                cell -> code(cell) == NO_CODE ? !isGood(cell) : !good.test(code(cell)),
                plain,
                assumed));
    }

    /** A heading of flags, alone or joined to that of another column: "Ore quality" is a signal. */
    private static @Nullable Matcher heading(Column column, Layout layout) {
        for (Pattern form : List.of(LAST, FIRST)) {
            Matcher heading = form.matcher(Headings.key(column.name()));
            if (heading.matches()
                    && !(heading.group("word").startsWith("err") && isMeasured(column, layout))
                    && (heading.group("of").isEmpty()
                            || layout.columns().stream()
                                    .anyMatch(
                                            other -> !other.equals(column) && isSubject(heading.group("of"), other)))) {
                return heading;
            }
        }
        return null;
    }

    /** An "Error" may be a servo's. One that flags rows is mostly 0, false or blank, and has no fractions. */
    private static boolean isMeasured(Column column, Layout layout) {
        List<String> cells =
                layout.data().stream().map(row -> row.cell(column.number() - 1)).toList();
        return cells.stream().anyMatch(cell -> Numbers.isNumber(cell) && code(cell) == NO_CODE)
                || 3
                                * cells.stream()
                                        .filter(cell -> !cell.isEmpty() && code(cell) != 0 && !isGood(cell))
                                        .count()
                        > cells.size();
    }

    /** "Gap quality" goes with "Gap", "Gap (mm)" and "Gap.Value". */
    static boolean isSubject(String subject, Column column) {
        String key = Headings.key(Words.withoutUnit(column.name()));
        return key.equals(subject) || key.equals(subject + "value");
    }

    private static <T> Map.Entry<T, Long> commonest(List<T> cells) {
        return cells.stream()
                .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.<T, Long>comparingByValue()
                        .thenComparing(entry -> cells.indexOf(entry.getKey()), Comparator.reverseOrder()))
                .orElseThrow();
    }

    private static boolean isSame(String one, String other) {
        return one.equalsIgnoreCase(other) || (code(one) != NO_CODE && code(one) == code(other));
    }

    private static long code(String cell) {
        if (cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("yes")) {
            return 1;
        } else if (cell.equalsIgnoreCase("false") || cell.equalsIgnoreCase("no")) {
            return 0;
        } else if (HEXADECIMAL.matcher(cell).matches()) {
            return Long.decode(cell);
        }
        double number = Numbers.isNumber(cell) ? Numbers.likeliest(cell) : Double.NaN;
        return number == Math.rint(number) && Math.abs(number) <= 0xFFFF_FFFFL ? (long) number : NO_CODE;
    }

    static boolean isGood(String cell) {
        return GOOD.matcher(Headings.key(cell)).matches();
    }

    /** A letter, a sign or a code, as opposed to a remark. */
    private static boolean isMark(String cell) {
        long code = code(cell);
        return !isGood(cell)
                && (code == NO_CODE ? cell.length() <= 2 && !Numbers.isMissing(cell) : code != 0 && code != 192);
    }

    private static boolean isBad(String cell) {
        return !isGood(cell) && (BAD.matcher(Headings.key(cell)).matches() || States.isKnown(cell));
    }

    /** Whether a cell that is taken as bad is good by OPC DA, so that the first rows must have been the bad ones. */
    boolean isMisread(String cell) {
        return good != null && (code(cell) == 192 || isGood(cell));
    }
}
