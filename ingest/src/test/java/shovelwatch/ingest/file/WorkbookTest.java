package shovelwatch.ingest.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static shovelwatch.ingest.file.Tables.open;
import static shovelwatch.ingest.file.Tables.samples;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

class WorkbookTest {
    private static final String RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    static final String READINGS = row(1, text("A1", "Handle gauge"))
            + row(3, text("B3", "time") + text("C3", "strain"))
            + row(4, "<c r='B4' s='1'><v>46082.25</v></c><c r='C4'><v>1.125</v></c>")
            + row(5, "<c r='B5' s='1'><v>46082.5</v></c><c r='C5' t='e'><v>#DIV/0!</v></c>")
            + row(6, "<c r='B6' s='1'><v>46082.75</v></c><c r='C6'><f>C4*2</f><v>2.25</v></c>");

    private static String row(int number, String cells) {
        return "<row r='" + number + "'>" + cells + "</row>";
    }

    private static String text(String address, String text) {
        return "<c r='" + address + "' t='inlineStr'><is><t>" + text + "</t></is></c>";
    }

    /** The least that a workbook needs, with a sheet for each string of rows. Style 1 is a date and time. */
    static byte[] workbook(String... sheets) throws IOException {
        Map<String, String> parts = new TreeMap<>();
        StringBuilder list = new StringBuilder();
        StringBuilder links = new StringBuilder();
        for (int i = 1; i <= sheets.length; i++) {
            list.append("<sheet name='Sheet %d' sheetId='%<d' r:id='r%<d'/>".formatted(i));
            links.append("<Relationship Id='r%d' Type='%s/worksheet' Target='worksheets/sheet%1$d.xml'/>"
                    .formatted(i, RELATIONS));
            parts.put(
                    "xl/worksheets/sheet" + i + ".xml",
                    "<worksheet><sheetData>" + sheets[i - 1] + "</sheetData></worksheet>");
        }
        String type = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
        parts.put(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/workbook.xml' ContentType='" + type + "sheet.main+xml'/>"
                        + "<Override PartName='/xl/styles.xml' ContentType='" + type + "styles+xml'/></Types>");
        parts.put("xl/workbook.xml", "<workbook xmlns:r='" + RELATIONS + "'><sheets>" + list + "</sheets></workbook>");
        parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
        parts.put("xl/styles.xml", "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='22'/></cellXfs></styleSheet>");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (var part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().replace('\'', '"').getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    private static TableOptions sheet(String name) {
        return new TableOptions(null, null, null, null, null, null, null, null, name, List.of());
    }

    @Test
    void theSheetWithTheTableIsReadWithItsDatesAndSavedResults() throws IOException {
        Table table = open(workbook(row(1, text("A1", "Cover")), READINGS), TableOptions.DETECT);

        assertThat(table.found()).contains("sheet \"Sheet 2\"", "names on line 3");
        assertThat(Recording.of(table, table.column("strain"), null, null, null).start())
                .isEqualTo("2026-03-01T06:00:00Z");
        assertThat(samples(table, "strain")).containsExactly(1.125, Double.NaN, 2.25);
    }

    @Test
    void aSheetIsChosenByNameOrNumber() throws IOException {
        byte[] bytes = workbook(READINGS, READINGS.replace("1.125", "7"));

        assertThat(samples(open(bytes, sheet("sheet 2")), "strain")).startsWith(7.0);
        assertThat(samples(open(bytes, sheet("2")), "strain")).startsWith(7.0);
        assertThatThrownBy(() -> open(bytes, sheet("Data")))
                .hasMessageContaining("The sheets are \"Sheet 1\", \"Sheet 2\"");
    }

    @Test
    void aWorkbookThatIsCutOffOrPastALimitIsRefused() throws IOException {
        byte[] cut = Arrays.copyOf(workbook(READINGS), 300);
        byte[] inflated = workbook("<row></row>".repeat(1_700_000));
        byte[] wide = workbook(row(1, text("ZZZZZZ1", "far")));

        assertThatThrownBy(() -> open(cut, TableOptions.DETECT))
                .hasMessageContaining("not an xlsx workbook, or is damaged");
        assertThatThrownBy(() -> open(inflated, TableOptions.DETECT))
                .hasMessageContaining("unpacks to more than the limit");
        assertThatThrownBy(() -> open(wide, TableOptions.DETECT)).hasMessageContaining("past the last column");
    }
}
