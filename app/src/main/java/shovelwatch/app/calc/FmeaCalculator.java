package shovelwatch.app.calc;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import shovelwatch.app.console.TableInput;
import shovelwatch.ingest.file.Column;
import shovelwatch.ingest.file.Table;
import shovelwatch.reliability.Fmea;

@Command(name = "fmea", description = "Rank failure modes by risk. Example: the centre trunnion of an EKG-10.")
final class FmeaCalculator extends Calculator {
    private static final List<Fmea.Mode> PUBLISHED = List.of(
            Fmea.Mode.rated("Shaft fatigue fracture", 4, 10, 6),
            Fmea.Mode.rated("Blocked grease channels", 8, 6, 5),
            Fmea.Mode.rated("Thread damage, nut backing off", 5, 9, 5),
            Fmea.Mode.rated("Lock plate failure", 6, 9, 4),
            Fmea.Mode.rated("Bushing wear", 9, 7, 3),
            Fmea.Mode.unrated("Other", 50));

    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description = "Columns mode, occurrence, severity, detection; and rpn for a row with no ratings.")
    private @Nullable String file;

    @Mixin
    private TableInput input;

    @Override
    void calculate(Sheet sheet) throws IOException {
        List<Fmea.Ranked> ranking =
                Fmea.rank(file == null ? PUBLISHED : input.readUnder("occurrence", file, FmeaCalculator::read));
        sheet.put(
                "total_rpn",
                ranking.stream().mapToLong(each -> each.mode().rpn()).sum());
        for (Fmea.Ranked each : ranking) {
            Fmea.Mode mode = each.mode();
            sheet.row(
                    "modes",
                    "mode",
                    mode.name(),
                    "occurrence",
                    mode.occurrence(),
                    "severity",
                    mode.severity(),
                    "detection",
                    mode.detection(),
                    "rpn",
                    mode.rpn(),
                    "share",
                    each.share(),
                    "cumulative_share",
                    each.cumulativeShare());
        }
    }

    private static List<Fmea.Mode> read(Table table) throws IOException {
        Column name = table.find("failure mode", "name").orElseGet(() -> table.column("mode", 1));
        Column occurrence = table.column("occurrence", 2);
        Column severity = table.column("severity", 3);
        Column detection = table.column("detection", 4);
        Optional<Column> rpn = table.find("rpn");
        List<Fmea.Mode> modes = new ArrayList<>();
        while (table.next()) {
            if (rpn.isPresent() && Stream.of(occurrence, severity, detection).allMatch(table::isMissing)) {
                modes.add(Fmea.Mode.unrated(table.text(name), table.number(rpn.get())));
            } else {
                modes.add(Fmea.Mode.rated(
                        table.text(name), table.number(occurrence), table.number(severity), table.number(detection)));
            }
        }
        return modes;
    }
}
