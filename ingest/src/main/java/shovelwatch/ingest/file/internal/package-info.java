/** Loggers' binary formats, each read as a list of channels. Not for use outside the file reader. */
@NullMarked
package shovelwatch.ingest.file.internal;

import org.jspecify.annotations.NullMarked;
