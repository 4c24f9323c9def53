/** Backups: a consistent cut of what Kafka holds, the file that keeps it, and the way back. */
@NullMarked
package shovelwatch.processing.backup;

import org.jspecify.annotations.NullMarked;
