package shovelwatch.vibration;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import shovelwatch.codec.ByteReader;
import shovelwatch.codec.ByteWriter;

/**
 * What one long capture showed of a drive's bearing and gears.
 *
 * @param setup {@link Shaft#setup} at the time
 */
record DriveCheck(Rank rank, int setup, Verdict verdict, List<Mesh> meshes) implements Rank.Holder {
    /** Of checks that were stored in version 1, which knew only a fixed speed. */
    static final int UNKNOWN_SETUP = 0;

    private static final List<BearingFault> STORED_FAULTS =
            List.of(BearingFault.OUTER_RACE, BearingFault.INNER_RACE, BearingFault.ROLLING_ELEMENT, BearingFault.CAGE);
    private static final List<Doubt> STORED_DOUBTS = List.of(Doubt.values());

    DriveCheck withoutSpeed() {
        return new DriveCheck(rank, setup, Verdict.doubtful(Doubt.NO_SPEED), List.of());
    }

    void write(ByteWriter out) {
        Diagnosis seen = verdict.diagnosis();
        Doubt doubt = verdict.doubt();
        rank.write(out).putLong(setup).putBoolean(seen != null);
        if (seen != null) {
            out.putLong(STORED_FAULTS.indexOf(seen.fault()))
                    .putDouble(seen.expectedHz())
                    .putDouble(seen.foundHz());
            out.putDouble(seen.prominence()).putDouble(seen.depth()).putLong(seen.harmonics());
            out.putDouble(Objects.requireNonNullElse(seen.order(), Double.NaN));
            out.putString(Objects.requireNonNullElse(seen.band(), ""));
        }
        out.putLong(doubt == null ? -1 : STORED_DOUBTS.indexOf(doubt)).putLong(meshes.size());
        meshes.forEach(
                mesh -> out.putDouble(mesh.order()).putDouble(mesh.level()).putDouble(mesh.sidebands()));
    }

    static DriveCheck read(ByteReader in) {
        Rank rank = Rank.read(in);
        int setup = in.getInt();
        Diagnosis seen = diagnosis(in);
        if (seen != null) {
            double order = in.getDouble();
            String band = in.getString();
            seen = Double.isNaN(order)
                    ? seen
                    : new Diagnosis(
                            seen.fault(),
                            seen.expectedHz(),
                            seen.foundHz(),
                            seen.prominence(),
                            seen.depth(),
                            seen.harmonics(),
                            order,
                            band);
        }
        int doubt = in.getInt();
        List<Mesh> meshes = new ArrayList<>();
        for (int i = in.count(1); i > 0; i--) {
            meshes.add(new Mesh(in.getDouble(), in.getDouble(), in.getDouble()));
        }
        return new DriveCheck(
                rank, setup, new Verdict(seen, doubt < 0 ? null : STORED_DOUBTS.get(doubt)), List.copyOf(meshes));
    }

    /** In version 1 a diagnosis followed each capture's levels. */
    static DriveCheck readVersion1(ByteReader in, Rank rank) {
        return new DriveCheck(rank, UNKNOWN_SETUP, new Verdict(diagnosis(in), null), List.of());
    }

    private static @Nullable Diagnosis diagnosis(ByteReader in) {
        return in.getBoolean()
                ? new Diagnosis(
                        STORED_FAULTS.get(in.getInt()),
                        in.getDouble(),
                        in.getDouble(),
                        in.getDouble(),
                        in.getDouble(),
                        in.getInt())
                : null;
    }
}
