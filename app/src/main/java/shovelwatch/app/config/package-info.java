/** Reading the fleet file, with its presets and history files. */
@NullMarked
package shovelwatch.app.config;

import org.jspecify.annotations.NullMarked;
