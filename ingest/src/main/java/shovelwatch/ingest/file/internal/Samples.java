package shovelwatch.ingest.file.internal;

import java.io.IOException;
import java.util.function.DoubleUnaryOperator;

/** The values of one channel, from its first on. */
@FunctionalInterface
public interface Samples {
    /** Fills the start of the array, and returns how far; 0 at the end. */
    int read(double[] into) throws IOException;

    default Samples map(DoubleUnaryOperator scale) {
        return into -> {
            int count = read(into);
            for (int i = 0; i < count; i++) {
                into[i] = scale.applyAsDouble(into[i]);
            }
            return count;
        };
    }
}
