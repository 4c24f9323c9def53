package shovelwatch.app.cli;

import org.jspecify.annotations.Nullable;

/**
 * The released name of a class that has moved.
 *
 * @deprecated Use {@link shovelwatch.app.console.TextTable}.
 */
@Deprecated
public final class TextTable extends shovelwatch.app.console.TextTable {
    @Override
    public TextTable row(@Nullable Object... cells) {
        super.row(cells);
        return this;
    }
}
