package shovelwatch.processing.internal.raw;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import shovelwatch.signal.SampleBlock;

/** The time from {@code from} up to {@code to}, in microseconds since 1970. */
public record Span(long from, long to) {
    public static final Span ALWAYS = new Span(0, Long.MAX_VALUE);

    boolean isEmpty() {
        return from >= to;
    }

    Span within(Span other) {
        return new Span(Math.max(from, other.from), Math.min(to, other.to));
    }

    /** The shortest span that holds both. */
    Span and(Span other) {
        return new Span(Math.min(from, other.from), Math.max(to, other.to));
    }

    public long length() {
        return to - from;
    }

    /** The samples of a block that lie in this span; null if none does. */
    @Nullable
    SampleBlock cut(SampleBlock block) {
        int first = block.indexAt(from);
        int last = block.indexAt(to);
        return first < last ? block.slice(first, last) : null;
    }

    /** The same time as spans that are in order and do not touch. */
    static List<Span> union(Collection<Span> spans) {
        List<Span> union = new ArrayList<>();
        spans.stream()
                .filter(span -> !span.isEmpty())
                .sorted(Comparator.comparingLong(Span::from))
                .forEach(span -> {
                    int last = union.size() - 1;
                    if (last >= 0 && span.from <= union.get(last).to) {
                        union.set(last, span.and(union.get(last)));
                    } else {
                        union.add(span);
                    }
                });
        return union;
    }
}
