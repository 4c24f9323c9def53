package shovelwatch.benchmarks;

import shovelwatch.fatigue.SnCurve;

/** The baseline: the four-point rule on a stack, sample by sample, with {@link Math#pow} for each cycle. */
final class TextbookCounter {
    private TextbookCounter() {}

    record Count(double cycles, double damage) {}

    static Count count(double[] signal, SnCurve curve) {
        double perRange = 0.5 / curve.enduranceLimitMpa();
        double slope = curve.slope();
        double[] stack = new double[4096];
        int size = 0;
        double cycles = 0;
        double sum = 0;
        double previous = signal[0];
        int direction = 0;
        for (int i = 1; i <= signal.length; i++) {
            boolean ended = i == signal.length;
            if (!ended && signal[i] == previous) {
                continue;
            }
            int next = ended ? 0 : signal[i] > previous ? 1 : -1;
            if (next != direction) {
                while (size >= 3) {
                    double range = Math.abs(stack[size - 1] - stack[size - 2]);
                    if (range > Math.abs(stack[size - 2] - stack[size - 3])
                            || range > Math.abs(previous - stack[size - 1])) {
                        break;
                    }
                    cycles++;
                    sum += Math.pow(range * perRange, slope);
                    size -= 2;
                }
                stack[size++] = previous;
                direction = next;
            }
            previous = ended ? previous : signal[i];
        }
        for (int i = 1; i < size; i++) {
            cycles += 0.5;
            sum += 0.5 * Math.pow(Math.abs(stack[i] - stack[i - 1]) * perRange, slope);
        }
        return new Count(cycles, sum / curve.kneeCycles());
    }
}
