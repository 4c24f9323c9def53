package shovelwatch.app.calc;

import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import shovelwatch.app.console.TableInput;
import shovelwatch.fatigue.CrackGrowth;
import shovelwatch.input.Require;
import shovelwatch.reliability.Quantiles;

@Command(
        name = "crack",
        description = "Growth of an inspected crack by Paris's law. The defaults are assumed: a steel weld.")
final class CrackCalculator extends Calculator {
    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description = "A spectrum, amplitude_mpa and count, in place of one range.")
    private @Nullable String file;

    @Option(names = "--size-mm", description = "Depth of an edge crack, or half the length of an inner one.")
    private double size = 3;

    @Option(names = "--stress-range-mpa", description = "Range of every cycle.")
    private double range = 60;

    @Option(names = "--cycles-per-hour", description = "Cycles in an operating hour.")
    private double rate = 109;

    @Option(names = "--paris-coefficient", description = "Median C, in m a cycle with ΔK in MPa·√m.")
    private double coefficient = 1.65e-11;

    @Option(names = "--paris-exponent", description = "The exponent m.")
    private double exponent = 3;

    @Option(names = "--log-sd", description = "Standard deviation of ln C.")
    private double logSd = 0.5;

    @Option(names = "--geometry-factor", description = "Y; 1.12 for an edge crack.")
    private double geometry = 1.12;

    @Option(names = "--section-mm", description = "Size at which the crack severs the section. Left out: wide.")
    private @Nullable Double section;

    @Option(names = "--critical-mm", description = "Size at which the part is lost. Left out: from the toughness.")
    private @Nullable Double critical;

    @Option(names = "--toughness-mpa-sqrt-m", description = "Fracture toughness, at the coldest the part works.")
    private double toughness = 80;

    @Option(names = "--peak-stress-mpa", description = "Largest tensile stress expected.")
    private double peak = 250;

    @Option(names = "--hours-per-year", description = "Operating hours in a year.")
    private double hoursPerYear = 6200;

    @Option(
            names = "--inspected",
            paramLabel = "DATE",
            description = "Day of the inspection, for the date of the next.")
    private @Nullable LocalDate inspected;

    @Mixin
    private TableInput input;

    @Override
    void calculate(Sheet sheet) throws IOException {
        CrackGrowth growth = new CrackGrowth(coefficient, exponent, geometry, section);
        double criticalMm = critical == null ? growth.criticalSizeMm(toughness, peak) : critical;
        double equivalent = Require.positive("stress range (MPa)", file == null ? range : equivalentRange(sheet, file));
        double perHour = Math.pow(equivalent, exponent) * Require.positive("cycles per hour", rate);
        double hours = growth.loadingToGrow(size, criticalMm) / perHour;
        Quantiles life = Quantiles.lognormal(hours, Require.inRange("standard deviation of ln C", logSd, 0, 3));
        double interval = CrackGrowth.INSPECTION_SHARE * life.p10();
        double days = interval / Require.inRange("operating hours a year", hoursPerYear, 1, 8760) * 365;
        sheet.input("critical_mm", criticalMm)
                .input("stress_range_mpa", equivalent)
                .put("cycles", hours * rate)
                .put("life_hours", life)
                .put("inspect_within_hours", interval)
                .put("inspect_within_days", days)
                .put("next_inspection", inspected == null || !(days < 36_500) ? null : inspected.plusDays((long) days))
                .put("size_at_inspection_mm", growth.sizeAfterMm(size, interval * perHour, criticalMm))
                .put("stress_intensity_range_mpa_sqrt_m", growth.stressIntensity(equivalent, size))
                .note("The next inspection is due at half the P10 life. Whole ranges count, with no threshold.");
    }

    private double equivalentRange(Sheet sheet, String name) throws IOException {
        List<SpectrumClass> spectrum = input.read(name, SpectrumClass::read);
        sheet.input("spectrum", spectrum);
        double cycles = 0;
        double loading = 0;
        for (SpectrumClass each : spectrum) {
            cycles += each.count();
            loading += each.count() * Math.pow(2 * each.amplitudeMpa(), exponent);
        }
        return Math.pow(loading / Require.positive("the spectrum's number of cycles", cycles), 1 / exponent);
    }
}
