package shovelwatch.app.analyze;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The whole of a short signal, or of a long one a few pieces spread evenly over it: enough for a spectrum. */
final class Excerpt implements Analysis {
    private static final int PIECE = 1 << 18;
    private static final int PIECES = 8;

    private final List<double[]> pieces = new ArrayList<>();
    private long seen;
    private long stride = 1;

    @Override
    public void add(double[] samples, int count) {
        int at = 0;
        while (at < count) {
            int offset = (int) (seen % PIECE);
            int length = Math.min(count - at, PIECE - offset);
            if (seen / PIECE % stride == 0) {
                if (offset == 0) {
                    startPiece();
                }
                System.arraycopy(samples, at, pieces.get(pieces.size() - 1), offset, length);
            }
            at += length;
            seen += length;
        }
    }

    private void startPiece() {
        if (pieces.size() == PIECES) {
            for (int odd = PIECES - 1; odd > 0; odd -= 2) {
                pieces.remove(odd);
            }
            stride *= 2;
        }
        double[] piece = new double[PIECE];
        Arrays.fill(piece, Double.NaN);
        pieces.add(piece);
    }

    /** Pieces that were not neighbours are parted by NaN, across which no spectrum is taken. */
    double[] samples() {
        int step = stride == 1 ? PIECE : PIECE + 1;
        double[] joined = new double[(int) Math.min(seen, (long) step * pieces.size())];
        Arrays.fill(joined, Double.NaN);
        for (int i = 0; i < pieces.size(); i++) {
            System.arraycopy(pieces.get(i), 0, joined, i * step, Math.min(PIECE, joined.length - i * step));
        }
        return joined;
    }
}
