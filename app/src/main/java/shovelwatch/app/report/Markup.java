package shovelwatch.app.report;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import shovelwatch.app.internal.HtmlText;

/** A piece of the page. Content that is not markup itself is escaped, and null is left out. */
record Markup(String source) {
    /** @param heading with ">" before it, the column holds numbers */
    record Column<T>(String heading, int widthPercent, Function<T, @Nullable Object> cell) {
        private Markup in(String tag, @Nullable Object content) {
            return tag(heading.startsWith(">") ? tag + ".number" : tag, content);
        }
    }

    static Markup of(@Nullable Object... content) {
        return new Markup(Arrays.stream(content).map(Markup::source).collect(Collectors.joining()));
    }

    private static String source(@Nullable Object content) {
        if (content instanceof Collection<?> several) {
            return of(several.toArray()).source;
        }
        return content instanceof Markup markup
                ? markup.source
                : content == null ? "" : HtmlText.escaped(content.toString().replaceAll("\\s+", " "));
    }

    /** @param name may end in classes, as {@code p.note} does */
    static Markup tag(String name, @Nullable Object... content) {
        return styled(name, "", content);
    }

    /** {@code style} is the program's own, never a user's text. */
    static Markup styled(String name, String style, @Nullable Object... content) {
        String[] parts = name.split("\\.", 2);
        return new Markup("<" + parts[0]
                + (parts.length == 1 ? "" : " class='" + parts[1].replace('.', ' ') + "'")
                + (style.isEmpty() ? "" : " style='" + style + "'")
                + ">" + of(content).source + "</" + parts[0] + ">");
    }

    static Markup section(String id, String title, @Nullable Object... content) {
        return new Markup("\n<section id='" + id + "'>" + of(tag("h2", title), of(content)).source + "</section>\n");
    }

    /** A line, and a smaller one below it. */
    static Markup stacked(@Nullable Object line, @Nullable Object below) {
        return of(line, source(below).isEmpty() ? null : tag("small", below));
    }

    static Markup doubt(@Nullable Object... words) {
        return tag("span.doubt", words);
    }

    static Markup note(@Nullable Object... words) {
        return tag("p.note", words);
    }

    /** With no rows, the sentence {@code empty} takes its place. */
    static <T> Markup table(List<T> rows, String empty, List<Column<T>> columns) {
        return table(rows, empty, columns, row -> null);
    }

    /** {@code below} gives a remark that runs under a row, from its second column on. */
    static <T> Markup table(List<T> rows, String empty, List<Column<T>> columns, Function<T, @Nullable String> below) {
        if (rows.isEmpty()) {
            return empty.isEmpty() ? of() : tag("p.empty", empty);
        }
        List<Markup> headings = columns.stream()
                .map(column -> styled(
                        column.heading.startsWith(">") ? "th.number" : "th",
                        "width:" + column.widthPercent + "%",
                        column.heading.replace(">", "")))
                .toList();
        List<Markup> lines = rows.stream()
                .map(row -> tag(
                        "tbody",
                        tag(
                                "tr",
                                columns.stream()
                                        .map(column -> column.in("td", column.cell.apply(row)))
                                        .toList()),
                        remark(below.apply(row), columns.size() - 1)))
                .toList();
        return tag("table", tag("thead", tag("tr", headings)), lines);
    }

    private static Markup remark(@Nullable String words, int columns) {
        return words == null
                ? of()
                : new Markup("<tr class='remark'><td></td><td colspan='" + columns + "'>" + tag("small", words).source
                        + "</td></tr>");
    }
}
