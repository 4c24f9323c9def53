/** The running service: its options, its data folder, and the starting and stopping of its parts. */
@NullMarked
package shovelwatch.app.service;

import org.jspecify.annotations.NullMarked;
