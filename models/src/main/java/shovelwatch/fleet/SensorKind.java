package shovelwatch.fleet;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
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
    VIBRATION("g", "g=1; mg=1e-3; m/s2 m/s/s ms2 м/с2=0.10197162129779283; mm/s2=1.0197162129779283e-4"),
    SWING_ANGLE("deg", SensorKind.ANGLES),
    SHAFT_ANGLE("deg", SensorKind.ANGLES),
    SPEED("rpm", "rpm 1/min r/min об/мин=1; hz 1/s=60; rad/s=9.549296585513721"),
    INCLINATION("deg", SensorKind.ANGLES),
    DISPLACEMENT("mm", "mm мм=1; um µm μm micron microns мкм=1e-3; cm=10; m=1e3; in inch inches=25.4; mil thou=0.0254"),
    TEMPERATURE(
            "c",
            "c °c ºc ℃ °с degc cel celsius=1; k kelvin=1,-273.15; f °f degf=0.5555555555555556,-17.77777777777778"),
    HOUR_METER("h", "h hr hrs hour hours ч=1; min=0.016666666666666666; s sec=2.777777777777778e-4"),
    /** 1 while the machine works, 0 while it stands. */
    RUNNING("flag", "flag bool boolean=1");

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

    /** The conversion from a unit, in any usual spelling, to the base unit. */
    public Calibration from(String unit) {
        String wanted = plain(unit);
        List<String> known = new ArrayList<>();
        for (String group : spellings.split("; ", -1)) {
            String[] namesAndNumbers = group.split("[=,]", -1);
            List<String> names = List.of(namesAndNumbers[0].split(" ", -1));
            if (names.contains(wanted)) {
                double offset = namesAndNumbers.length > 2 ? Double.parseDouble(namesAndNumbers[2]) : 0;
                return new Calibration(Double.parseDouble(namesAndNumbers[1]), offset);
            }
            known.addAll(names);
        }
        throw new BadInputException("unknown unit " + Text.quoted(unit) + " for a " + Ids.of(this) + " sensor."
                + Text.suggestion(wanted, known));
    }

    static String plain(String unit) {
        return unit.toLowerCase(Locale.ROOT).replace('²', '2').replaceAll("[\\s·*^.-]", "");
    }
}
