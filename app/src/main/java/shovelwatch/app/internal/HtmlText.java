package shovelwatch.app.internal;

import shovelwatch.input.Text;

/** Keeps users' text from being read as markup. */
public final class HtmlText {
    private HtmlText() {}

    /** Safe between tags and inside a quoted attribute. */
    public static String escaped(String text) {
        return Text.oneLine(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }
}
