package shovelwatch.ingest.payload;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shovelwatch.fleet.Section;
import shovelwatch.signal.Micros;

class QualityFlagsTest {
    private static final long T0 = Micros.of(Instant.parse("2026-03-14T08:00:00Z"));

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            influx      | opcua,id=a play=0,Quality='A failure. StatusBadSensorFailure (0x808C0000)' | play=[NaN]
            influx      | opcua,id=a play=1.5,Quality='The operation succeeded. StatusGood (0x0)'    | play=[1.5]
            influx      | opcua play=1.5,Quality='OK (0x0)',DataType='Double'                        | play=[1.5]
            influx      | opcua play=1.5,Quality='StatusUncertainLastUsableValue (0x40900000)'       | play=[NaN]
            influx      | opcua play=0,Quality='StatusBadNoCommunication (0x80310000)',DataType='Double' | play=[NaN]
            influx      | play Quality='StatusBadNoCommunication (0x80310000)'                       | play=[NaN]
            influx      | opc,quality=Bad play=0                                                     | play=[NaN]
            influx      | play value=0,quality=24i                                                   | play=[NaN]
            influx      | plc play=0,play_quality=0i,oil=7,oil_quality=192i                          | play=[NaN] oil=[7.0]
            influx      | radio rssi=-60,noise=-90,quality=80i                                       | rssi=[-60.0] noise=[-90.0] quality=[80.0]
            influx      | plc play=1e3,status='fault',q=0i                                           | play=[1000.0] q=[0.0]
            telegraf    | {'name':'opcua','fields':{'play':0,'Quality':'StatusBadSensorFailure (0x808C0000)'}} | play=[NaN]
            telegraf    | {'name':'opcua','fields':{'play':1.5,'Quality':'StatusGood (0x0)'}}        | play=[1.5]
            thingsboard | {'values':{'play':0,'quality':'BAD'}}                                      | play=[NaN]
            kepware     | {'values':[{'id':'play','v':0,'q':1083179008}]}                            | play=[NaN]
            json        | {'a':{'value':1,'quality':192},'b':{'value':2,'quality':0},'c':{'v':3,'q':false}} | a.value=[1.0] b.value=[NaN] c.v=[NaN]
            json        | {'a':{'Value':1,'StatusCode':0},'b':{'Value':2,'StatusCode':2156658688}}   | a.Value=[1.0] b.Value=[NaN]
            json        | {'a':{'Value':1,'Status':{'Symbol':'Uncertain'}},'b':{'StatusCode':{'Code':2156658688}}} | a.Value=[NaN] b.Value=[NaN]
            json        | {'play':1.5,'status':3,'statuscode':200}                                   | play=[1.5] status=[3.0] statuscode=[200.0]
            opcua       | {'Messages':[{'Payload':{'a':1,'b':{'Type':11,'Body':2},'c':{'Value':{'Type':11,'Body':3}}}}]} | a=[1.0] b=[2.0] c=[3.0]
            opcua       | {'Payload':{'a':{'UaType':11,'Value':1,'Status':{'Code':2156658688}},'b':{'Value':2}}} | a=[NaN] b=[2.0]
            opcua       | {'Messages':[{'Status':32768,'Payload':{'a':1}},{'MessageType':'ua-keepalive'}]} | a=[NaN]
            """)
    void aGatewaysOwnFlagGivesBadSamplesWithoutSetUp(String format, String message, String expected) {
        assertThat(shown(read(Map.of("format", format), message))).isEqualTo(expected);
    }

    @Test
    void aValueHasItsOwnStatusAndTime() {
        String message = """
                {'Messages': [{'Timestamp': '2026-03-14T08:10:00Z', 'Payload': {
                  'Gap': {'Value': 9.9, 'SourceTimestamp': '2026-03-14T08:00:00Z',
                          'StatusCode': {'Code': 2156658688, 'Symbol': 'BadSensorFailure'}},
                  'Oil': {'Value': 40, 'SourceTimestamp': '0001-01-01T00:00:00Z'}}}]}""";
        Map<String, String> all = Map.of("records", "Messages", "value", "Payload", "time", "Timestamp");
        Map<String, String> one = Map.of("records", "Messages", "value", "Payload.Gap.Value", "time", "Timestamp");

        List<Field> fields = read(Map.of("format", "json", "paths", all), message);
        assertThat(shown(fields)).isEqualTo("Gap.Value=[NaN] Oil.Value=[40.0]");
        assertThat(fields).extracting(field -> field.stamp().micros() - T0).containsExactly(0L, 600 * Micros.SECOND);
        assertThat(shown(read(Map.of("format", "json", "paths", one), message))).isEqualTo("value=[NaN]");
        assertThat(read(Map.of("format", "opcua"), message).get(0).stamp()).isEqualTo(Stamp.at(T0));
    }

    @Test
    void theFleetFileSaysWhatIsGoodWhereAMakerDiffers() {
        Map<String, Object> gateway = Map.of("format", "json", "good_quality", List.of("0"));

        assertThat(shown(read(gateway, "{'a':{'value':1,'quality':0},'b':{'value':2,'quality':1}}")))
                .isEqualTo("a.value=[1.0] b.value=[NaN]");
    }

    @ParameterizedTest
    @CsvSource({
        "03E2, , ",
        "3e2, , ",
        "03F2, , ",
        "3.0E2, , 300",
        "3e+2, , 300",
        "03E2, unsigned, 994",
        "0100, unsigned, 256",
        "0xFFFE, unsigned, 65534",
        "FFFE, signed, -2",
        "7FFF, signed, 32767"
    })
    void hexadecimalTextIsNeverAnExponent(String text, String hex, Double value) {
        Map<String, Object> gateway = hex == null ? Map.of("format", "json") : Map.of("format", "json", "hex", hex);

        assertThat(read(gateway, "{'data':'" + text + "'}").get(0).values())
                .isEqualTo(value == null ? null : new double[] {value});
    }

    private static List<Field> read(Map<String, Object> gateway, String message) {
        List<Field> fields = new ArrayList<>();
        PayloadFormats.of(Section.of("gateway", gateway))
                .read(
                        message.replace('\'', '"').getBytes(UTF_8),
                        new Timestamps(ZoneOffset.UTC, null, T0, 0),
                        new FieldSink() {
                            @Override
                            public void add(Field field) {
                                fields.add(field);
                            }

                            @Override
                            public void refuse(PayloadException problem) {
                                throw problem;
                            }
                        });
        return fields;
    }

    private static String shown(List<Field> fields) {
        return String.join(
                " ",
                fields.stream()
                        .filter(field -> field.values() != null)
                        .map(field -> field.name() + "=" + Arrays.toString(field.values()))
                        .toList());
    }
}
