package io.perilune.ephemeris.force;

import java.util.Map;
import java.util.Objects;

/**
 * Every force and torque that a preset can name. Two that have the same {@link Term#name} are forms of one effect, and a
 * model has at most one of them.
 */
final class Terms {

    private static final Map<String, Term> BY_ID = Map.ofEntries(
            Map.entry("point_masses", new PointMasses()),
            Map.entry("earth_figure", EarthFigure.DE430),
            Map.entry("de440.earth_figure", EarthFigure.DE440),
            Map.entry("relativity", new Relativity()),
            Map.entry("lunar_figure", new LunarFigure()),
            Map.entry("figure_on_figure", new FigureOnFigure()),
            Map.entry("core_coupling", new CoreCoupling()),
            Map.entry("lunar_field_tilt", new LunarFieldTilt()),
            Map.entry("spin_precession", new SpinPrecession()),
            Map.entry("earth_tides", new EarthTides(false)),
            Map.entry("true_tidal_delays", new EarthTides(false)),
            Map.entry("jpl.earth_tides", new EarthTides(true)),
            Map.entry("sunlight", new Sunlight()),
            Map.entry("solar_mass_loss", new SolarMassLoss()),
            Map.entry("asteroids", new Asteroids()),
            Map.entry("solar_figure", new SolarFigure()),
            Map.entry("geodetic_precession", new GeodeticPrecession()),
            Map.entry("equivalence_principle", new EquivalencePrinciple()),
            Map.entry("slade.point_masses", new Orbits()),
            Map.entry("solar_perturbation", ThirdBodies.SUN),
            Map.entry("planetary_perturbations", ThirdBodies.PLANETS),
            Map.entry("slade.earth_figure", new PearShapedEarth()),
            Map.entry("slade.relativity", new ScaledRelativity()),
            Map.entry("slade.lunar_figure", new TriaxialMoon()),
            Map.entry("tidal_friction", new TidalFriction()));

    private Terms() {}

    static Term withId(String id) {
        return Objects.requireNonNull(BY_ID.get(id), id);
    }
}
