/** The weekly report: one HTML file that prints on A4. */
@NullMarked
package shovelwatch.app.report;

import org.jspecify.annotations.NullMarked;
