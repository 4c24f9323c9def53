package shovelwatch.health;

import java.util.ArrayList;
import java.util.List;

/**
 * Data to draw, in a form that needs no knowledge of the component's type.
 *
 * @param xLabel with its unit; for {@link Kind#TIME} the x values are milliseconds since 1970
 * @param limits horizontal lines
 */
public record Chart(
        String id,
        Kind kind,
        String title,
        String xLabel,
        String yLabel,
        List<Line> lines,
        List<Mark> limits,
        List<Mark> markers) {
    /** About as many points as a line should have. */
    public static final int POINTS = 160;

    public enum Kind {
        /** Lines against time. Those named {@code p10}, {@code p50} and {@code p90} are a forecast's fan. */
        TIME,
        /** Lines against a number, such as a frequency. */
        LINE,
        /** Steps against a logarithmic x axis, as a load spectrum is drawn. */
        EXCEEDANCE,
        /** Cells whose middles are x and y, and whose count is z. */
        MATRIX
    }

    /** Equally long lists; {@code z} is empty except in a matrix. */
    public record Line(String name, List<Double> x, List<Double> y, List<Double> z) {
        /** An empty line, to be filled. */
        public Line(String name) {
            this(name, new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        }

        /** Adds a point. Its height is rounded to five digits or a whole number, which is all that a screen can show. */
        public void add(double atX, double atY) {
            x.add(atX);
            double scale = Math.pow(10, 4 - Math.floor(Math.log10(Math.abs(atY))));
            double rounded = scale < 1 ? Math.rint(atY) : Math.rint(atY * scale) / scale;
            y.add(Double.isFinite(rounded) ? rounded : atY);
        }

        /** Adds a point in sensor time. */
        public void addAt(long micros, double atY) {
            add((double) Math.floorDiv(micros, 1000), atY);
        }
    }

    /** A labelled value: on the y axis for a limit, on the x axis for a marker. */
    public record Mark(String label, double value) {}

    /** Whether item {@code index} of {@code size} is among the evenly spread {@link #POINTS} to draw. The last always is. */
    public static boolean drawn(int index, int size) {
        return (size - 1 - index) % (size / POINTS + 1) == 0;
    }
}
