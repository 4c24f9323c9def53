package shovelwatch.app.analyze;

/** Takes in a signal piece by piece, in bounded memory. Bad samples are NaN. */
interface Analysis {
    void add(double[] samples, int count);
}
