package shovelwatch.monitor;

/**
 * The span of some angles, in degrees, with the encoder's wrap moved to the opposite side. One that trembles between 0°
 * and 360°, or between −180° and 180°, spans next to nothing.
 */
record Arc(double from, double to) {
    static final Arc UNKNOWN = new Arc(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    static Arc of(double[] angles, int first, int end) {
        double from = Double.POSITIVE_INFINITY;
        double to = Double.NEGATIVE_INFINITY;
        for (int i = first; i < end; i++) {
            double angle = angles[i] > 180 ? angles[i] - 360 : angles[i] < 0 ? angles[i] + 360 : angles[i];
            from = angle < from ? angle : from;
            to = angle > to ? angle : to;
        }
        return new Arc(from, to);
    }

    Arc with(Arc other) {
        return new Arc(Math.min(from, other.from), Math.max(to, other.to));
    }
}
