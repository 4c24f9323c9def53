package shovelwatch.app.cli;

/**
 * The released name of a class that has moved.
 *
 * @deprecated Use {@link shovelwatch.app.console.Output}.
 */
@Deprecated
public final class Output extends shovelwatch.app.console.Output {}
