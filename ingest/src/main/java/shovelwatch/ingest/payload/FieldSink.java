package shovelwatch.ingest.payload;

import shovelwatch.input.BadInputException;

/** Takes what a format finds in a message. */
public interface FieldSink {
    void add(Field field);

    /** Notes a part of the message that cannot be read. */
    void refuse(PayloadException problem);

    /** Reads one part of a message, such as a line, so that a fault in it loses no other part. */
    default void part(Runnable reading) {
        try {
            reading.run();
        } catch (PayloadException e) {
            if (e.reason() == Reason.OVERSIZED) {
                throw e;
            }
            refuse(e);
        } catch (BadInputException e) {
            refuse(Reason.UNREADABLE.because(String.valueOf(e.getMessage())));
        }
    }
}
