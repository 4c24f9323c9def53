package shovelwatch.vibration;

import java.util.List;

/** The ways in which an envelope is taken. No one of them finds every fault. Stored spectra depend on their order. */
enum Band {
    /** From 2 to 5 kHz. */
    FIXED,
    /** Where the spectral kurtosis is highest. */
    KURTOSIS,
    /** The same after prewhitening. */
    WHITENED_KURTOSIS,
    /** Everything, after prewhitening. */
    WHITENED;

    static final List<Band> ALL = List.of(values());

    boolean isWhitened() {
        return this == WHITENED || this == WHITENED_KURTOSIS;
    }

    /** How deep a line must be. Prewhitening raises the noise between the impacts, and so makes every line shallower. */
    double leastDepth() {
        return isWhitened() ? 0.1 : 0.15;
    }
}
