package shovelwatch.app.http;

import io.javalin.http.Context;
import io.javalin.http.Handler;
import java.io.IOException;
import java.time.Instant;
import java.util.Objects;
import shovelwatch.app.report.WeeklyReport;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Text;

/** The weekly report. Its style is inside it, so that the file can be saved and sent on. */
record ReportRoute(Results results) implements Handler {
    @Override
    public void handle(Context request) throws IOException {
        String days = Objects.toString(request.queryParam("days"), "7");
        if (!days.matches("[1-9]|[12]\\d|3[01]")) {
            throw new BadInputException(
                    "\"days\" is " + Text.quoted(days) + ", but must be a whole number from 1 to 31.");
        }
        String page = WeeklyReport.html(
                results.view(),
                Objects.toString(request.queryParam("shovel"), ""),
                Integer.parseInt(days),
                Instant.now());
        request.header("Content-Security-Policy", WeeklyReport.CONTENT_POLICY + "; frame-ancestors 'none'")
                .contentType("text/html; charset=utf-8")
                .result(page);
    }
}
