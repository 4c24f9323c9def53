package shovelwatch.monitor;

import java.util.ArrayList;
import java.util.List;
import shovelwatch.signal.Micros;
import shovelwatch.state.Track;

/**
 * The part of a sensor's record in which gaps are news: its last hour, and all that was added in the last hour by the
 * wall clock. So a long backlog cannot carry a gap out of sight. The history that comes before a sensor is first heard
 * live is left out, since it may well be in pieces.
 */
final class GapWindow {
    private static final long UNDATED = Long.MIN_VALUE;

    private final Track<?> track;

    /** Where the record ended, about once a minute, oldest first. */
    private final List<Mark> marks = new ArrayList<>();

    private record Mark(long wall, long end) {}

    /** Make it before the track takes any reading, so that it covers what comes after a stop. */
    GapWindow(Track<?> track) {
        this.track = track;
        if (!track.isEmpty()) {
            marks.add(new Mark(UNDATED, track.end()));
        }
    }

    /** The length of the open gaps in the window. */
    long gapMicros(long wallNow) {
        if (track.isEmpty()) {
            return 0;
        }
        long end = track.end();
        if (marks.isEmpty()
                ? Math.abs(end - wallNow) < Micros.HOUR
                : marks.get(marks.size() - 1).wall < wallNow - Micros.MINUTE) {
            marks.add(new Mark(wallNow, end));
        }
        while (marks.size() > 1 && marks.get(1).wall <= wallNow - Micros.HOUR) {
            marks.remove(0);
        }
        return track.openGapMicros(Math.min(end - Micros.HOUR, marks.isEmpty() ? end : marks.get(0).end));
    }
}
