package shovelwatch.wear;

/**
 * Puts into words what a forecast rests on.
 *
 * @param finished how many of the histories came to the limit
 * @param measured whether the part's own readings say more about its rate than the fleet and the design do
 */
record Reasons(
        int readings,
        int histories,
        int finished,
        boolean designed,
        boolean measured,
        boolean growing,
        boolean kinked,
        boolean doubted) {
    private static final int FEW = 3;

    static String noForecast(int readings) {
        return (readings < 2
                        ? "Fewer than two readings show no rate"
                        : "The readings show no growth beyond their scatter")
                + ", and there is neither a design rate nor a like part that has worn.";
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
        return source
                + ahead
                + (kinked ? " The rate has changed, and the forecast follows the new one." : "")
                + (doubted ? " The last reading is far off the trend and is only partly believed: measure again." : "");
    }

    private static String count(int number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
