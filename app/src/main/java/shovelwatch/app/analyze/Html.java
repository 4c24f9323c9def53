package shovelwatch.app.analyze;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import shovelwatch.app.internal.HtmlText;

/** The pieces of the report's page. Whatever is passed as text is escaped here. */
final class Html {
    private Html() {}

    static String text(String text) {
        return HtmlText.escaped(text);
    }

    static String element(String tag, String text) {
        return "<" + tag + ">" + text(text) + "</" + tag + ">\n";
    }

    static String figures(List<Findings.Figure> figures) {
        return figures.stream()
                .map(figure -> "<div>" + element("dt", figure.label()) + element("dd", figure.value()) + "</div>")
                .collect(Collectors.joining("", "<dl>", "</dl>\n"));
    }

    /** A titled chart; with no {@code plot} the caption says why. */
    static String chart(String title, @Nullable Plot plot, String caption) {
        return "<section>" + element("h2", title) + (plot == null ? "" : plot.svg(title)) + element("p", caption)
                + "</section>\n";
    }

    static String page(String title, String body) throws IOException {
        try (InputStream style = requireNonNull(Html.class.getResourceAsStream("report.css"))) {
            return "<!doctype html>\n<html lang='en'>\n<meta charset='utf-8'>\n"
                    + "<meta name='viewport' content='width=device-width, initial-scale=1'>\n"
                    + "<meta http-equiv='Content-Security-Policy' content=\"default-src 'none'; style-src 'unsafe-inline'\">\n"
                    + element("title", title)
                    + "<style>\n" + new String(style.readAllBytes(), StandardCharsets.UTF_8) + "</style>\n"
                    + "<main>\n" + body + "</main>\n</html>\n";
        }
    }
}
