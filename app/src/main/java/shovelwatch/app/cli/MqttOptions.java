package shovelwatch.app.cli;

/**
 * The released name of a class that has moved.
 *
 * @deprecated Use {@link shovelwatch.app.console.MqttOptions}.
 */
@Deprecated
public final class MqttOptions extends shovelwatch.app.console.MqttOptions {}
