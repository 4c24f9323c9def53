package shovelwatch.app.calc;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import shovelwatch.app.console.TableInput;
import shovelwatch.economics.Alternative;
import shovelwatch.economics.Downtime;
import shovelwatch.ingest.file.Column;
import shovelwatch.ingest.file.Table;
import shovelwatch.input.BadInputException;

@Command(name = "economics", description = "What an upgrade is worth. Example: an EKG-10's trunnion, in UAH.")
final class EconomicsCalculator extends Calculator {
    private static final List<Alternative> PUBLISHED =
            List.of(new Alternative("as it is", 289_000, 96, 0), new Alternative("upgraded", 62_500, 0, 185_000));

    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description = "Columns name, direct_cost_per_year, downtime_hours_per_year, investment."
                    + " The first row is the present practice.")
    private @Nullable String file;

    @Option(names = "--downtime-cost-per-hour", description = "Left out: from the next five.")
    private @Nullable Double hourCost;

    @Option(names = "--output-t-per-hour", description = "Product lost in an hour down.")
    private double tonnes = 280;

    @Option(names = "--price-per-t", description = "Its price.")
    private double price = 4884;

    @Option(names = "--variable-cost-per-t", description = "The cost saved by not making it.")
    private double variableCost = 1554;

    @Option(names = "--idle-cost-per-hour", description = "Wages and the like that run on.")
    private double idleCost = 6000;

    @Option(names = "--round-to-digits", description = "Digits kept of the hour's cost, as published; 0 for all.")
    private int digits = 2;

    @Option(names = "--capital-charge", description = "Yearly return asked of an investment.")
    private double capitalCharge = 0.15;

    @Option(names = "--hours-per-year", description = "Operating hours in a year.")
    private double hoursPerYear = 5000;

    @Mixin
    private TableInput input;

    @Override
    void calculate(Sheet sheet) throws IOException {
        List<Alternative> alternatives = file == null ? PUBLISHED : input.read(file, EconomicsCalculator::read);
        if (alternatives.size() < 2) {
            throw new BadInputException("the table needs a row for the present practice, and one or more after it.");
        }
        double unrounded =
                hourCost == null ? new Downtime(tonnes, price, variableCost, idleCost).costPerHour() : hourCost;
        double perHour = hourCost == null ? rounded(unrounded, digits) : hourCost;
        Alternative present = alternatives.get(0);
        sheet.input("downtime_cost_per_hour", perHour)
                .input("alternatives", alternatives)
                .put("unrounded_cost_per_hour", unrounded)
                .put("present_yearly_cost", present.yearlyCost(perHour))
                .put(
                        "alternatives",
                        alternatives.stream()
                                .skip(1)
                                .map(each -> each.against(present, perHour, capitalCharge, hoursPerYear))
                                .toList());
    }

    private static List<Alternative> read(Table table) throws IOException {
        Column name = table.column("name", 1);
        Column direct = table.column("direct_cost_per_year", 2);
        Column downtime = table.column("downtime_hours_per_year", 3);
        Column investment = table.column("investment", 4);
        List<Alternative> alternatives = new ArrayList<>();
        while (table.next()) {
            alternatives.add(new Alternative(
                    table.text(name), table.number(direct), table.number(downtime), table.number(investment)));
        }
        return alternatives;
    }
}
