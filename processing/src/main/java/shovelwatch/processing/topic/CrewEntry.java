package shovelwatch.processing.topic;

import java.time.Instant;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Text;

/**
 * Who took over a shovel at a time: a record of the crews topic. It is personal data, so it is kept apart from the
 * maintenance record, and expires. A later entry for the same time takes its place.
 *
 * @param crew a crew's or an operator's id; empty takes an entry back
 */
public record CrewEntry(Instant ts, String crew) {
    private static final int LONGEST = 64;

    public CrewEntry {
        if (crew.length() > LONGEST || !crew.equals(Text.oneLine(crew))) {
            throw new BadInputException("A crew's id must be one line of up to " + LONGEST + " characters.");
        }
    }
}
