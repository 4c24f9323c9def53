package shovelwatch.ingest.payload;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import shovelwatch.fleet.Section;

/**
 * The usual quality flags: OPC UA's status codes as numbers, names or both, OPC DA's codes, and plain words. Uncertain
 * counts as bad. A member that only shares a flag's name, as a radio's {@code quality} in per cent does, is none.
 */
final class Quality {
    enum Verdict {
        GOOD,
        BAD,
        NO_FLAG
    }

    private static final long UA_SEVERITY = 0xC000_0000L;
    private static final Set<Long> DA_BAD = Set.of(0L, 4L, 8L, 12L, 16L, 20L, 24L, 28L, 32L, 64L, 68L, 80L, 84L, 88L);
    private static final Pattern UA_CODE = Pattern.compile("(?:^|\\()0x(\\p{XDigit}{1,8})\\)?$");
    private static final Pattern OPC_BAD = Pattern.compile("(?:^|status|quality[_ ]?)(?:bad|uncertain)");
    private static final Pattern OPC_GOOD = Pattern.compile("(?:^|status|quality[_ ]?)good|^ok$");
    private static final Pattern BAD_WORD = Pattern.compile(
            "bad|uncertain|stale|invalid|questionable|doubtful|fail|fault|error|timeout|not.?conn|^nok$|^false$");

    private final Set<String> statedGood;

    /** The gateway's {@code good_quality}, if it has one, lists all that a {@code quality} may hold for a good value. */
    Quality(Section gateway) {
        statedGood = gateway.section("good_quality").items().stream()
                .map(code -> code.text().toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
    }

    boolean isStatedGood(JsonNode flag) {
        return statedGood.contains(Limits.name(flag.asText()).toLowerCase(Locale.ROOT));
    }

    /** {@code ofOneValue} says that the member stands beside a single value, so that a small number is a code. */
    Verdict of(String name, JsonNode flag, boolean ofOneValue) {
        return switch (name.length() > "status_code".length() ? "" : name.toLowerCase(Locale.ROOT)) {
            case "statuscode", "status_code" -> status(flag, name.equals("StatusCode"));
            case "status" -> status(flag, false);
            case "quality", "qualitycode" -> quality(flag, ofOneValue);
            case "q" -> ofOneValue && !flag.isFloatingPointNumber() ? quality(flag, true) : Verdict.NO_FLAG;
            case "valid", "isvalid", "good", "isgood" -> flag.isBoolean() ? verdict(flag.asBoolean()) : Verdict.NO_FLAG;
            default -> Verdict.NO_FLAG;
        };
    }

    /** Other things have a status too, so unless it is {@code surely} OPC UA's, only its own spellings count. */
    private static Verdict status(JsonNode flag, boolean surely) {
        if (flag.isObject()) {
            JsonNode code =
                    flag.has("Code") ? flag.get("Code") : flag.has("code") ? flag.get("code") : flag.path("value");
            Verdict byName = status(flag.has("Symbol") ? flag.get("Symbol") : flag.path("symbol"), false);
            return byName != Verdict.NO_FLAG || !code.isValueNode() ? byName : status(code, surely);
        } else if (flag.isIntegralNumber()) {
            long code = flag.longValue();
            boolean severe =
                    (code & UA_SEVERITY) != 0 && (code & 0xF000) == 0 && (code & 0x3000_0000) == 0 && code < 1L << 32;
            return severe || surely ? verdict((code & UA_SEVERITY) == 0) : Verdict.NO_FLAG;
        }
        String text = text(flag);
        Matcher code = UA_CODE.matcher(text);
        if (code.find() && (surely || text.endsWith(")") || code.group(1).length() == 8)) {
            return verdict((Long.parseLong(code.group(1), 16) & UA_SEVERITY) == 0
                    && !OPC_BAD.matcher(text).find());
        } else if (text.matches("\\d{9,10}")) {
            return (Long.parseLong(text) & UA_SEVERITY) != 0 ? Verdict.BAD : Verdict.NO_FLAG;
        }
        return OPC_BAD.matcher(text).find()
                ? Verdict.BAD
                : OPC_GOOD.matcher(text).find() ? Verdict.GOOD : Verdict.NO_FLAG;
    }

    private Verdict quality(JsonNode flag, boolean ofOneValue) {
        if (!statedGood.isEmpty() && flag.isValueNode()) {
            return verdict(statedGood.contains(text(flag)));
        } else if (flag.isBoolean()) {
            return verdict(flag.asBoolean());
        }
        Verdict asStatus = status(flag, false);
        String text = text(flag);
        if (asStatus != Verdict.NO_FLAG) {
            return asStatus;
        } else if (text.matches("\\d{1,3}(?:\\.0)?")) {
            long code = (long) Double.parseDouble(text);
            return code == 192 ? Verdict.GOOD : ofOneValue && DA_BAD.contains(code) ? Verdict.BAD : Verdict.NO_FLAG;
        }
        return BAD_WORD.matcher(text).find() && !text.matches("no.?(?:error|fault)s?") ? Verdict.BAD : Verdict.NO_FLAG;
    }

    private static String text(JsonNode flag) {
        String text = flag.asText();
        return text.length() > 1000 ? "" : text.strip().toLowerCase(Locale.ROOT);
    }

    private static Verdict verdict(boolean good) {
        return good ? Verdict.GOOD : Verdict.BAD;
    }
}
