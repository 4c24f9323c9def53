package shovelwatch.fleet;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Ids;
import shovelwatch.input.Text;

/** What a sensor measures. Each kind has a base unit, in which models and screening rules see its values. */
public enum SensorKind {
    STRAIN(
            "ue",
            "ue µε με uε µe μe um/m µm/m μm/m microstrain ustrain µstrain μstrain microstrains uin/in µin/in μin/in мкм/м=1; mm/m millistrain=1e3; m/m mm/mm in/in strain=1e6; %=1e4"),
    STRESS("mpa", "mpa n/mm2 мпа=1; kpa=1e-3; pa=1e-6; ksi=6.894757293168; psi=0.006894757293168"),
    LOAD("kn", "kn кн=1; n=1e-3; t tf tonne=9.80665; kgf=0.00980665; kip=4.4482216152605; lbf=0.0044482216152605"),
    TORQUE("knm", "knm=1; nm=1e-3; lbfft=0.0013558179483314"),
    /** Acceleration. */
    VIBRATION("g", "g=1; mg=1e-3; m/s2 m/s/s ms2 м/с2=0.10197162129779283; mm/s2=1.0197162129779283e-4"),
    SWING_ANGLE("deg", SensorKind.ANGLES),
    SHAFT_ANGLE("deg", SensorKind.ANGLES),
    /** Signed: a drive that reverses reads below zero. */
    SPEED("rpm", "rpm 1/min r/min rev/min u/min min1 min⁻¹ об/мин=1; hz 1/s rps rev/s=60; rad/s=9.549296585513721"),
    INCLINATION("deg", SensorKind.ANGLES),
    DISPLACEMENT("mm", "mm мм=1; um µm μm micron microns мкм=1e-3; cm=10; m=1e3; in inch inches=25.4; mil thou=0.0254"),
    TEMPERATURE(
            "c",
            "c °c ºc ℃ °с degc cel celsius=1; k kelvin=1,-273.15; f °f degf=0.5555555555555556,-17.77777777777778"),
    HOUR_METER("h", "h hr hrs hour hours ч=1; min=0.016666666666666666; s sec=2.777777777777778e-4"),
    /** 1 while the machine works, 0 while it stands. */
    RUNNING("flag", "flag bool boolean=1"),
    /** Vibration velocity, as a waveform or as overall values. */
    VELOCITY(
            "mm_s",
            "mm/s mm_s mm/sec mms1 мм/с=1; um/s µm/s μm/s=1e-3; cm/s=10; m/s ms1=1e3; in/s in/sec inch/s ips=25.4"),
    /** A waveform with a fixed number of pulses in each turn of a shaft. Only their times matter. */
    TACHOMETER("v", "v volt volts=1; mv=1e-3");

    private static final String ANGLES = "deg ° degree degrees=1; rad=57.29577951308232";

    private final String baseUnit;
    private final String spellings;

    /** Spellings are groups of "names=factor[,offset]", which give the base unit. */
    SensorKind(String baseUnit, String spellings) {
        this.baseUnit = baseUnit;
        this.spellings = spellings;
    }

    /** The base unit as it ends a key, such as {@code ue} in {@code max_ue}. */
    public String baseUnit() {
        return baseUnit;
    }

    /** Whether single values are readings in their own right, and not samples of a waveform. */
    public boolean isSlow() {
        return this == DISPLACEMENT
                || this == TEMPERATURE
                || this == HOUR_METER
                || this == RUNNING
                || this == INCLINATION;
    }

    /** Whether it is acceleration or velocity. */
    public boolean isVibration() {
        return this == VIBRATION || this == VELOCITY;
    }

    /** Whether this is a usual spelling of a unit of this kind. */
    public boolean knows(String unit) {
        return conversion(plain(unit)).isPresent();
    }

    /** The conversion from a unit, in any usual spelling, to the base unit. */
    public Calibration from(String unit) {
        return conversion(plain(unit))
                .orElseThrow(() -> new BadInputException(
                        "unknown unit " + Text.quoted(unit) + " for a " + Ids.of(this) + " sensor." + hint(unit)));
    }

    private Optional<Calibration> conversion(String plainUnit) {
        return groups().filter(group -> names(group).contains(plainUnit))
                .findFirst()
                .map(group -> new Calibration(
                        Double.parseDouble(group[1]), group.length > 2 ? Double.parseDouble(group[2]) : 0));
    }

    /**
     * One letter turns a symbol into that of another quantity, as mm/s into mm/s2. So only a misspelt word gets a
     * suggestion, and anything else the units of each quantity that could be meant.
     */
    private String hint(String unit) {
        String typed = plain(unit);
        Optional<SensorKind> other =
                Stream.of(values()).filter(kind -> kind.knows(unit)).findFirst();
        List<String> words = groups().flatMap(group -> names(group).stream())
                .filter(name -> name.matches("\\p{L}{5,}") && typed.matches("\\p{L}+") && Text.isSlipFor(typed, name))
                .toList();
        if (other.isEmpty() && !words.isEmpty()) {
            return Text.suggestion(typed, words);
        }
        return other.map(kind -> " That is a unit of " + kind.quantity() + ".").orElse("")
                + (isVibration() ? VIBRATION.units() + VELOCITY.units() : units());
    }

    private String units() {
        return groups().map(group -> names(group).get(0))
                .collect(Collectors.joining(", ", " Units of " + quantity() + " are ", "."));
    }

    private String quantity() {
        return switch (this) {
            case VIBRATION -> "acceleration";
            case SWING_ANGLE, SHAFT_ANGLE, INCLINATION -> "angle";
            case HOUR_METER -> "time";
            case TACHOMETER -> "voltage";
            case RUNNING -> "a flag";
            default -> Ids.of(this);
        };
    }

    private Stream<String[]> groups() {
        return Stream.of(spellings.split("; ", -1)).map(group -> group.split("[=,]", -1));
    }

    private static List<String> names(String[] group) {
        return List.of(group[0].split(" ", -1));
    }

    /** A sensor's kind. One declared as {@code vibration} measures velocity if its unit or its scale says so. */
    static SensorKind of(Section sensor) {
        SensorKind declared = sensor.choice("kind", SensorKind.class);
        return declared == VIBRATION
                        && (VELOCITY.knows(sensor.text("unit"))
                                || Stream.of("at_20ma_mm_s", "sensitivity_mv_per_mm_s", "sensitivity_mv_per_in_s")
                                        .anyMatch(sensor::has))
                ? VELOCITY
                : declared;
    }

    static String plain(String unit) {
        return unit.toLowerCase(Locale.ROOT).replace('²', '2').replaceAll("[\\s·*^.-]", "");
    }
}
