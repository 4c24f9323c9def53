package shovelwatch.ingest.file.internal;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;

/** What a heading says of its column. These are hints: under any other heading, the cells decide. */
public final class Headings {
    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]+");
    private static final Pattern BLANKS = Pattern.compile("[\\s\\p{Z}]+");
    private static final Pattern INVISIBLE = Pattern.compile("\\p{Cf}");
    private static final Pattern TAG = Pattern.compile(
            "(?:tag|var|variable|point|pipoint|sensor|channel|signal|item|node|metric|parameter|attribute|field|datapoint"
                    + "|gauge|gage|probe|messstelle|kanal|capteur|voie|canal|señal|etiqueta|тег|тэг|датчик|канал|сигнал|параметр)"
                    + "(?:name|id|path|no)?|name|имятега");
    private static final Pattern REMARK = Pattern.compile(
            "(?:comment|remark|note|annotation|event|action|operator|inspector|measuredby|by|shift|mode|phase|state|status"
                    + "|condition|bemerkung|kommentar|prüfer|commentaire|remarque|comentario|observacion|observacione"
                    + "|примечание|комментарий|режим|смена|осмотрел|исполнитель)(?:s|en)?");
    private static final Pattern VALUE = Pattern.compile(
            "(?:var|tag|real|float|numeric|process|raw)?(?:value|val)|pv|reading|measurement|(?:mess)?wert|valeur|valor|значение"
                    + "|valore|waarde|värde|wartość|değer|nilai|утга|数值|值");
    private static final Pattern UNIT =
            Pattern.compile("(?:eng|engineering)?units?|uom|eu|unitofmeasure|einheit|unité|unidad|едизм");
    private static final Pattern DATE = Pattern.compile("date(?!d)|datum|fecha|дата|^data$");

    private Headings() {}

    /** The letters and digits in lower case, so that "Amplitude (MPa)" is {@code amplitude_mpa}. */
    public static String key(String name) {
        return PUNCTUATION
                .matcher(Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT))
                .replaceAll("");
    }

    /** A part's or a tag's name, with every kind and run of space made one plain space. */
    public static String name(String cell) {
        if (cell.chars().allMatch(c -> c > ' ' && c <= '~')) {
            return cell;
        }
        String visible = INVISIBLE
                .matcher(Normalizer.normalize(cell, Normalizer.Form.NFC))
                .replaceAll("");
        return BLANKS.matcher(visible).replaceAll(" ").strip();
    }

    /** The column tells which signal a row belongs to. */
    public static boolean isTag(String heading) {
        return TAG.matcher(key(heading)).matches();
    }

    /** The column describes a row, and does not name its signal. */
    public static boolean isRemark(String heading) {
        return REMARK.matcher(key(heading)).matches();
    }

    public static boolean isValue(String heading) {
        return VALUE.matcher(key(heading)).matches();
    }

    public static boolean isUnit(String heading) {
        return UNIT.matcher(key(heading)).matches();
    }

    public static boolean isDate(String heading) {
        return DATE.matcher(key(heading)).find();
    }
}
