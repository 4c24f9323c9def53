/** State that does not depend on the order, chunking or repetition of messages. */
@NullMarked
package shovelwatch.state;

import org.jspecify.annotations.NullMarked;
