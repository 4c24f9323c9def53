package shovelwatch.app.orders;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static shovelwatch.app.harness.Api.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shovelwatch.app.cli.Cli;
import shovelwatch.app.harness.Site;
import shovelwatch.testing.Needs;

/** Each test imports to shovels of its own. */
class OrdersIT {
    private static final String FLEET = """
            shovels:
              a: &shovel
                hours_per_year: 4380
                sensors: {play: {kind: displacement, unit: mm}}
                components: {bushing: {type: wear, sensor: play, initial_mm: 0.2, limit_mm: 2.0}}
              b: *shovel
              c: *shovel
              d: *shovel
              fifth: *shovel
              s1: *shovel
              s2: *shovel
              s3: *shovel
            """;

    /** Thirty days, or 360 operating hours, with two breakdowns. */
    private static final String MONTH = """
            Work order,Equipment,Date,Type,Status,Part,Description,Downtime
            1,%1$s,2024-03-01,Planned,Closed,,Service,8
            2,%1$s,2024-03-11,Breakdown,Closed,Cable,Replace cable,30
            3,%1$s,2024-03-31,Breakdown,Closed,Cable,Replace cable,10
            """;

    @TempDir
    static Path folder;

    private static Site site;

    @BeforeAll
    static void start() throws Exception {
        site = new Site(folder.resolve("site"), FLEET);
    }

    @AfterAll
    static void stop() {
        site.close();
    }

    private static JsonNode orders(Object... args) {
        return Cli.json(Stream.of(new Object[] {"orders"}, args, new Object[] {"--url", site.api.base()})
                .flatMap(Stream::of)
                .toArray());
    }

    private static List<Integer> each(JsonNode result, String outcome) {
        return result.path("assets")
                .valueStream()
                .map(asset -> asset.path("outcome").path(outcome).asInt(-1))
                .toList();
    }

    private static Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private static JsonNode reliability(String shovel) {
        eventually(() -> site.api.shovel(shovel));
        return site.api.get("/api/v1/reliability?shovel=" + shovel).get(0);
    }

    /** Five excavators, from Hodkiewicz and Ho, Journal of Quality in Maintenance Engineering 22 (2016) 146. */
    @Test
    void aRealExportIsImportedOnceAndGivesTheReferenceFits() {
        Path file = Needs.data("life/excavator-work-orders.csv");
        List<Integer> counts = List.of(151, 1017, 992, 2374, 951);
        assertThat(each(orders("import", file, "--breakdown=PM01", "--asset=E=fifth", "--dry-run"), "added"))
                .isEqualTo(counts);
        assertThat(site.api.get("/api/v1/shovels/d/work-orders")).isEmpty();

        JsonNode first = orders("import", file, "--breakdown=PM01", "--asset=E=fifth");
        assertThat(each(first, "added")).isEqualTo(counts);
        assertThat(first.path("cost").asDouble()).isEqualTo(17_506_068.13);
        assertThat(first.path("damaged").findValuesAsText("line")).containsExactly("1812", "3454");
        assertThat(each(orders("import", file, "--breakdown=PM01", "--asset=E=fifth"), "unchanged"))
                .isEqualTo(counts);
        assertThat(site.api.get("/api/v1/shovels/d/work-orders")).hasSize(2374);

        JsonNode parts = orders("lives");
        ExportReaderTest.assertFit(parts, "GET", List.of(193, 183, 178, 10_732), 0.713115, 47.6396);
        ExportReaderTest.assertFit(parts, "Pump", List.of(51, 44, 24, 7676), 1.033107, 318.003);
        assertThat(reliability("d").path("mtbf_hours").asDouble()).isPositive();
        assertThat(reliability("d").path("availability").isNull())
                .as("the export gives no downtime")
                .isTrue();
    }

    @Test
    void breakdownsOfAPartWithoutASensorCountAndOutlastABackup() throws Exception {
        orders("import", file("s1.csv", MONTH.formatted("s1")));
        JsonNode found = reliability("s1");
        assertThat(found.path("mtbf_hours").asDouble()).isCloseTo(180, within(1e-9));
        assertThat(found.path("availability").asDouble()).isCloseTo(0.9, within(1e-9));
        eventually(() -> assertThat(site.api.metric("shovelwatch_shovel_breakdowns", "shovel=\"s1\""))
                .containsExactly(2.0));

        Path backup = folder.resolve("site.backup");
        Path data = folder.resolve("site/data");
        site.close();
        Cli.json("backup", backup, "--data", data);
        Cli.json("restore", backup, "--data", folder.resolve("restored/data"));
        site = new Site(folder.resolve("restored"), FLEET);
        assertThat(reliability("s1")).isEqualTo(found);
        assertThat(each(orders("import", folder.resolve("s1.csv")), "unchanged"))
                .containsExactly(3);
    }

    @Test
    void aLaterExportCorrectsAnEarlierOneAndCanBeWithdrawn() throws IOException {
        orders("import", file("march.csv", MONTH.formatted("s2")));
        String corrected = MONTH.formatted("s2")
                .replace("cable,30", "cable,6")
                .replace("31,Breakdown,Closed", "31,Breakdown,Cancelled");
        JsonNode later = orders("import", file("april.csv", corrected));
        assertThat(Stream.of("added", "changed", "unchanged", "cancelled")
                        .map(key -> each(later, key).get(0)))
                .containsExactly(0, 1, 1, 1);
        assertThat(reliability("s2").path("mttr_hours").asDouble()).isEqualTo(6);

        assertThat(orders("withdraw", "april.csv").path("withdrawn").asInt()).isEqualTo(2);
        assertThat(reliability("s2").path("mttr_hours").asDouble()).isEqualTo(20);
        assertThat(Cli.run("orders", "withdraw", "marhc.csv", "--url", site.api.base())
                        .err())
                .contains("Did you mean \"march.csv\"");
    }

    @Test
    void aRequestWithOneBadOrderNamesItAndEntersNone() {
        assertThat(site.api.send("POST", "/api/v1/shovels/s3/work-orders", """
                {"source": "api", "by": "planner", "orders": [
                  {"id": "1", "ts": "2024-03-01T00:00:00Z", "kind": "planned"},
                  {"id": "2", "ts": "2024-03-02T00:00:00Z", "kind": "breakdown", "downtime_hours": -1}]}""")).satisfies(answer -> {
            assertThat(answer.status()).isEqualTo(400);
            assertThat(answer.json().path("error").asText()).contains("Order \"2\"", "downtime_hours");
        });
        assertThat(site.api.get("/api/v1/shovels/s3/work-orders")).isEmpty();
    }
}
