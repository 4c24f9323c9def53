package shovelwatch.monitor;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import shovelwatch.monitor.Trust.Period;
import shovelwatch.signal.Micros;

/** When a shovel was heard from, by any of its sensors. A value that is sent on change holds for that long. */
final class Hearing {
    private static final int REMEMBERED = 4096;

    private final Collection<Channel> channels;

    /** Late readings only add to what was heard, so a span without a silence stays so. */
    private final Set<List<Long>> unbroken = new HashSet<>();

    Hearing(Collection<Channel> channels) {
        this.channels = channels;
    }

    /** The time of the shovel's newest reading. */
    long newest() {
        return channels.stream().mapToLong(Channel::newest).max().orElse(Long.MIN_VALUE);
    }

    long revision() {
        return channels.stream()
                .mapToLong(channel -> channel.track().revision())
                .sum();
    }

    /** The silences between two readings that are longer than a sensor's {@code silent_after_s}, oldest first. */
    List<Period> silences(Channel held, long from, long to) {
        long patience = Instruments.patience(held);
        if (to - from <= patience || unbroken.contains(List.of(from, to, patience))) {
            return List.of();
        }
        List<long[]> heard = new ArrayList<>();
        channels.forEach(channel -> heard.addAll(channel.track().stretches(from, to)));
        heard.sort(Comparator.comparingLong(stretch -> stretch[0]));
        heard.add(new long[] {to, to});
        List<Period> silences = new ArrayList<>();
        long until = from;
        for (long[] stretch : heard) {
            if (stretch[0] - until > patience) {
                silences.add(new Period(until, stretch[0]));
            }
            until = Math.max(until, stretch[1]);
        }
        if (silences.isEmpty() && to < newest() - Micros.HOUR) {
            if (unbroken.size() >= REMEMBERED) {
                unbroken.clear();
            }
            unbroken.add(List.of(from, to, patience));
        }
        return silences;
    }

    /** Whether a sensor's last usable value is still that of now. */
    boolean isCurrent(Channel channel) {
        Readings all = channel.track().total();
        if (all.count() == 0 || !channel.trust().believes(all.lastTime())) {
            return false;
        }
        if (channel.sendsOnChange()) {
            return all.holdEnd() == Readings.HOLDS;
        }
        return newest() - all.lastTime() <= Instruments.patience(channel)
                && (all.holdEnd() == Readings.HOLDS || newest() - all.lastTime() < Micros.MINUTE);
    }
}
