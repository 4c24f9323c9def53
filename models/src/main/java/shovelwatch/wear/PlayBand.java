package shovelwatch.wear;

/** What a centre trunnion's axial play means (Stetsenko, 2026). */
public enum PlayBand {
    /** Below the normal band, as a new bushing is. */
    TIGHT,
    NORMAL,
    /** Past the limit: adjust the nut or renew the bushing. */
    EXCESSIVE,
    /** The platform tilts, and hammers the roller circle and the ring gear. */
    HAMMERING;

    /** The thesis has 0.5, 2 and 3 mm for the three bounds. */
    public static PlayBand of(double playMm, double normalFromMm, double limitMm, double hammeringFromMm) {
        if (playMm >= hammeringFromMm) {
            return HAMMERING;
        }
        if (playMm > limitMm) {
            return EXCESSIVE;
        }
        return playMm >= normalFromMm ? NORMAL : TIGHT;
    }
}
