/** Users' files: one streaming reader for tables as loggers and spreadsheets save them, and the decoding of text. */
@NullMarked
package shovelwatch.ingest.file;

import org.jspecify.annotations.NullMarked;
