package shovelwatch.app.analyze;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import shovelwatch.app.config.FleetFile;
import shovelwatch.app.console.Output;
import shovelwatch.app.console.TableInput;
import shovelwatch.fleet.SensorKind;
import shovelwatch.ingest.file.Column;
import shovelwatch.ingest.file.Recording;
import shovelwatch.ingest.file.Table;
import shovelwatch.input.BadInputException;

/** {@code analyze}: one column of a file, counted in a single pass. */
@Command(
        name = "analyze",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Count a recorded file: cycles and damage, or vibration indicators.")
public final class AnalyzeCommand implements Callable<Integer> {
    private static final double USUAL_SLOPE = 3;
    private static final int BATCH = 4096;

    enum Kind {
        STRAIN,
        VIBRATION
    }

    @Spec
    private CommandSpec command;

    @Parameters(
            paramLabel = "FILE",
            description = "A table or a logger's own file, also in zip or gzip; - for standard input.")
    private String file;

    @Mixin
    private SignalOptions signal;

    @Option(
            names = "--slope",
            paramLabel = "M",
            order = 2,
            description = "The S-N slope of the pseudo-damage. Default: the component's, or 3.")
    private @Nullable Double slope;

    @Option(
            names = "--kind",
            paramLabel = "KIND",
            order = 3,
            description = "strain (the default; any load) or vibration.")
    private @Nullable Kind kind;

    @Option(names = "--passes", order = 4, description = "List the dig passes, each with its peak and damage.")
    private boolean listPasses;

    @Option(
            names = "--report",
            paramLabel = "HTML",
            order = 4,
            description = "Write a self-contained page with charts.")
    private @Nullable Path reportFile;

    @Option(
            names = "--component",
            paramLabel = "ID",
            order = 10,
            description = "Give this component's damage and life, as the service would.")
    private @Nullable String component;

    @Option(names = "--fleet", paramLabel = "FILE", order = 11, description = "The fleet file that describes it.")
    private @Nullable Path fleetFile;

    @Option(names = "--shovel", paramLabel = "ID", order = 12, description = "Its shovel. Default: the only one.")
    private @Nullable String shovel;

    @Option(
            names = "--sensor",
            paramLabel = "ID",
            order = 13,
            description = "The sensor that the column holds. Default: the component's.")
    private @Nullable String sensor;

    @Mixin
    private BearingOptions bearing;

    @Mixin
    private TableInput input;

    @Mixin
    private Output output;

    private final Tally tally = new Tally();

    @Override
    public Integer call() throws IOException {
        PartMonitor part = part();
        if (reportFile != null) {
            Report.checkTarget(reportFile, file);
        }
        Findings findings = signal.read(input, file, table -> analyze(table, part));
        output.print(findings, findings::print);
        return 0;
    }

    private @Nullable PartMonitor part() throws IOException {
        if (component == null) {
            // SHOVELWATCH_FLEET may be set for the service, and then asks for nothing here.
            if (Stream.of("--fleet", "--shovel", "--sensor", "--also")
                    .anyMatch(command.commandLine().getParseResult()::hasMatchedOption)) {
                throw new BadInputException("--fleet, --shovel, --sensor and --also need --component.");
            }
            return null;
        } else if (fleetFile == null) {
            throw new BadInputException("--component needs --fleet.");
        }
        return new PartMonitor(FleetMatch.shovel(FleetFile.load(fleetFile), shovel), component, sensor, listPasses);
    }

    private Findings analyze(Table table, @Nullable PartMonitor part) throws IOException {
        Column column = signal.column(table);
        Recording recording = part == null
                ? null
                : signal.recording(
                        table, input.zone(), part.shovel(), part.sensor().id());
        Double rateHz = recording == null ? signal.rateHz(table, output::note) : recording.rateHz();
        String unit = bearing.unit(
                column.unit().isEmpty() && part != null ? part.sensor().unit() : column.unit());
        Vibration vibration = vibration(table, unit, rateHz, part);
        Double curveSlope = part == null ? null : part.slope();
        double usedSlope = slope != null ? slope : Objects.requireNonNullElse(curveSlope, USUAL_SLOPE);
        Report report = reportFile == null ? null : new Report(usedSlope, vibration);
        boolean counted =
                vibration == null && (part == null || !part.sensor().kind().isSlow());
        CycleCount count = counted ? new CycleCount(usedSlope, report) : null;
        List<Analysis> analyses = Stream.<Analysis>of(tally, count, vibration, report)
                .filter(Objects::nonNull)
                .toList();
        Analysis all = (values, size) -> analyses.forEach(analysis -> analysis.add(values, size));

        List<String> howRead = new ArrayList<>(List.of(table.found()));
        List<String> notes = new ArrayList<>();
        Passes passes = null;
        if (listPasses && count == null) {
            throw new BadInputException("--passes needs a strain or a load.");
        } else if (listPasses && part == null) {
            Recording timed = signal.recording(table, input.zone(), null);
            Passes.check(timed);
            passes = Passes.read(timed, column, usedSlope, all, notes);
        } else if (part != null && recording != null) {
            recording.requireTimed();
            howRead.add(recording.found());
            output.note(recording.found());
            notes.addAll(
                    part.read(recording, signal.sensors(table, part.sensor().id()), all));
        } else {
            notes.addAll(read(table, column, all, vibration));
        }
        if (tally.good() == 0) {
            throw SignalOptions.holdsNoNumbers(table, column);
        }
        notes.addAll(tally.warnings());
        if (vibration != null && vibration.isOverall()) {
            notes.add("At this rate the velocities are taken as overall RMS levels, not as a waveform.");
        } else if (counted && kind == null && (SensorKind.VELOCITY.knows(unit) || SensorKind.VIBRATION.knows(unit))) {
            notes.add("Counted as a load. For its vibration levels, add --kind vibration.");
        }
        notes.forEach(output::note);

        Findings findings = new Findings(
                table.name(),
                column.number(),
                column.name().isEmpty() ? null : column.name(),
                unit.isEmpty() ? null : unit,
                tally.good(),
                tally.bad(),
                rateHz,
                count == null ? null : count.finish(),
                vibration == null ? null : vibration.finish(),
                part == null ? null : part.finish(),
                part == null ? passes : part.passes());
        if (report != null && reportFile != null) {
            report.write(
                    reportFile,
                    findings,
                    howRead,
                    Stream.concat(notes.stream(), table.notes().stream()).toList());
            output.note("Wrote " + reportFile + ".");
        }
        return findings;
    }

    private @Nullable Vibration vibration(
            Table table, String unit, @Nullable Double rateHz, @Nullable PartMonitor part) {
        BearingOptions.Turning turning = bearing.turning(table, part != null);
        boolean implied =
                bearing.isGiven() || (part != null && part.sensor().kind().isVibration());
        if (kind == null ? !implied : kind != Kind.VIBRATION) {
            return null;
        } else if (rateHz == null) {
            throw new BadInputException(table.name() + ": the file does not tell its sampling rate. Give --rate.");
        }
        return new Vibration(rateHz, bearing.scale(unit, part == null ? null : part.sensor()), turning);
    }

    /** Returns a note on the bad samples, if there were any. */
    private List<String> read(Table table, Column column, Analysis analysis, @Nullable Vibration vibration)
            throws IOException {
        double[] batch = new double[BATCH];
        long firstBadLine = 0;
        int size = 0;
        while (table.next()) {
            double value = table.sample(column);
            if (Double.isNaN(value) && firstBadLine == 0) {
                firstBadLine = table.line();
            }
            if (vibration != null) {
                vibration.addSpeed(table);
            }
            batch[size++] = value;
            if (size == BATCH) {
                analysis.add(batch, size);
                size = 0;
            }
        }
        analysis.add(batch, size);
        return firstBadLine == 0
                ? List.of()
                : List.of(table.place(firstBadLine) + ": left out "
                        + (tally.bad() == 1 ? "a bad sample" : "this bad sample and " + (tally.bad() - 1) + " more")
                        + ".");
    }
}
