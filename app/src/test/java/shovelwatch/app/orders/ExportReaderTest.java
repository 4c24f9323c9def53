package shovelwatch.app.orders;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;
import shovelwatch.app.cli.Cli;
import shovelwatch.app.console.TableInput;
import shovelwatch.testing.Needs;
import shovelwatch.workorders.WorkOrder;
import shovelwatch.workorders.WorkOrder.Kind;

class ExportReaderTest {
    @TempDir
    Path folder;

    @CommandLine.Command
    static final class Options {
        @CommandLine.Mixin
        Mapping mapping;

        @CommandLine.Mixin
        TableInput input;
    }

    private Export read(Path file, String... args) throws IOException {
        Options options = CommandLine.populateCommand(new Options(), args);
        return ExportReader.read(options.input, file.toString(), options.mapping);
    }

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("orders.csv"), text);
    }

    /** Five excavators, from Hodkiewicz and Ho, Journal of Quality in Maintenance Engineering 22 (2016) 146. */
    @Test
    void aRealExportKeepsEveryRowAndItsTwoDamagedOnesAreNamed() throws IOException {
        Export export = read(Needs.data("life/excavator-work-orders.csv"), "--breakdown", "PM01");
        assertThat(export.rows()).isEqualTo(5485);
        assertThat(export.repeats()).isEqualTo(37);
        assertThat(export.assets().values().stream()
                        .map(orders ->
                                orders.stream().map(WorkOrder::id).distinct().count()))
                .containsExactly(151L, 1017L, 992L, 2374L, 951L);
        assertThat(export.damaged()).extracting(Export.Damage::line).containsExactly(1812L, 3454L);
        assertThat(export.damaged().get(0).problem()).contains("SuspSugg");
        assertThat(export.damaged().get(1).problem()).contains("PMType");
        double[] costs = export.assets().values().stream()
                .flatMap(List::stream)
                .flatMap(order -> Stream.ofNullable(order.cost()))
                .mapToDouble(cost -> cost)
                .toArray();
        assertThat(Arrays.stream(costs).sum()).isCloseTo(17_506_068.13, within(0.005));
        assertThat(Arrays.stream(costs).filter(cost -> cost < 0)).hasSize(6);
    }

    @Test
    void itsTeethAndPumpsFitTheReferenceWeibullLaws() {
        JsonNode parts =
                Cli.json("orders", "lives", Needs.data("life/excavator-work-orders.csv"), "--breakdown", "PM01");
        assertFit(parts, "GET", List.of(193, 183, 178, 10_732), 0.713115, 47.6396);
        assertFit(parts, "Pump", List.of(51, 44, 24, 7676), 1.033107, 318.003);
    }

    static void assertFit(JsonNode parts, String name, List<Integer> counts, double shape, double scale) {
        JsonNode part = parts.valueStream()
                .filter(each -> each.path("part").asText().equals(name))
                .findFirst()
                .orElseThrow();
        assertThat(Stream.of("orders", "lives", "failures", "days")
                        .map(key -> part.path(key).asInt()))
                .containsExactlyElementsOf(counts);
        assertThat(part.at("/weibull/shape").asDouble()).isCloseTo(shape, within(1e-6));
        assertThat(part.at("/weibull/scale").asDouble()).isCloseTo(scale, within(1e-3));
    }

    @Test
    void aMappedExportWithATitleAndLocalSpellingsIsRead() throws IOException {
        Export export = read(
                file("""
                Aufträge Bagger

                Auftrag;Gerät;Beginn;Art;Status;Kosten;Ausfall [min]
                0004001;S1;13.03.2024;ZB;TECO;1.250,50;90
                0004002;S1;14.03.2024;ZP;CRTD;0;
                0004003;S1;15.03.2024;ZB;CRTD;;30
                0004004;S1;16.03.2024;ZB;TECO DLFL;;30
                0004005;S1;16.03.2124;ZP;REL;;30
                0004001;S1;13.03.2024;ZB;TECO;1.250,50;90
                """),
                "--map=asset=Gerät",
                "--map=date=Beginn",
                "--map=number=1",
                "--map=type=Art",
                "--map=cost=Kosten",
                "--map=downtime=7",
                "--breakdown=zb",
                "--zone=+05:00");
        assertThat(export.assets().get("S1"))
                .extracting(WorkOrder::kind)
                .containsExactly(Kind.BREAKDOWN, Kind.VOID, Kind.BREAKDOWN, Kind.VOID, Kind.VOID);
        assertThat(export.assets().get("S1").get(0))
                .extracting(WorkOrder::ts, WorkOrder::cost, WorkOrder::downtimeHours)
                .containsExactly(Instant.parse("2024-03-12T19:00:00Z"), 1250.5, 1.5);
    }

    @Test
    void aDamagedRowIsNamedAndCostsNoOther() throws IOException {
        Export export = read(file("""
                Date,Asset,Description,Type,Cost,Part
                2024-03-01,S1,hose,Breakdown,10,Hose
                soon,S1,belt,Breakdown,,Belt
                2024-03-03,S1,tooth, lost,Breakdown,30,GET
                2024-03-04,,lamp,Breakdown,40,Lamp
                2024-03-05,S1,rope,Preventive,TBC,Rope
                2024-03-06,S1,grease,Preventive,60,Lube
                2024-03-07,S1,wash,Preventive,70,Cab
                Total,,,,210,
                """));
        assertThat(export.damaged())
                .extracting(Export.Damage::line, Export.Damage::kept)
                .containsExactly(tuple(3L, false), tuple(4L, true), tuple(5L, false), tuple(6L, true));
        assertThat(export.assets().get("S1"))
                .extracting(WorkOrder::kind, WorkOrder::cost, WorkOrder::part)
                .containsExactly(
                        tuple(Kind.BREAKDOWN, 10.0, "Hose"),
                        tuple(Kind.UNKNOWN, null, ""),
                        tuple(Kind.PLANNED, null, "Rope"),
                        tuple(Kind.PLANNED, 60.0, "Lube"),
                        tuple(Kind.PLANNED, 70.0, "Cab"));
    }

    @Test
    void anOrderKeepsItsIdWhenItsCostIsBookedAndTheRowsAreSortedAnew() throws IOException {
        String head = "Date,Asset,Description,Type,Cost\n";
        String tooth = "2024-03-01,S1,tooth,Breakdown,0\n";
        List<WorkOrder> first = read(file(head + tooth + tooth + "2024-03-02,S1,hose,Breakdown,0\n"))
                .assets()
                .get("S1");
        List<WorkOrder> again = read(file(head + "2024-03-02,S1,hose,Breakdown,99\n" + tooth + tooth))
                .assets()
                .get("S1");
        assertThat(again)
                .extracting(WorkOrder::id)
                .doesNotHaveDuplicates()
                .containsExactlyElementsOf(first.stream().map(WorkOrder::id).toList());
    }

    @Test
    void aSitesOwnCodesAreNeverGuessed() throws IOException {
        Cli run = Cli.run("orders", "lives", file("Date,Asset,Type\n2024-03-01,S1,PM01\n2024-03-02,S1,PM02\n"));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("--breakdown", "\"PM01\", \"PM02\"");
        Cli mixed = Cli.run("orders", "lives", file("Date,Asset,Type\n2024-03-01,S1,EM\n2024-03-02,S1,CM\n"));
        assertThat(mixed.err()).contains("--breakdown", "\"CM\"");
    }

    @Test
    void costsAndDowntimesAreReadWithTheirUnitsAndThoseThatAreLostAreNamed() throws IOException {
        Export export = read(file("""
                Date,Asset,Type,Cost,Downtime (h)
                2024-03-01,S1,Breakdown,"$1,200.50",12 h
                2024-03-02,S1,Breakdown,($250.00),90 min
                2024-03-03,S1,Breakdown,5000 AUD,2 days
                2024-03-04,S1,Breakdown,30.5-,n/a
                2024-03-05,S1,Breakdown,#DIV/0!,#VALUE!
                2024-03-06,S1,Breakdown,€70,1
                2024-03-07,S1,Breakdown,TBC 5,1
                %s,S1,Breakdown,-$8,9999
                """.formatted(LocalDate.now(ZoneOffset.UTC).minusDays(3))));
        assertThat(export.assets().get("S1"))
                .extracting(WorkOrder::cost, WorkOrder::downtimeHours)
                .containsExactly(
                        tuple(1200.5, 12.0),
                        tuple(-250.0, 1.5),
                        tuple(5000.0, 48.0),
                        tuple(-30.5, null),
                        tuple(null, null),
                        tuple(null, 1.0),
                        tuple(null, 1.0),
                        tuple(-8.0, null));
        assertThat(export.damaged()).extracting(Export.Damage::line).containsExactly(6L, 7L, 8L, 9L);
        assertThat(export.damaged().get(0).problem()).contains("#DIV/0!", "#VALUE!");
    }
}
