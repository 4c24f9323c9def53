package shovelwatch.ingest.payload;

import shovelwatch.input.Ids;

/** Why a message was rejected. The ids are metric labels and are stored with rejected messages. */
public enum Reason {
    UNREADABLE,
    OVERSIZED,
    UNKNOWN_TOPIC,
    UNKNOWN_SHOVEL,
    UNKNOWN_SENSOR,
    UNKNOWN_ALIAS,
    MISSING_TIME,
    IMPLAUSIBLE_TIME,
    AMBIGUOUS_TIME,
    WRONG_UNIT,
    CONFLICTING_VALUES,
    DECODER_FAILED;

    public String id() {
        return Ids.of(this);
    }

    public PayloadException because(String detail) {
        return new PayloadException(this, detail);
    }
}
