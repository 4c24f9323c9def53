package shovelwatch.ingest.payload;

import shovelwatch.input.BadInputException;

/** A message, or one reading in it, that cannot be taken in. */
public final class PayloadException extends BadInputException {
    private static final long serialVersionUID = 1L;

    private final Reason reason;

    PayloadException(Reason reason, String detail) {
        super(detail);
        this.reason = reason;
    }

    public Reason reason() {
        return reason;
    }

    public String detail() {
        return String.valueOf(getMessage());
    }

    /** A misconfigured gateway causes thousands of these a second, and nobody reads their stack. */
    @Override
    public synchronized Throwable fillInStackTrace() {
        return this;
    }
}
