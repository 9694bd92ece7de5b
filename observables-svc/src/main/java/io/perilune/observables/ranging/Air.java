package io.perilune.observables.ranging;

import io.perilune.common.frame.Iers;
import io.perilune.observables.core.Values;
import io.perilune.observables.reduction.Station;
import java.util.function.DoubleUnaryOperator;
import org.orekit.bodies.GeodeticPoint;
import org.orekit.models.earth.troposphere.MendesPavlisModel;
import org.orekit.models.earth.troposphere.TroposphericModelUtils;
import org.orekit.models.earth.weather.ConstantPressureTemperatureHumidityProvider;
import org.orekit.models.earth.weather.PressureTemperatureHumidity;
import org.orekit.models.earth.weather.water.CIPM2007;
import org.orekit.utils.TrackingCoordinates;

/** The weather at a station, and the colour of the light that crosses it. */
public record Air(double pressureHpa, double celsius, double humidityPercent, double wavelengthNm) {

    private static final double KELVIN_AT_ZERO_CELSIUS = 273.15;

    /** A standard atmosphere at the station's height, and green light. It is in whole numbers, which every format holds exactly. */
    public static Air standard(Station station) {
        double height =
                Station.geodetic(Values.CATALOGUE.of(station.position())).getAltitude();
        return new Air(Math.rint(1013.25 * Math.exp(-height / 8200)), Math.rint(15 - 0.0065 * height), 40, 532);
    }

    /** That of the lasers in use: doubled neodymium, ruby, or neodymium itself. */
    public String colour() {
        return wavelengthNm < 600 ? "green" : wavelengthNm < 800 ? "red" : "infrared";
    }

    /** The delay of Mendes and Pavlis (IERS 2010, 9.1), by Orekit: metres, from the elevation in radians. */
    DoubleUnaryOperator delayAt(GeodeticPoint site) {
        double pascals = 100 * pressureHpa;
        double kelvin = celsius + KELVIN_AT_ZERO_CELSIUS;
        double vapour = new CIPM2007().waterVaporPressure(pascals, kelvin, humidityPercent / 100);
        var weather =
                new PressureTemperatureHumidity(site.getAltitude(), pascals, kelvin, vapour, Double.NaN, Double.NaN);
        var model = new MendesPavlisModel(
                new ConstantPressureTemperatureHumidityProvider(weather), wavelengthNm, TroposphericModelUtils.NANO_M);
        return elevation -> model.pathDelay(new TrackingCoordinates(0, elevation, 0), site, new double[0], Iers.J2000)
                .getDelay();
    }
}
