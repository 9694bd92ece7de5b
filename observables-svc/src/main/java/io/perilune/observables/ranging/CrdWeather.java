package io.perilune.observables.ranging;

import io.perilune.common.InvalidInputException;
import io.perilune.common.text.Flaws;
import io.perilune.observables.reduction.Station;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;

/** The readings of one pass's records 20, by the second. Each of the three is interpolated through those that can be read. */
final class CrdWeather {
    private static final double KELVIN_AT_ZERO_CELSIUS = 273.15;

    private final NavigableMap<Double, Double> pressures = new TreeMap<>();
    private final NavigableMap<Double, Double> kelvins = new TreeMap<>();
    private final NavigableMap<Double, Double> humidities = new TreeMap<>();

    void add(CrdRecord record, DoubleSupplier second, Flaws flaws) {
        add(pressures, second, () -> record.number(2, "the weather's pressure (hPa)", 400, 1100), flaws);
        add(kelvins, second, () -> record.number(3, "the weather's temperature (K)", 200, 335), flaws);
        add(humidities, second, () -> record.number(4, "the weather's humidity (%)", 0, 100), flaws);
    }

    boolean hasPressure() {
        return !pressures.isEmpty();
    }

    /** With the station's standard atmosphere for what was not read. */
    Air at(double second, Station station, double wavelengthNm) {
        Supplier<Air> standard = () -> Air.standard(station);
        return new Air(
                hasPressure() ? between(pressures, second) : standard.get().pressureHpa(),
                kelvins.isEmpty() ? standard.get().celsius() : between(kelvins, second) - KELVIN_AT_ZERO_CELSIUS,
                humidities.isEmpty() ? standard.get().humidityPercent() : between(humidities, second),
                wavelengthNm);
    }

    private static void add(Map<Double, Double> readings, DoubleSupplier second, DoubleSupplier value, Flaws flaws) {
        try {
            readings.put(second.getAsDouble(), value.getAsDouble());
        } catch (InvalidInputException e) {
            flaws.passOver(e.reason() + "; the pass's other readings or a standard atmosphere stand in for it");
        }
    }

    /** Linear between the readings on either side, and else the nearest. */
    private static double between(NavigableMap<Double, Double> readings, double second) {
        var before = Objects.requireNonNullElse(readings.floorEntry(second), readings.firstEntry());
        var after = Objects.requireNonNullElse(readings.ceilingEntry(second), readings.lastEntry());
        double part = after.equals(before) ? 0 : (second - before.getKey()) / (after.getKey() - before.getKey());
        return (1 - part) * before.getValue() + part * after.getValue();
    }
}
