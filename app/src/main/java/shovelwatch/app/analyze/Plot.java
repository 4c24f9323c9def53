package shovelwatch.app.analyze;

import java.util.Locale;
import java.util.stream.IntStream;
import shovelwatch.input.Text;

/** One SVG chart with two axes. Marks are given in the axes' units. */
final class Plot {
    private static final int LEFT = 72;
    private static final int TOP = 16;
    private static final int RIGHT = 20;
    private static final int BOTTOM = 46;

    private final StringBuilder marks = new StringBuilder();
    private final int width;
    private final int height;
    private final Axis x;
    private final Axis y;

    /** A scale from {@code from} to {@code to}, which is widened if they are the same. */
    record Axis(String label, double from, double to, boolean logarithmic) {
        Axis {
            if (!(to > from)) {
                to = logarithmic ? 10 * from : from + Math.max(1, Math.abs(from));
            }
        }

        static Axis linear(String label, double from, double to) {
            return new Axis(label, from, to, false);
        }

        double share(double value) {
            double share = logarithmic ? Math.log(value / from) / Math.log(to / from) : (value - from) / (to - from);
            return share > 0 ? Math.min(1, share) : 0;
        }

        /** Powers of ten, or multiples of 1, 2 or 5 times one. */
        double[] ticks(int most) {
            if (logarithmic) {
                double first = Math.ceil(Math.log10(from));
                return IntStream.range(0, 20)
                        .mapToDouble(i -> Math.pow(10, first + i))
                        .filter(tick -> tick <= to)
                        .toArray();
            }
            double least = (to - from) / most;
            double decade = Math.pow(10, Math.floor(Math.log10(least)));
            double step = decade * (least <= decade ? 1 : least <= 2 * decade ? 2 : least <= 5 * decade ? 5 : 10);
            double first = Math.ceil(from / step);
            return IntStream.rangeClosed(0, most)
                    .mapToDouble(i -> (first + i) * step)
                    .filter(tick -> tick <= to)
                    .toArray();
        }
    }

    Plot(int width, int height, Axis x, Axis y) {
        this.width = width;
        this.height = height;
        this.x = x;
        this.y = y;
    }

    /** Joins the points, with a break at each that is not finite. */
    Plot line(double[] xs, double[] ys) {
        marks.append("<path class='line' d='");
        boolean drawing = false;
        for (int i = 0; i < xs.length; i++) {
            if (Double.isFinite(ys[i])) {
                marks.append(format(drawing ? "L%.1f %.1f" : "M%.1f %.1fh0", left(xs[i]), top(ys[i])));
            }
            drawing = Double.isFinite(ys[i]);
        }
        marks.append("'/>\n");
        return this;
    }

    /** A rectangle, from faint at {@code weight} 0 to solid at 1, that tells {@code tip} when pointed at. */
    void box(double fromX, double toX, double fromY, double toY, double weight, String tip) {
        marks.append(format(
                "<rect class='box' x='%.1f' y='%.1f' width='%.1f' height='%.1f' fill-opacity='%.2f'><title>%s</title></rect>\n",
                left(fromX),
                top(toY),
                left(toX) - left(fromX),
                top(fromY) - top(toY),
                opacity(weight),
                Html.text(tip)));
    }

    /** The key to {@link #box} weights, in the margin above the plot: faint for {@code least}, solid for {@code most}. */
    void legend(String least, String most) {
        int steps = 8;
        int from = width - RIGHT - 90 - 14 * steps;
        for (int i = 0; i < steps; i++) {
            marks.append(format(
                    "<rect class='key' x='%d' y='0' width='14' height='9' fill-opacity='%.2f'/>",
                    from + 14 * i, opacity(i / (steps - 1.0))));
        }
        marks.append(format(
                "<text class='y' x='%d' y='9'>%s</text><text class='start' x='%d' y='9'>%s</text>\n",
                from - 5, Html.text(least), from + 14 * steps + 5, Html.text(most)));
    }

    private static double opacity(double weight) {
        return 0.25 + 0.75 * weight;
    }

    /** A labelled upright line; {@code row} keeps neighbouring labels apart. */
    void marker(double at, String label, int row) {
        if (at <= x.to()) {
            marks.append(format(
                    "<path class='marker' d='M%.1f %dV%d'/><text class='note' x='%.1f' y='%d'>%s</text>\n",
                    left(at),
                    TOP + 4 + 16 * row,
                    height - BOTTOM,
                    left(at) + 5,
                    TOP + 14 + 16 * row,
                    Html.text(label)));
        }
    }

    String svg(String description) {
        StringBuilder svg = new StringBuilder(format(
                "<svg viewBox='0 0 %d %d' role='img' aria-label='%s'>\n", width, height, Html.text(description)));
        for (double tick : x.ticks(width / 65)) {
            svg.append(format(
                    "<path class='grid' d='M%.1f %dV%d'/><text x='%.1f' y='%d'>%s</text>\n",
                    left(tick), TOP, height - BOTTOM, left(tick), height - BOTTOM + 17, Text.number(tick, 7)));
        }
        for (double tick : y.ticks(height / 34)) {
            svg.append(format(
                    "<path class='grid' d='M%d %.1fH%d'/><text class='y' x='%d' y='%.1f'>%s</text>\n",
                    LEFT, top(tick), width - RIGHT, LEFT - 7, top(tick) + 4, Text.number(tick, 7)));
        }
        return svg.append(marks)
                .append(format("<path class='axis' d='M%d %dV%dH%d'/>\n", LEFT, TOP, height - BOTTOM, width - RIGHT))
                .append(format(
                        "<text x='%d' y='%d'>%s</text>\n",
                        (LEFT + width - RIGHT) / 2, height - 6, Html.text(x.label())))
                .append(format(
                        "<text transform='translate(12 %d) rotate(-90)'>%s</text>\n",
                        (TOP + height - BOTTOM) / 2, Html.text(y.label())))
                .append("</svg>")
                .toString();
    }

    private double left(double value) {
        return LEFT + x.share(value) * (width - LEFT - RIGHT);
    }

    private double top(double value) {
        return height - BOTTOM - y.share(value) * (height - TOP - BOTTOM);
    }

    private static String format(String template, Object... values) {
        return new java.util.Formatter(Locale.ROOT).format(template, values).toString();
    }
}
