package shovelwatch.input;

/** Input that cannot be used. The message is written for the user: it names the cause and, where it can, the fix. */
public class BadInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
