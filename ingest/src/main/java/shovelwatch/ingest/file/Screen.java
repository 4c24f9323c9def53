package shovelwatch.ingest.file;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import shovelwatch.input.Text;

/** Leaves out the values that a table itself calls bad, by a quality column or by a state in their place, and counts them. */
final class Screen {
    private static final int WORDS_KEPT = 256;
    private static final int WORDS_SHOWN = 4;

    private final CellGrid table;
    private final States states;
    private final List<QualityColumn> qualities;
    private final Judge[][] judges;
    private final Map<QualityColumn, Judge> used = new LinkedHashMap<>();
    private final Count stateCount = new Count();
    private boolean ofSignals;

    Screen(CellGrid table, List<QualityColumn> qualities, States states) {
        this.table = table;
        this.qualities = qualities;
        this.states = states;
        judges = new Judge[table.columns().size()][];
    }

    /** From now on a "status" is that of the sample: a signal has no other. */
    void takeAsSignals() {
        ofSignals = true;
        Arrays.fill(judges, null);
    }

    boolean isFlagged(Column column) {
        Judge[] own = judges[column.number() - 1];
        if (own == null) {
            own = qualities.stream()
                    .filter(quality -> (ofSignals || quality.plain()) && judges(quality, column))
                    .map(quality -> used.computeIfAbsent(quality, Judge::new))
                    .toArray(Judge[]::new);
            judges[column.number() - 1] = own;
        }
        for (Judge judge : own) {
            if (judge.isBad()) {
                return true;
            }
        }
        return false;
    }

    /** Flags go with the column they are named after; else with the values since the flags before them. */
    private boolean judges(QualityColumn quality, Column column) {
        List<Column> signals = table.signals();
        int place = quality.column().number();
        if (column.equals(quality.column())) {
            return false;
        } else if (!quality.subject().isEmpty()) {
            return QualityColumn.isSubject(quality.subject(), column);
        } else if (signals.isEmpty()
                || qualities.size() == 1
                || place < signals.get(0).number()) {
            return true;
        }
        return column.number() < place
                && qualities.stream()
                        .map(other -> other.column().number())
                        .noneMatch(other -> other > column.number()
                                && signals.stream()
                                        .anyMatch(signal -> signal.number() > other && signal.number() < place));
    }

    boolean isState(String cell) {
        boolean state = !Numbers.isNumber(cell) && !Numbers.isMissing(cell) && states.includes(cell);
        if (state) {
            stateCount.add(cell);
        }
        return state;
    }

    List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (stateCount.rows > 0) {
            notes.add(stateCount.start() + " with a state in place of a value: " + stateCount.words() + ".");
        }
        used.values().stream().map(Judge::note).filter(note -> !note.isEmpty()).forEach(notes::add);
        return notes;
    }

    private final class Count {
        private final Set<String> words = new LinkedHashSet<>();
        private long rows;
        private long firstLine;
        private long lastLine;

        void add(String word) {
            if (table.line() != lastLine) {
                lastLine = table.line();
                firstLine = rows++ == 0 ? lastLine : firstLine;
            }
            if (words.size() < WORDS_SHOWN) {
                words.add(word);
            }
        }

        String start() {
            return table.place(firstLine) + ": left out " + (rows == 1 ? "a row" : rows + " rows");
        }

        String words() {
            return words.stream().map(Text::quoted).collect(Collectors.joining(", "));
        }
    }

    private final class Judge {
        private final QualityColumn quality;
        private final Map<String, Boolean> verdicts = new HashMap<>(Map.of("", false));
        private final Count bad = new Count();
        private final Count kept = new Count();
        private boolean anyBlank;

        Judge(QualityColumn quality) {
            this.quality = quality;
        }

        boolean isBad() {
            String cell = table.text(quality.column());
            anyBlank |= cell.isEmpty();
            Boolean verdict = verdicts.get(cell);
            if (verdict == null) {
                verdict = quality.bad().test(cell);
                if (verdict && quality.isMisread(cell)) {
                    throw table.error(
                            quality.column(),
                            table.line(),
                            Text.quoted(cell) + " means good, but the rows above have " + quality.good()
                                    + ". Say what is good with --good-quality.");
                } else if (!verdict && !QualityColumn.isGood(cell)) {
                    kept.add(cell);
                }
                if (verdicts.size() < WORDS_KEPT) {
                    verdicts.put(cell, verdict);
                }
            }
            if (verdict) {
                bad.add(cell);
            }
            return verdict;
        }

        String note() {
            String label = quality.column().label();
            String assumed = quality.good() == null
                    ? ""
                    : " Its commonest entry, " + quality.good()
                            + ", is taken as good; if it is not, give --good-quality, or --quality-column 0.";
            String others = !quality.plain()
                            && (kept.words.size() > 1 || (kept.words.size() == 1 && (verdicts.size() > 2 || anyBlank)))
                            && (quality.good() == null || anyBlank)
                    ? " Rows with " + kept.words() + " in " + label
                            + " were counted. If only some are good, name them with --good-quality."
                    : "";
            if (bad.rows > 0) {
                return bad.start() + " that " + label + " marks as bad: " + bad.words() + "." + assumed + others;
            }
            if (quality.plain() && quality.good() != null && kept.rows > 0) {
                // All rows may as well be bad.
                return table.place(kept.firstLine) + ": " + label + " holds only " + kept.words()
                        + ", which is taken as good. If it is not, give --good-quality.";
            }
            return others.isEmpty() ? "" : table.place(kept.firstLine) + ":" + others;
        }
    }
}
