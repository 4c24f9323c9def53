/** Shifts, passes, crews and sensors' trends, on their way from a processor to whoever serves them. */
@NullMarked
package shovelwatch.processing.internal.operations;

import org.jspecify.annotations.NullMarked;
