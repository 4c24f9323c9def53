package shovelwatch.economics;

import org.jspecify.annotations.Nullable;
import shovelwatch.input.Require;
import shovelwatch.input.Text;

/** One way of running a part: what it costs each year, and what it costs once. All money is in one currency. */
public record Alternative(String name, double directCostPerYear, double downtimeHoursPerYear, double investment) {
    public Alternative {
        Require.notNegative("the yearly direct cost of " + Text.quoted(name), directCostPerYear);
        Require.inRange("the yearly hours down of " + Text.quoted(name), downtimeHoursPerYear, 0, 8760);
        Require.notNegative("the investment of " + Text.quoted(name), investment);
    }

    /**
     * An alternative against the present practice. A payback is null where nothing is saved.
     *
     * @param yearlyEffect the saving, less the capital charge on the added investment
     * @param directPaybackMonths the payback if lost production is left out
     */
    public record Appraisal(
            String name,
            double yearlyCost,
            double yearlySaving,
            double directSaving,
            double yearlyEffect,
            @Nullable Double paybackOperatingHours,
            @Nullable Double directPaybackMonths) {}

    public double yearlyCost(double downtimeCostPerHour) {
        return directCostPerYear
                + downtimeHoursPerYear * Require.notNegative("cost of an hour down", downtimeCostPerHour);
    }

    /** Appraises this one; {@code capitalCharge} is the yearly return asked of an investment, such as 0.15. */
    public Appraisal against(
            Alternative present, double downtimeCostPerHour, double capitalCharge, double hoursPerYear) {
        Require.inRange("capital charge", capitalCharge, 0, 1);
        Require.inRange("operating hours a year", hoursPerYear, 1, 8760);
        double saving = present.yearlyCost(downtimeCostPerHour) - yearlyCost(downtimeCostPerHour);
        double directSaving = present.directCostPerYear - directCostPerYear;
        double added = investment - present.investment;
        return new Appraisal(
                name,
                yearlyCost(downtimeCostPerHour),
                saving,
                directSaving,
                saving - capitalCharge * added,
                saving > 0 ? Math.max(0, added) / saving * hoursPerYear : null,
                directSaving > 0 ? Math.max(0, added) / directSaving * 12 : null);
    }
}
