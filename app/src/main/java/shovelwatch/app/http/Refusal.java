package shovelwatch.app.http;

/** A request that is answered with an error status and {@code {"error": message}}. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final int status;

    Refusal(int status, String message) {
        super(message, null, false, false);
        this.status = status;
    }
}
