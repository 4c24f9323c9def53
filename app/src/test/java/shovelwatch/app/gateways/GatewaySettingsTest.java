package shovelwatch.app.gateways;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shovelwatch.app.config.FleetFile;
import shovelwatch.fleet.Fleet;
import shovelwatch.ingest.testing.ManualExamples;
import shovelwatch.input.BadInputException;

/** Gateways as a fleet file gives them. */
class GatewaySettingsTest {
    private static Fleet parse(String yaml) {
        return FleetFile.parse("fleet.yaml", yaml, Path.of("."));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            format: kepwear, topic: t                                        | Did you mean "kepware"?
            format: kepware, topic: t                                        | does not say whose readings it carries
            format: kepware, topic: t, shovel: ekg-1                         | unknown shovel "ekg-1"
            format: kepware, topic: 'a/#/b', shovel: ekg-01                  | must fill a whole level
            format: kepware, topic: 'a/{shovle}', shovel: '{shovel}'         | nothing gives {shovel} a value. Did you mean "shovle"?
            format: kepware, topic: t, shovel: ekg-01, sensors: {a: handle}  | ekg-01 has no sensor "handle"
            format: influx, topic: t, timezone: UTC                          | Did you mean "time_zone"?
            format: influx, topic: t, time_zone: Europe/Moskow               | Did you mean "Europe/Moscow"?
            format: influx, topic: t, time_format: 'HH:mm'                   | a whole date and time
            format: influx, topic: 'shovelwatch/readings/#'                  | Shovelwatch's own
            `format: influx, topic: 'a/+'}, h: {format: influx, topic: '+/b'` | A topic can have only one gateway
            format: json, topic: t, shovel: ekg-01, paths: {value: 'a[*].b'} | give its path as "records"
            format: sparkplug, topic: 'spBv1.0/pit/NDATA/#'                  | must hear all that a node says
            """)
    void aBadGatewayIsRefusedWithItsLine(String settings, String expected) {
        String message = assertThrows(
                        BadInputException.class,
                        () -> parse(ManualExamples.shovels() + "gateways: {g: {" + settings + "}}"))
                .getMessage();
        assertTrue(
                message.startsWith("fleet.yaml:"
                                + (ManualExamples.shovels().lines().count() + 1) + ": ")
                        && message.contains(expected),
                message);
    }

    @Test
    void everyFleetFileInTheManualIsValid() {
        List<String> fleets = ManualExamples.blocks("sensors.md", "yaml").stream()
                .filter(block -> block.startsWith("shovels:"))
                .toList();
        assertEquals(
                2,
                fleets.stream()
                        .map(GatewaySettingsTest::parse)
                        .filter(fleet -> !fleet.shovels().isEmpty())
                        .count());
    }
}
