package shovelwatch.fatigue;

import shovelwatch.input.Require;

/** Stress from a signal: σ = value × {@code mpaPerUnit} + {@code offsetMpa}. */
public record StressScale(double mpaPerUnit, double offsetMpa) {
    /** For a signal that is stress in MPa already. */
    public static final StressScale NONE = new StressScale(1, 0);

    public StressScale {
        Require.positive("stress per unit of the signal (MPa)", mpaPerUnit);
        Require.finite("stress at zero signal (MPa)", offsetMpa);
    }

    /** Hooke's law for strain in µε: σ = E·ε, times a concentration factor. */
    public static StressScale ofStrain(double youngsModulusGpa, double concentration, double offsetMpa) {
        return new StressScale(youngsModulusGpa * concentration / 1000, offsetMpa);
    }

    public double mpa(double value) {
        return value * mpaPerUnit + offsetMpa;
    }

    double valueAt(double mpa) {
        return (mpa - offsetMpa) / mpaPerUnit;
    }

    /** Takes cycles of stress and passes them on as cycles of the signal. */
    CycleSink from(CycleSink signal) {
        return (range, mean, count) -> signal.cycle(range / mpaPerUnit, valueAt(mean), count);
    }

    /** Takes cycles of the signal and passes them on as cycles of stress. */
    public CycleSink into(CycleSink stress) {
        return (range, mean, count) -> stress.cycle(range * mpaPerUnit, mpa(mean), count);
    }
}
