/** The compact little-endian encoding of everything that is stored. */
@NullMarked
package shovelwatch.codec;

import org.jspecify.annotations.NullMarked;
