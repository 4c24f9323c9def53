package shovelwatch.vibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static shovelwatch.vibration.Records.RIG_RPM;
import static shovelwatch.vibration.Records.SKF_6205;

import java.util.Arrays;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import shovelwatch.input.BadInputException;

class VibrationAnalysisTest {
    @ParameterizedTest
    @CsvSource({
        "bearing-healthy-48khz.txt,    1, 48000, 0.071910,  2.7739, 4.1585, 119.75",
        "bearing-inner-race-12khz.txt, 1, 12000, 0.290554,  5.2793, 5.4031, 161.50",
        "bearing-outer-race-12khz.txt, 1, 12000, 0.662408,  7.6094, 5.3090, 107.67",
        "run-to-failure-00001.csv,     5, 25600, 0.561735,  2.8685, 3.5720,",
        "run-to-failure-01400.csv,     5, 25600, 0.444465,  3.4538, 4.2049,",
        "run-to-failure-02700.csv,     5, 25600, 1.309254,  6.3047, 6.4670,",
        "run-to-failure-02803.csv,     5, 25600, 5.605340, 11.0208, 7.0462,"
    })
    void measuredRecordsGiveTheirReferenceIndicators(
            String file, int column, double rateHz, double rms, double kurtosis, double crest, Double peakHz) {
        VibrationAnalysis analysis = VibrationAnalysis.of(Records.measured(file, column), rateHz);
        assertThat(analysis.rms()).isCloseTo(rms, withinPercentage(0.01));
        assertThat(analysis.kurtosis()).isCloseTo(kurtosis, withinPercentage(0.01));
        assertThat(analysis.crestFactor()).isCloseTo(crest, withinPercentage(0.01));
        if (peakHz != null) {
            assertThat(analysis.envelopePeakHz()).isCloseTo(peakHz, within(0.3));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "bearing-healthy-48khz.txt, 48000,",
        "bearing-inner-race-12khz.txt, 12000, INNER_RACE",
        "bearing-outer-race-12khz.txt, 12000, OUTER_RACE"
    })
    void seededFaultsAreNamedAndTheHealthyBearingIsNot(String file, double rateHz, BearingFault fault) {
        VibrationAnalysis analysis = VibrationAnalysis.of(Records.measured(file, 1), rateHz);
        assertThat(analysis.diagnose(SKF_6205, RIG_RPM).map(Diagnosis::fault)).isEqualTo(Optional.ofNullable(fault));
    }

    @ParameterizedTest
    @EnumSource
    void simulatedImpactsNameTheirFaultDespiteSlip(BearingFault fault) {
        double[] signal = Records.impacts(1, 24000, 12000, 0.99 * SKF_6205.frequencyHz(fault, RIG_RPM));
        assertThat(VibrationAnalysis.of(signal, 12000)
                        .diagnose(SKF_6205, RIG_RPM)
                        .map(Diagnosis::fault))
                .contains(fault);
    }

    @Test
    void aMultipleOfTheShaftSpeedNextToAFaultFrequencyIsNoFault() {
        Bearing nearlyFourPerTurn = new Bearing(10, 7.6, 40, 0);
        double[] signal = Records.impacts(1, 24000, 12000, 4 * 30);
        assertThat(VibrationAnalysis.of(signal, 12000).diagnose(nearlyFourPerTurn, 1800))
                .isEmpty();
    }

    @Test
    void noiseNamesNoFault() {
        for (int seed = 0; seed < 300; seed++) {
            assertThat(VibrationAnalysis.of(Records.noise(seed, 1200 * (1 + seed % 5), 1), 12000)
                            .diagnose(SKF_6205, RIG_RPM))
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"INNER_RACE, 5.4152", "OUTER_RACE, 3.5848", "CAGE, 0.39828", "ROLLING_ELEMENT, 4.7135"})
    void faultFrequenciesAreThosePublishedForTheBearing(BearingFault fault, double perTurn) {
        assertThat(SKF_6205.frequencyHz(fault, 60)).isCloseTo(perTurn, withinPercentage(0.01));
    }

    @Test
    void rollersThatDoNotFitAreRefused() {
        assertThatThrownBy(() -> new Bearing(9, 39.04, 7.94, 0))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("element diameter");
    }

    @Test
    void aSineHasItsTextbookIndicatorsWhateverItsOffsetAndGaps() {
        double[] signal = new double[120_000];
        Arrays.setAll(signal, i -> 1e4 + 0.1 * Math.sin(2 * Math.PI * 50 * i / 12000));
        signal[60_000] = Double.NaN;
        VibrationAnalysis analysis = VibrationAnalysis.of(signal, 12000);
        assertThat(analysis.samples()).isEqualTo(119_999);
        assertThat(analysis.kurtosis()).isCloseTo(1.5, withinPercentage(0.01));
        assertThat(analysis.crestFactor()).isCloseTo(Math.sqrt(2), withinPercentage(0.01));
        assertThat(analysis.velocityRmsMmPerS())
                .isCloseTo(980.665 / (2 * Math.PI * 50) / Math.sqrt(2), withinPercentage(0.01));
        assertThat(analysis.spectrum().peaks(0, 6000).get(0).amplitude()).isCloseTo(0.1, withinPercentage(0.01));
    }

    @Test
    void whatAFlatOrEmptyRecordCannotGiveIsUnknown() {
        double[] flat = new double[1000];
        Arrays.fill(flat, 0.1);
        VibrationAnalysis analysis = VibrationAnalysis.of(flat, 12000);
        assertThat(analysis.rms()).isZero();
        assertThat(Arrays.asList(analysis.kurtosis(), analysis.crestFactor(), analysis.envelopePeakHz()))
                .containsOnlyNulls();
        assertThat(VibrationAnalysis.of(new double[0], 12000).rms()).isNull();
    }

    @Test
    void momentsOfPartsMergeToThoseOfTheWhole() {
        double[] signal = Records.impacts(2, 500, 12000, 100);
        Arrays.setAll(signal, i -> signal[i] + i / 100.0);
        Moments whole = Moments.of(signal, 0, signal.length);
        for (int cut = 0; cut <= signal.length; cut++) {
            Moments merged = Moments.of(signal, cut, signal.length)
                    .plus(Moments.of(signal, cut / 2, cut))
                    .plus(Moments.of(signal, 0, cut / 2));
            assertThat(merged.rms()).isCloseTo(whole.rms(), within(1e-12));
            assertThat(merged.kurtosis()).isCloseTo(whole.kurtosis(), within(1e-12));
            assertThat(merged.crestFactor()).isCloseTo(whole.crestFactor(), within(1e-12));
        }
    }
}
