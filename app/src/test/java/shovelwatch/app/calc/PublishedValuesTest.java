package shovelwatch.app.calc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shovelwatch.app.cli.Cli;

/** Each row is a figure recomputed from a publication's formula, and the absolute tolerance it is held to. */
class PublishedValuesTest {
    private static final Map<String, JsonNode> RESULTS = new HashMap<>();

    @ParameterizedTest(name = "calc {0} gives {1} = {2} ± {3}")
    @CsvSource(delimiter = '|', textBlock = """
            spectrum                            | life_cycles/miner            | 44.915e6 | 500
            spectrum                            | life_cycles/corten-dolan     | 24.900e6 | 500
            spectrum                            | life_cycles/miner-elementary | 24.900e6 | 500
            spectrum                            | life_cycles/haibach          | 32.013e6 | 500
            spectrum                            | life_cycles/serensen-kogaev  | 8.983e6  | 500
            spectrum                            | serensen_kogaev_factor       | 0.2      | 0
            spectrum                            | cycles                       | 249      | 0
            spectrum                            | static_safety/fracture       | 1.875    | 0.0005
            spectrum                            | static_safety/yielding       | 1.094    | 0.0005
            spectrum --corten-dolan-factor 0.85 | life_cycles/corten-dolan     | 19.353e6 | 500
            spectrum --fullness 0.0079          | at_given_fullness/life_cycles | 36.845e6 | 1000
            spectrum --fullness 0.0122          | at_given_fullness/life_cycles | 23.859e6 | 1000
            spectrum --fullness 0.0097          | at_given_fullness/life_cycles | 30.008e6 | 1000
            spectrum --fullness 0.0079 --interaction 0.2 | at_given_fullness/life_cycles | 7.369e6 | 1000
            spectrum --fullness 0.0079          | at_given_fullness/life_hours | 307039   | 10
            spectrum --fullness 0.0122          | at_given_fullness/life_hours | 198820   | 10
            spectrum --fullness 0.0097          | at_given_fullness/life_hours | 250063   | 10
            spectrum --fullness 0.0079 --interaction 0.2 | at_given_fullness/life_hours | 61407 | 10
            drive                               | natural_frequency_hz         | 21.83    | 0.005
            handle                              | life_hours                   | 3220.7   | 0.05
            handle --cycles-per-hour 109.090909 | life_hours                   | 3218.0   | 0.05
            handle                              | sd_hours                     | 2537.1   | 0.05
            handle                              | variance_share/amplitude     | 0.999    | 0.0005
            handle                              | monte_carlo_hours/p10        | 1323     | 26
            handle                              | monte_carlo_hours/p50        | 3221     | 64
            handle                              | monte_carlo_hours/p90        | 10540    | 210
            pin                                 | inputs/tensile_strength_mpa  | 1800     | 0.001
            pin                                 | endurance_limit_mpa          | 752      | 0.001
            pin                                 | allowed_amplitude_mpa        | 712.3    | 0.05
            pin                                 | load_ratio                   | 0.2236   | 0.00005
            pin                                 | gamma                        | 2.048    | 0.0005
            pin                                 | alpha                        | 1.290    | 0.0005
            pin                                 | cycles                       | 1.762e6  | 500
            trunnion                            | loads/digging_unrounded_kn   | 148.5    | 0.001
            trunnion                            | loads/digging_kn             | 150      | 0
            trunnion                            | loads/slewing_kn             | 67       | 0.001
            trunnion                            | loads/imbalance_kn           | 30       | 0.001
            trunnion                            | loads/radial_kn              | 370.5    | 0.001
            trunnion                            | mid_span/stress_mpa          | 45.18    | 0.005
            trunnion                            | mid_span/safety_factor       | 4.65     | 0.005
            trunnion                            | fillet/stress_mpa            | 84.35    | 0.005
            trunnion                            | fillet/safety_factor         | 2.49     | 0.005
            trunnion                            | pressure_mpa                 | 3.859    | 0.0005
            trunnion                            | hardness_mpa                 | 686      | 0.001
            trunnion                            | wear_mm_per_year             | 2.244    | 0.0005
            trunnion                            | wear_mm_per_1000_hours       | 0.362    | 0.0005
            trunnion                            | life_hours                   | 4973     | 0.5
            trunnion                            | play/0/play_mm               | 0.56     | 0.005
            trunnion                            | play/1/play_mm               | 0.92     | 0.005
            trunnion                            | play/2/play_mm               | 1.29     | 0.005
            trunnion                            | play/3/play_mm               | 1.65     | 0.005
            trunnion                            | play/4/play_mm               | 2.01     | 0.005
            trunnion                            | play/5/play_mm               | 2.37     | 0.005
            trunnion                            | field_over_calculated        | 4.4      | 0.05
            trunnion                            | upgrades/5/wear_mm_per_year  | 0.4      | 0.0005
            trunnion                            | upgrades/5/life_hours        | 27900    | 5
            trunnion                            | availability                 | 0.9948   | 0.00005
            fmea                                | modes/0/rpn                  | 240      | 0
            fmea                                | modes/1/rpn                  | 240      | 0
            fmea                                | modes/2/rpn                  | 225      | 0
            fmea                                | modes/3/rpn                  | 216      | 0
            fmea                                | modes/4/rpn                  | 189      | 0
            fmea                                | modes/1/cumulative_share     | 0.414    | 0.0005
            fmea                                | modes/3/cumulative_share     | 0.794    | 0.0005
            fault-tree                          | top_probability              | 0.221948 | 5e-7
            economics                           | unrounded_cost_per_hour      | 938400   | 0
            economics                           | inputs/downtime_cost_per_hour | 940000  | 0
            economics                           | present_yearly_cost          | 90529000 | 0
            economics                           | alternatives/0/yearly_cost   | 62500    | 0
            economics                           | alternatives/0/yearly_effect | 90438750 | 0
            economics                           | alternatives/0/direct_saving | 226500   | 0
            economics                           | alternatives/0/payback_operating_hours | 10.2 | 0.05
            economics                           | alternatives/0/direct_payback_months   | 9.8  | 0.05
            track                               | failures/mean_weeks          | 11.108   | 0.0005
            track                               | failures/variance            | 17.671   | 0.0005
            track                               | failures/coefficient_of_variation | 0.378 | 0.0005
            track                               | failures/skewness            | -0.196   | 0.0005
            track                               | failures/excess              | -0.291   | 0.0005
            track                               | failures/chi_squared         | 5.01     | 0.005
            track                               | failures/degrees_of_freedom  | 4        | 0
            track                               | failures/chi_squared_limit   | 9.49     | 0.005
            track                               | failures/mean_life_weeks     | 13       | 0.2
            track                               | expected_failures            | 34.0     | 0.05
            track                               | roller_load_kn/level         | 889.3    | 0.05
            track                               | roller_load_kn/three_points  | 4743     | 0.5
            track                               | sizing/pitch_m               | 0.681    | 0.0005
            track                               | sizing/width_m               | 2.04     | 0.005
            track                               | sizing/track_length_m        | 11.91    | 0.005
            track                               | sizing/shoe_length_m         | 0.484    | 0.0005
            track                               | sizing/tractive_force_kn     | 7435     | 0.5
            track                               | sizing/roller_path_width_mm  | 368      | 0.5
            track                               | sizing/roller_path_height_m  | 0.369    | 0.0005
            track                               | sizing/base_thickness_mm     | 53.7     | 0.05
            track                               | sizing/pin_diameter_m        | 0.184    | 0.0005
            track                               | sizing/bore_m                | 0.189    | 0.0005
            track                               | sizing/lug_radius_m          | 0.163    | 0.0005
            track                               | safety_factor                | 12.94    | 1e-9
            track --roller-load-kn 450          | sound_roller_path_stress_mpa | 58       | 1e-9
            track --roller-load-kn 6450         | sound_roller_path_stress_mpa | 817      | 1e-9
            """)
    void theCalculatorPrintsTheRightValue(String command, String path, double expected, double tolerance) {
        JsonNode figure = result(command).at("/" + path);
        assertThat(figure.isNumber()).as(path).isTrue();
        assertThat(figure.asDouble()).isCloseTo(expected, within(tolerance));
    }

    @ParameterizedTest(name = "calc track --{0}")
    @CsvSource(delimiter = '|', textBlock = """
            pitch-deg             | 0 10 20               | 16.85 49.1 78.48                 | 12.94 7.18 2.5
            roll-deg              | 0 1 3 5 7             | 77 81.3 83.7 80.2 81             | 4.1 3.9 3.8 4.0 3.95
            shoe-pitch-deg        | 0 4 8 12              | 80 114.2 119.1 122.6             | 4 2.97 2.85 2.78
            shoe-roll-deg         | 0 0.5 1.5 2.5 3.5 4.5 | 77 205 235 248 279 293           | 4.1 1.65 1.44 1.37 1.25 1.1
            rocks                 | 0 1 2                 | null null null                   | 15 7.3 7.4
            base-thickness-mm     | 30 40 50 60 70        | 527 389 303 240 215              | 0.66 0.89 1.15 1.45 1.6
            cross-crack-depth-mm  | 15 30 45 60 75        | 184 178.3 132.74 137.05 127.5    | 1.73 1.79 2.41 2.3 2.5
            cross-crack-length-mm | 10 30 50 70 90 110    | 388 242.2 203.6 145.7 120.9 93.7 | 0.82 1.3 1.57 2.19 2.66 3.41
            crack-spacing-mm      | 10 20 30 40 50        | 1368 493 244 215 184             | 0.23 0.64 1.31 1.48 1.73
            lengthwise-crack-mm   | 20 40 60 80           | 540 660.7 772.9 830              | 0.59 0.48 0.41 0.38
            lengthwise-crack-mm   | 100 120 140 160       | 930 1043 1090 1103               | 0.34 0.30 0.294 0.290
            lug-crack-mm          | 0 30 60 90            | 239.9 327 349.5 519.2            | 1.3 0.97 0.91 0.61
            """)
    void everyFiniteElementResultIsPrinted(String option, String values, String stresses, String factors) {
        String[] conditions = values.split(" ", -1);
        for (int i = 0; i < conditions.length; i++) {
            JsonNode row = result("track --" + option + " " + conditions[i]).at("/tables/0");
            assertThat(row.get("safety_factor").asDouble())
                    .isCloseTo(Double.parseDouble(factors.split(" ", -1)[i]), within(1e-9));
            assertThat(row.get("stress_mpa").asText().replaceFirst("\\.0$", "")).isEqualTo(stresses.split(" ", -1)[i]);
        }
    }

    @Test
    void theClassesUpperEdgesGiveTheShorterLives(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("edges.csv"),
                "amplitude_mpa,count\n21,0\n42,31\n63,141\n84,32\n105,19\n126,12\n147,10\n168,3\n189,1\n210,0\n");
        JsonNode lives = Cli.json(
                        "calc", "spectrum", file, "--endurance-limit-mpa", 145, "--knee-cycles", "2e6", "--slope", 8)
                .get("life_cycles");
        Map.of("miner", 17.036e6, "corten-dolan", 14.165e6, "haibach", 16.142e6, "serensen-kogaev", 3.407e6)
                .forEach((id, cycles) ->
                        assertThat(lives.get(id).asDouble()).as(id).isCloseTo(cycles, within(500.0)));
    }

    @Test
    void theFaultTreeHasFiveCutSetsAndTheShoesFollowTheNormalLaw() {
        assertThat(result("fault-tree").get("cut_sets")).hasSize(5);
        assertThat(result("track").at("/failures/class_counts").toString()).isEqualTo("[9,16,38,68,49,33,9]");
        assertThat(result("track").at("/failures/normal_accepted").asBoolean()).isTrue();
    }

    private static JsonNode result(String command) {
        return RESULTS.computeIfAbsent(command, words -> Cli.json((Object[]) ("calc " + words).split(" ", -1)));
    }
}
