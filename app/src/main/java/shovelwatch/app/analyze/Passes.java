package shovelwatch.app.analyze;

import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import shovelwatch.app.console.TextTable;
import shovelwatch.fatigue.RainflowCounter;
import shovelwatch.ingest.file.Column;
import shovelwatch.ingest.file.Recording;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Text;
import shovelwatch.operations.Pass;
import shovelwatch.operations.internal.PassFinder;
import shovelwatch.operations.internal.PassList;
import shovelwatch.state.MemoryStore;

/** The dig passes of a record. With a component, peaks are in MPa and damage is its own; otherwise both are in the file's unit. */
record Passes(int passCount, List<Row> passes) {
    private static final double BLOCK_SECONDS = 60;

    /** {@code start} is null where the file has no dates. */
    record Row(
            @Nullable Instant start,
            double startS,
            double seconds,
            @Nullable Double peak,
            @Nullable Double damage) {}

    static void check(Recording recording) {
        recording.requireTimed();
        Double rateHz = recording.rateHz();
        if (rateHz != null && rateHz < PassFinder.LEAST_RATE_HZ) {
            throw new BadInputException("The record has " + Text.number(rateHz, 3)
                    + " samples a second, but passes show only from " + PassFinder.LEAST_RATE_HZ + " on.");
        }
    }

    /** Reads the rest of the table, shows it to {@code others} as well, and adds notes on its times to {@code notes}. */
    static Passes read(Recording recording, Column column, double slope, Analysis others, List<String> notes)
            throws IOException {
        PassList list = new PassList();
        PassFinder finder = new PassFinder(
                new MemoryStore(),
                new PassFinder.Load(DoubleUnaryOperator.identity(), 0, signal -> pseudoDamage(signal, slope)),
                false,
                list::add);
        Instant dated = recording.start();
        Instant start = dated == null ? Instant.EPOCH : dated;
        notes.addAll(recording.read(List.of(column), start, BLOCK_SECONDS, (index, block) -> {
            others.add(block.values(), block.size());
            finder.addLoad(block);
            finder.flush();
        }));
        return of(list.passes(finder.openPages()), start, dated != null);
    }

    private static double pseudoDamage(double[] signal, double slope) {
        double[] sum = {0};
        RainflowCounter.count(signal, (range, mean, count) -> sum[0] += count * Math.pow(range, slope));
        return sum[0];
    }

    static Passes of(List<Pass> found, Instant start, boolean dated) {
        return new Passes(
                found.size(),
                found.stream()
                        .map(pass -> new Row(
                                dated ? pass.start() : null,
                                Math.max(
                                        0, Duration.between(start, pass.start()).toMillis() / 1000.0),
                                pass.seconds(),
                                pass.peakMpa(),
                                pass.damage()))
                        .toList());
    }

    void print(PrintWriter out, boolean ofComponent) {
        TextTable table = new TextTable()
                .row()
                .row(
                        "Pass",
                        "Start",
                        "Seconds",
                        ofComponent ? "Peak, MPa" : "Peak",
                        ofComponent ? "Damage" : "Pseudo-damage");
        int number = 0;
        for (Row pass : passes) {
            table.row(
                    ++number,
                    pass.start == null ? Text.number(pass.startS, 9) + " s" : pass.start,
                    pass.seconds,
                    pass.peak,
                    pass.damage);
        }
        if (number > 0) {
            table.print(out);
        }
    }
}
