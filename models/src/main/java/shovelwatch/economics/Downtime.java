package shovelwatch.economics;

import shovelwatch.input.Require;

/** The cost of an hour's standstill: the margin on the lost output, plus what is paid meanwhile (Stetsenko, 2026). */
public record Downtime(double outputTPerHour, double pricePerT, double variableCostPerT, double idleCostPerHour) {
    public Downtime {
        Require.notNegative("output (t/h)", outputTPerHour);
        Require.notNegative("price per tonne", pricePerT);
        Require.inRange("variable cost per tonne", variableCostPerT, 0, pricePerT);
        Require.notNegative("idle cost per hour", idleCostPerHour);
    }

    public double costPerHour() {
        return outputTPerHour * (pricePerT - variableCostPerT) + idleCostPerHour;
    }
}
