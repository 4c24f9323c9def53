/** What the commands share: printing a result, reading a table, and naming an MQTT broker. */
@NullMarked
package shovelwatch.app.console;

import org.jspecify.annotations.NullMarked;
