package shovelwatch.fatigue;

/** An extreme value of a signal, and when it was reached. */
public record Peak(long micros, double value) {}
