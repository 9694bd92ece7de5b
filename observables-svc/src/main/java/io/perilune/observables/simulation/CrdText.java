package io.perilune.observables.simulation;

import io.perilune.common.InvalidInputException;
import io.perilune.common.text.Names;
import io.perilune.common.time.TimeText;
import io.perilune.observables.ranging.Air;
import io.perilune.observables.ranging.NormalPoint;
import io.perilune.observables.ranging.Shot;
import java.util.Locale;

/** Writes a normal point as a pass of CRD version 2. It has one photon, so that its rms is its sigma. */
final class CrdText {

    private CrdText() {}

    static String pass(NormalPoint point, double roundTripSeconds) {
        Shot shot = point.shot();
        String start = TimeText.iso(shot.launch(), 0).replaceAll("\\D", " ");
        int station = shot.station()
                .ilrsId()
                .orElseThrow(() -> new InvalidInputException(
                        "station " + shot.station().name() + " needs an `ilrs_id` to be written to a CRD file"));
        int target = shot.reflector().ilrsId();
        double second = shot.launch().second() + shot.launch().fraction();
        Air air = shot.air();
        return String.format(
                Locale.ROOT,
                """
                h1 CRD 2 %s
                00 %s
                h2 %s %d 0 0 4 na
                h3 %s %d %d na 0 1 3
                h4 1 %s %s 0 0 0 0 1 0 2 0
                c0 0 %.3f std
                20 %.3f %.2f %.2f %.1f 0
                11 %.7f %.13f std 2 1.0 1 %.3f na na na na 0 na
                h8""",
                start.substring(0, 13),
                Simulated.LABEL,
                shot.station().name(),
                station,
                Names.atIlrs(shot.reflector().name()),
                target,
                target,
                start,
                start,
                air.wavelengthNm(),
                second,
                air.pressureHpa(),
                air.celsius() + 273.15,
                air.humidityPercent(),
                second,
                roundTripSeconds,
                1e12 * point.sigmaSeconds());
    }
}
