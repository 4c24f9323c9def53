package shovelwatch.wear;

import java.util.Set;
import java.util.stream.Collectors;

/**
 * Puts into words what a forecast rests on.
 *
 * @param histories how many like parts show some of the way ahead
 * @param finished how many of them came to the limit
 * @param measured whether the part's own readings say more about its rate than the fleet and the design do
 */
record Reasons(
        int readings,
        int histories,
        int finished,
        boolean designed,
        boolean measured,
        boolean growing,
        Set<Note> notes) {
    static final int FEW = 3;

    /** What a reader should know beyond the basis. */
    enum Note {
        FASTER_THAN_LIKE_PARTS("It wears much faster than like parts, and the forecast follows its own pace."),
        RATE_ROSE("The rate has changed, and the forecast follows the new one."),
        SLOWING("Wear has slowed, but may speed up again: P10 allows for that."),
        BEYOND_LIKE_PARTS(
                "This life is far beyond that of every like part, because this one has worn more slowly: check the"
                        + " readings and the hours."),
        HELD("The readings alone point far beyond every like part's life, but too weakly to be believed."),
        STRAY("Like parts with lives out of all proportion to the others' are left out: check their hours."),
        UNUSABLE("Like parts that show no wear, or begin past the limit, are left out."),
        STEPPED("The readings stepped back; that is not counted in the rate, and P10 allows for the step being false."),
        RUNAWAY("The newest readings may be the start of a runaway: P10 allows for that. Measure again soon."),
        DOUBTED("The last reading is far off the trend and is only partly believed: measure again.");

        private final String sentence;

        Note(String sentence) {
            this.sentence = sentence;
        }
    }

    static final String OUT_OF_RANGE = "The times or values are too large, or too close together, to compute with.";

    static final String FROZEN = "The newest readings are all exactly the same, as from a frozen probe, and are not"
            + " believed: measure again.";

    static final String TAKEN_TO_FALL = "The readings are taken for a thickness that falls to the limit. If they are"
            + " of play or wear, the part is already past it.";

    static final String HEADS_AWAY =
            "The readings move away from the limit. If they are of a thickness, the part is" + " already past it.";

    static String noForecast(int readings) {
        return (readings < 2
                        ? "Fewer than two readings show no rate"
                        : "The readings show no growth beyond their scatter")
                + ", and there is neither a design rate nor a like part that has worn further.";
    }

    String basis() {
        if (measured && readings > FEW) {
            return "measured";
        }
        if (histories > 0) {
            return "fleet";
        }
        return designed && !measured ? "design-prior" : "few-readings";
    }

    String sentence() {
        String own = count(readings, "reading");
        String fleet = count(histories, "like part");
        String source = switch (basis()) {
            case "measured" ->
                (growing ? "The rate is measured from " : "No growth shows beyond the scatter of ")
                        + own
                        + (histories > 0 ? ", compared with " + fleet : "");
            case "fleet" -> "The forecast leans on " + fleet + ", with " + own + " of this one";
            case "design-prior" ->
                "The forecast rests on the design rate, as "
                        + (readings == 0 ? "there is no reading yet" : own + " cannot fix the rate yet");
            default -> "As few as " + own + " cannot tell the trend from scatter or a bend";
        };
        String ahead = finished > 0
                ? "; " + count(finished, "like part") + " came to the limit."
                : "; the interval is widened because no history shows how this wear goes on to the limit.";
        return source + ahead + notes.stream().map(note -> " " + note.sentence).collect(Collectors.joining());
    }

    private static String count(int number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
