package shovelwatch.component;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import shovelwatch.input.Text;
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.track.ShoeSafety;
import shovelwatch.track.ShoeTable;

/**
 * What a track shoe has to bear at one time. Null where nothing is known.
 *
 * @param cracks as last inspected
 */
record Footing(
        @Nullable Double pitchDeg,
        @Nullable Double rollDeg,
        @Nullable Double loadKn,
        Map<ShoeTable, Double> cracks) {
    private static final Map<String, ShoeTable> CRACKS = Map.of(
            MaintenanceEvent.CRACK_MM, ShoeTable.CROSS_CRACK_DEPTH,
            MaintenanceEvent.CRACK_LENGTH_MM, ShoeTable.CROSS_CRACK_LENGTH,
            MaintenanceEvent.CRACK_SPACING_MM, ShoeTable.CRACK_SPACING,
            MaintenanceEvent.LENGTHWISE_CRACK_MM, ShoeTable.LENGTHWISE_CRACK,
            MaintenanceEvent.LUG_CRACK_MM, ShoeTable.LUG_CRACK);

    /**
     * The cracks known at a time. Each stands until an inspection gives it anew, and 0 clears it. A crack milder than
     * its table's mildest is rated as that one.
     */
    static Map<ShoeTable, Double> cracksAt(List<MaintenanceEvent> inspections, long micros) {
        Map<ShoeTable, Double> cracks = new EnumMap<>(ShoeTable.class);
        for (MaintenanceEvent inspection : inspections) {
            if (inspection.micros() <= micros) {
                inspection.values().forEach((key, mm) -> {
                    ShoeTable table = CRACKS.get(key);
                    if (table != null && mm == 0) {
                        cracks.keySet()
                                .removeIf(known ->
                                        known == table || (known.isOneCrossCrack() && table.isOneCrossCrack()));
                    } else if (table != null) {
                        cracks.put(
                                table,
                                table == ShoeTable.CRACK_SPACING
                                        ? Math.min(mm, table.highest())
                                        : Math.max(mm, table.lowest()));
                    }
                });
            }
        }
        return cracks;
    }

    /** The same shoe on level ground under the usual load. */
    Footing levelled(@Nullable Double usualLoadKn) {
        return new Footing(null, null, usualLoadKn, cracks);
    }

    /** Throws a {@link BadInputException} outside the tables. A load under theirs is rated as their lightest. */
    ShoeSafety safety() {
        Map<ShoeTable, Double> conditions = new EnumMap<>(ShoeTable.class);
        conditions.putAll(cracks);
        if (pitchDeg != null) {
            conditions.put(ShoeTable.PITCH, pitchDeg);
        }
        if (rollDeg != null) {
            conditions.put(ShoeTable.ROLL, rollDeg);
        }
        return ShoeSafety.of(conditions, loadKn == null ? null : Math.max(loadKn, ShoeSafety.LOWEST_LOAD_KN));
    }

    /** The evidence, for a message. */
    String describe() {
        List<String> parts = new ArrayList<>();
        if (pitchDeg != null) {
            parts.add("pitch " + Text.number(pitchDeg, 3) + "°");
        }
        if (rollDeg != null) {
            parts.add("roll " + Text.number(rollDeg, 2) + "°");
        }
        if (loadKn != null) {
            parts.add("roller load " + Text.number(Math.rint(loadKn)) + " kN");
        }
        cracks.forEach((table, mm) -> parts.add(table.quantity().replace("(mm)", Text.number(mm) + " mm")));
        return String.join(", ", parts);
    }
}
