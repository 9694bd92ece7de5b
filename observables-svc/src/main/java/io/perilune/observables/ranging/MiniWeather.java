package io.perilune.observables.ranging;

import io.perilune.common.text.Line;
import io.perilune.observables.reduction.Station;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** The weather and the wavelength of a MINI line. Old points lack them: a field is then blank, or the pressure or the wavelength is 0. */
record MiniWeather(Line line) {

    private static final Map<String, Double> WAVELENGTHS_BY_COLOUR = Map.of("1", 532.0, "2", 1064.0);

    boolean isWhole() {
        return hasPressure() && !isBlank(63, 66) && !isBlank(67, 68) && !isNothing(69, 73);
    }

    /** With the station's standard atmosphere for what the line lacks. Without a pressure, its other zeros are no readings either. */
    Air at(Station station) {
        Supplier<Air> standard = () -> Air.standard(station);
        return new Air(
                hasPressure()
                        ? line.within(
                                MiniFormat.digits(line, 57, 62, "the pressure") / 100.0,
                                400,
                                1100,
                                "the pressure (hPa)")
                        : standard.get().pressureHpa(),
                lacks(63, 66)
                        ? standard.get().celsius()
                        : line.within(
                                line.integer(line.columns(63, 66), "the temperature (columns 63-66)") / 10.0,
                                -70,
                                60,
                                "the temperature (C)"),
                lacks(67, 68)
                        ? standard.get().humidityPercent()
                        : (double) MiniFormat.digits(line, 67, 68, "the humidity"),
                wavelengthNm());
    }

    private double wavelengthNm() {
        if (!isNothing(69, 73)) {
            return line.within(
                    MiniFormat.digits(line, 69, 73, "the wavelength") / 10.0, 300, 1700, "the wavelength (nm)");
        }
        return Optional.ofNullable(WAVELENGTHS_BY_COLOUR.get(line.columns(2, 2)))
                .orElseThrow(() ->
                        line.error("it gives neither a wavelength (columns 69-73) nor a colour (1 or 2 in column 2)"));
    }

    private boolean hasPressure() {
        return !isNothing(57, 62);
    }

    private boolean lacks(int first, int last) {
        return hasPressure() ? isBlank(first, last) : isNothing(first, last);
    }

    private boolean isBlank(int first, int last) {
        return line.columns(first, last).isBlank();
    }

    private boolean isNothing(int first, int last) {
        return line.columns(first, last).replace('0', ' ').isBlank();
    }
}
