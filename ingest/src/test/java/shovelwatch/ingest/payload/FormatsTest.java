package shovelwatch.ingest.payload;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static shovelwatch.ingest.testing.Intakes.shown;

import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shovelwatch.ingest.gateway.Arrival;
import shovelwatch.ingest.testing.Intakes;

/** Each format's traps. The plain cases are the manual's, which go through a broker in {@code GatewaysIT}. */
class FormatsTest {
    private static final String PLAY = "ekg-01/trunnion-play@";
    private static final String STRAIN = "ekg-01/handle-strain@";

    private static String read(String settings, String payload) {
        return shown(new Intakes(
                        "topic: t, shovel: ekg-01, sensors: {p: trunnion-play, s: handle-strain, 'a b,c': trunnion-play}, format: "
                                + settings)
                .send("t", payload));
    }

    @Test
    void lineProtocolHonoursEscapesSuffixesAndStrings() {
        assertEquals(
                PLAY + "0[45.0]",
                read("influx", "m\\ x,k=a\\,b a\\ b\\,c=45u,note='x, y=1\n\\'z' 1772352000000000000\r\n"));
        assertEquals(PLAY + "0[1.0]", read("influx", "# a comment\n\np value=t 1772352000"));
    }

    @Test
    void aBadLineLosesNoOtherLine() {
        assertEquals(
                PLAY + "0[1.0] " + PLAY + "1000[2.0] unreadable unreadable missing-time",
                read("influx", "m p=1 1772352000\nm p=x 1772352000\nm n='open\nm p=3\nm p=2 1772352001"));
    }

    @Test
    void samplesOfOneMessageJoinIntoBlocksButNeverAcrossAGap() {
        assertEquals(
                STRAIN + "0[1.0, 2.0] " + STRAIN + "30[4.0]",
                read("influx", "m s=4 1772352000030\nm s=1 1772352000000\nm s=2 1772352000010"));
    }

    @Test
    void aWaveformWithTimesInWholeSecondsIsRefusedAndNotThinned() {
        assertEquals(
                "conflicting-values",
                read(
                        "telegraf",
                        "{'name':'m','fields':{'s':1},'timestamp':1772352000}\n{'name':'m','fields':{'s':2},'timestamp':1772352000}"));
    }

    @Test
    void twoChannelsAreNeverMixedIntoOneSensor() {
        assertEquals("conflicting-values", read("influx", "m,side=left p=1 1772352000\nm,side=right p=2 1772352000"));
    }

    @Test
    void campbellMarksMissingValuesAndRefusesARowThatDoesNotFitItsHead() {
        assertEquals(
                PLAY + "0[NaN] unreadable",
                read(
                        "campbell",
                        "{'head':{'fields':[{'name':'p'}]},'data':[{'time':'2026-03-01T08:00:00','vals':['NAN']},{'time':'2026-03-01T08:00:01','vals':[1,2]}]}"));
    }

    @Test
    void kepwareTakesEachValuesOwnTimeAndQuality() {
        assertEquals(
                PLAY + "0[NaN] " + PLAY + "5[2.0]",
                read(
                        "kepware",
                        "{'timestamp':1772352999000,'values':[{'id':'p','v':1,'q':false,'t':1772352000000},{'id':'p','v':2,'q':true,'t':1772352000005}]}"));
    }

    @Test
    void thingsBoardsGatewayFormNamesTheDevice() {
        assertEquals(
                "ekg-02/trunnion-play@0[1.0] unknown-shovel",
                shown(
                        new Intakes("format: thingsboard, topic: t, shovel: '{device}'")
                                .send(
                                        "t",
                                        "{'ekg-02':[{'ts':1772352000000,'values':{'trunnion-play':1}}],'x':[{'ts':1772352000000,'values':{'a':1}}]}")));
    }

    @Test
    void senmlCarriesBaseFieldsForwardAndCountsSmallTimesFromArrival() {
        assertEquals(
                PLAY + "0[1.5] " + PLAY + "2000[1.25]",
                read("senml", "[{'bn':'p','bt':1772352000,'bv':1},{'v':0.5},{'t':2,'v':0.25}]"));
        assertEquals(PLAY + "3595000[1.0]", read("senml", "[{'n':'p','t':-5,'v':1}]"));
        assertEquals("unreadable", read("senml", "[{'n':'p','v':1,'must_':1}]"));
    }

    @Test
    void aStatedUnitThatContradictsTheFleetFileIsRefused() {
        assertEquals("wrong-unit", read("senml", "[{'n':'p','u':'m','v':0.0015}]"));
        assertEquals(PLAY + "3600000[1.5]", read("senml", "[{'n':'p','u':'MM','v':1.5}]"));
    }

    @Test
    void anArrivalTimeIsGivenNeitherToARetainedValueNorToAWaveform() {
        Intakes gateway = new Intakes("format: number, topic: 'n/{shovel}/{sensor}'");
        assertEquals(PLAY + "3600000[1.5]", shown(gateway.send("n/ekg-01/trunnion-play", " 1.5\n")));
        assertEquals("missing-time", shown(gateway.send("n/ekg-01/handle-strain", "1.5")));
        assertEquals(
                "missing-time",
                shown(gateway.intake.decode(
                        new Arrival("n/ekg-01/trunnion-play", new byte[] {'1'}, Intakes.NOW, true, null))));
        assertEquals("unreadable", shown(gateway.send("n/ekg-01/trunnion-play", "1,5")));
    }

    @Test
    void pathsReachNestedMembersAndQualityFlags() {
        assertEquals(
                PLAY + "0[2.0]",
                read(
                        "json, paths: {time: 'meta.at[0]', value: /d}",
                        "{'meta':{'at':[1772352000]},'d':{'p':2,'label':'text'}}"));
        assertEquals(
                PLAY + "0[NaN]",
                read("json, paths: {time: at, quality: q}, good_quality: [192]", "[{'at':1772352000,'q':0,'p':2}]"));
        assertEquals("unreadable", read("json, paths: {value: absent}", "{'p':2}"));
    }

    @Test
    void anUnknownChannelIsReportedUnlessIgnoredAndLosesNoOther() {
        String message = "{'ts':1772352000,'values':{'p':1,'battery':12}}";
        assertEquals(PLAY + "0[1.0] unknown-sensor", read("thingsboard", message));
        assertEquals(PLAY + "0[1.0]", read("thingsboard, ignore: ['batt*']", message));
    }

    @Test
    void ignoringEverythingDoesNotHideAnUnknownShovel() {
        assertEquals(
                "unknown-shovel",
                shown(new Intakes("format: number, topic: 'n/{shovel}/{sensor}', ignore: ['*']")
                        .send("n/ekg-99/trunnion-play", "1")));
    }

    @Test
    void aPayloadCannotOverruleTheShovelInItsTopic() {
        Intakes gateway = new Intakes("format: influx, topic: 'in/unit-{shovel}'");
        assertEquals(
                PLAY + "0[1.0]", shown(gateway.send("in/unit-ekg-01", "m,shovel=ekg-02 trunnion-play=1 1772352000")));
        assertEquals(Set.of("ekg-01"), gateway.intake.reach("in/unit-ekg-01"));
        assertEquals(
                12, new Intakes("format: influx, topic: in").intake.reach("in").size());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ekg-01/trunnion-play | ``                                                  | unreadable
            ekg-01/trunnion-play | {'ts':1772352000,'value':1                          | unreadable
            ekg-01/trunnion-play | {'ts':1772352000,'value':'high'}                    | unreadable
            ekg-01/trunnion-play | {'ts':1772352000,'value':{'a':1}}                   | unreadable
            ekg-01/trunnion-play | {'ts':1772352000,'values':[]}                       | unreadable
            ekg-01/trunnion-play | {'ts':1772352000,'values':[1,2]}                    | unreadable
            ekg-01/trunnion-play | {'ts':1772352000,'rate_hz':-1,'values':[1,2]}       | unreadable
            ekg-01/trunnion-play | {'ts':'2026-02-30T08:00:00Z','value':1}             | unreadable
            ekg-01/trunnion-play | {'value':1}                                         | missing-time
            ekg-01/trunnion-play | 1.42                                                | missing-time
            ekg-01/trunnion-play | {'ts':12,'value':1}                                 | implausible-time
            ekg-01/trunnion-play | {'ts':'2027-03-01T08:00:00Z','value':1}             | implausible-time
            ekg-01/trunnion-play | {'ts':1772352000,'rate_hz':0.000001,'values':[1,2]} | implausible-time
            ekg-01/trunion-play  | {'ts':1772352000,'value':1}                         | unknown-sensor
            ekg-99/trunnion-play | {'ts':1772352000,'value':1}                         | unknown-shovel
            ekg-01               | {'ts':1772352000,'value':1}                         | unknown-topic
            """)
    void aBadMessageOfOurOwnIsSetAsideWithItsReason(String topic, String payload, String reason) {
        assertEquals(
                reason,
                shown(new Intakes("format: influx, topic: t").send(NativePayload.TOPIC_PREFIX + topic, payload)));
    }
}
