package shovelwatch.ingest.file;

import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import shovelwatch.ingest.file.internal.Headings;

/** The words that historians write in place of a value, such as PI's "I/O Timeout" and "Bad Input", and the user's own. */
final class States {
    private static final int LONGEST = 120;
    private static final Pattern KNOWN = Pattern.compile(
            "^(?:bad|uncertain|shutdown|intfshut|ptcreated|configure|scanoff|arcoff|unitdown|outofserv|settobad|inactive)"
                    + "|timeout|timedout|fail|fault|error|invalid|offline|disconnect|doubtful|questionable|unavailable|unknown"
                    + "|undefined|(?:over|under|outof)range|overflow|commlost|commloss|openc(?:ircuit|kt)"
                    + "|no(?:data|good|sample|result|value|signal|comm|events|labdata)|not(?:connect|found|avail)"
                    + "|fehler|ungültig|störung|erreur|defaut|défaut|falla|sindatos|нетданных|нетсвязи|ошибка|обрыв|недостоверн");

    private final Set<String> stated;

    States(TableOptions options) {
        stated = options.selection().missingWords().stream().map(States::key).collect(Collectors.toSet());
    }

    private static String key(String cell) {
        return Headings.key(cell).isEmpty() ? cell : Headings.key(cell);
    }

    boolean includes(String cell) {
        return cell.length() <= LONGEST && (isKnown(cell) || stated.contains(key(cell)));
    }

    /** A word after a number, as in "4.2 fault", is no state: the cell is spoilt. */
    static boolean isKnown(String cell) {
        return !cell.isEmpty()
                && !Character.isDigit(cell.charAt(0))
                && KNOWN.matcher(Headings.key(cell)).find();
    }
}
