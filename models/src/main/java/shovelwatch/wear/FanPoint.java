package shovelwatch.wear;

import shovelwatch.reliability.Quantiles;

/** The wear expected at one time to come. */
public record FanPoint(double time, Quantiles value) {}
