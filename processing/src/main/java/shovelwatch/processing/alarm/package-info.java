/** The life of an alarm after ISA-18.2: raised, acknowledged, shelved, returned to normal, and journalled. */
@NullMarked
package shovelwatch.processing.alarm;

import org.jspecify.annotations.NullMarked;
