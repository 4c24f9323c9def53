package shovelwatch.ingest.mqtt;

import shovelwatch.input.BadInputException;
import shovelwatch.input.Text;

/** MQTT's wildcards: {@code +} stands for one level, and a final {@code #} for any number. */
public final class TopicFilters {
    private TopicFilters() {}

    /** Whether every topic that {@code narrow}, a topic or a filter, stands for is matched by {@code wide}. */
    public static boolean covers(String wide, String narrow) {
        String[] outer = wide.split("/", -1);
        String[] inner = narrow.split("/", -1);
        for (int i = 0; i < outer.length; i++) {
            if (outer[i].equals("#")) {
                return true;
            }
            if (i == inner.length || inner[i].equals("#") || !(outer[i].equals("+") || outer[i].equals(inner[i]))) {
                return false;
            }
        }
        return outer.length == inner.length;
    }

    /** Whether some topic matches both. */
    public static boolean overlap(String one, String other) {
        String[] a = one.split("/", -1);
        String[] b = other.split("/", -1);
        for (int i = 0; i < Math.max(a.length, b.length); i++) {
            if ((i < a.length && a[i].equals("#")) || (i < b.length && b[i].equals("#"))) {
                return true;
            }
            if (i == a.length || i == b.length || !(a[i].equals("+") || b[i].equals("+") || a[i].equals(b[i]))) {
                return false;
            }
        }
        return true;
    }

    /** Returns a filter if it is well formed. */
    public static String checked(String filter) {
        String[] levels = filter.split("/", -1);
        for (int i = 0; i < levels.length; i++) {
            boolean wildcard = levels[i].equals("+") || (levels[i].equals("#") && i == levels.length - 1);
            if (!wildcard && (levels[i].contains("+") || levels[i].contains("#"))) {
                throw new BadInputException(
                        "in the topic " + Text.quoted(filter) + ", + must fill a whole level, and # the last one.");
            }
        }
        if (filter.isEmpty()
                || filter.length() > 1000
                || filter.startsWith("$")
                || filter.chars().anyMatch(c -> Character.isISOControl(c) || c >= 0xFDD0)) {
            throw new BadInputException(
                    "cannot subscribe to " + Text.quoted(filter)
                            + ": a topic has 1 to 1000 characters, none of them a control or full-width one, and does not start with $.");
        }
        return filter;
    }
}
