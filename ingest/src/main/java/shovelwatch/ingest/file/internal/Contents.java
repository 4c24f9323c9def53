package shovelwatch.ingest.file.internal;

import java.util.List;

/**
 * What a logger's file holds.
 *
 * @param cutOff whether the file ends before its data does
 * @param passedOver the names of what is in it and cannot be read as a signal
 */
public record Contents(List<Channel> channels, boolean cutOff, List<String> passedOver) {
    static final int MOST_CHANNELS = 16_384;
}
