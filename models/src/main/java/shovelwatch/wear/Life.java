package shovelwatch.wear;

/**
 * A path made ready for fitting: thinned, without spikes, its wear a share of what is allowed.
 *
 * @param noiseFactor how noisy its points are beside the others'; a mean of many readings is quieter than one
 * @param assumedStart whether its first point is the wear of a new part rather than a reading
 */
record Life(WearPath path, double noiseFactor, boolean assumedStart) {
    double span() {
        return path.lastTime() - path.time(0);
    }

    /** The share of life used between its first and last point. */
    double progress(Shape shape) {
        return Math.max(0, shape.used(path.lastValue()) - shape.used(path.value(0)));
    }
}
