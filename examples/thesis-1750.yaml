# The campaign of Slade (1971), SIMULATED: the series, dates and noise of its Tables 7 to 10, and observations of the
# inner planets like those it borrowed. Nobody observed any of these numbers. It needs no data.
#   perilune fit examples/thesis-1750.yaml --out build/thesis-1750
title: SIMULATED campaign of Slade (1971), 1750-1970

model:
  preset: slade1971

earth_orientation:
  none: true

reduction:
  time: { conventions: newcomb }

estimate:
  - parameters:
      - "*.elements.*"
      - relativity.lambda
      - tide.s1
      - gravity.g_dot_over_g
      - mercury.reciprocal_mass
      - emb.reciprocal_mass
      - emb.mass_ratio
      - astronomical_unit
      - radar.*.radius
      - frame.omega?
      - series.moon-*.equ*
      - series.moon-*.declination
      - series.ra-*.equinox
      - series.dec-*.declination
      - series.planet-*.equ*
      - series.planet-*.declination
      - lander.*
      - station.11DSPION.?
      - station.42DSCANB.?
      - station.61DSMADR.?
      - station.12DSECHO.x
      - station.12DSECHO.y
      - station.51DSJOHA.x
      - station.51DSJOHA.y
      - troposphere.11DSPION.*
      - troposphere.42DSCANB.*
      - troposphere.61DSMADR.SURVEYOR3
      - troposphere.61DSMADR.SURVEYOR5
      - troposphere.61DSMADR.SURVEYOR6
      - troposphere.61DSMADR.SURVEYOR7
      - troposphere.12DSECHO.SURVEYOR3
      - troposphere.51DSJOHA.SURVEYOR3
      # Every knot but the last, 1956-01-17, which atomic time gives.
      - delta_t.17*
      - delta_t.18*
      - delta_t.190*
      - delta_t.191*
      - delta_t.192*
      - delta_t.193*
      - delta_t.194*
      - delta_t.1952*

solver:
  save_rows: false # They would take 100 MB.

simulation:
  seed: 1971
  truth_offsets:
    moon.elements.a: 1.0e-11
    moon.elements.mean_anomaly: 5.0e-5
    emb.elements.a: -7.0e-10
    venus.elements.periapsis: 2.0e-4
    relativity.lambda: -0.2
    tide.s1: 0.008
    gravity.g_dot_over_g: -1.0e-11
    mercury.reciprocal_mass: 900
    astronomical_unit: 2
    frame.omega1: 0.1
    frame.omega2: -0.4
    frame.omega3: 1.0
    delta_t.1800-06-30: 3
    delta_t.1900-07-01: -1
    series.moon-1925-6925.equinox: 0.87
    series.moon-1925-6925.declination: -0.32
    lander.SURVEYOR3.x: -3000
    troposphere.42DSCANB.SURVEYOR1: 0.15
  campaigns:
    # Table 7. Its counts are of both coordinates together.
    - <<: &moon { kind: transit, targets: [MOON], interval_hours: 87.66 }
      series: moon-1925-6925
      station: 6USNAVAL
      from: 1925-01-01
      to: 1969-12-31
      count: 3197
      sigma: 0.75
      declination_sigma: 0.8
    - { <<: *moon, series: moon-1931-5431, station: GRENWICH, from: 1931-01-02, to: 1954-12-31, interval_hours: 142.56, count: 1461, sigma: 1.6, declination_sigma: 1.3 }
    - { <<: *moon, series: moon-1931-M531, station: GRENWICH, from: 1931-01-03, to: 1954-12-31, interval_hours: 318.96, count: 653, sigma: 1.1, declination_sigma: 1.1, columns: { point: mosting_a } }
    - { <<: *moon, series: moon-1925-M300, station: GRENWICH, from: 1925-01-01, to: 1930-12-31, interval_hours: 150.49, count: 346, sigma: 1.0, declination_sigma: 1.0, columns: { point: mosting_a } }
    - { <<: *moon, series: moon-1949-5949, station: CAPETOWN, from: 1949-01-02, to: 1959-12-31, interval_hours: 356.2, count: 268, sigma: 2.0, declination_sigma: 2.4 }
    - { <<: *moon, series: moon-1944-4944, station: CAPETOWN, from: 1944-01-03, to: 1949-12-31, interval_hours: 323.42, count: 161, sigma: 1.6, declination_sigma: 2.4 }
    - { <<: *moon, series: moon-1936-4436, station: CAPETOWN, from: 1936-01-01, to: 1944-12-31, interval_hours: 312.42, count: 250, sigma: 1.4, declination_sigma: 2.3 }
    # Table 9, with 100 transits a year. Where it was not the centre at its own transit, it is the centre at the first limb's.
    - { <<: *moon, series: moon-1900-M300, station: 6USNAVAL, from: 1900-01-02, to: 1903-12-31, sigma: 1.2, declination_sigma: 1.3 }
    - { <<: *moon, series: moon-1900-M000, station: GRENWICH, from: 1900-01-03, to: 1930-12-31, sigma: 1.8, declination_sigma: 1.4 }
    - { <<: *moon, series: moon-1908-M790, station: BESANCON, from: 1908-01-01, to: 1922-12-31, sigma: 2.2, declination_sigma: 4.1 }
    - { <<: *moon, series: moon-1961-M261, station: GTOKYO, from: 1961-01-02, to: 1962-12-31, sigma: 2.5, declination_sigma: 2.8 }
    - { <<: *moon, series: moon-1949-M049, station: GTOKYO, from: 1949-01-03, to: 1960-12-31, sigma: 2.8, declination_sigma: 2.3, columns: { at: first_limb } }
    - { <<: *moon, series: moon-1928-M428, station: UCCLE, from: 1928-01-01, to: 1944-12-31, sigma: 2.2, declination_sigma: 2.3 }
    - { <<: *moon, series: moon-1913-M513, station: 9USNAVAL, from: 1913-01-02, to: 1925-12-31, sigma: 1.0, declination_sigma: 0.9 }
    - { <<: *moon, series: moon-1900-M300-9, station: 9USNAVAL, from: 1900-01-03, to: 1901-12-31, sigma: 1.7, declination_sigma: 1.3 }
    - { <<: *moon, series: moon-1905-M300, station: GRENWICH, from: 1905-01-01, to: 1924-12-31, sigma: 1.2, declination_sigma: 0.9, columns: { point: mosting_a } }
    - { <<: *moon, series: moon-1903-B491, station: PARIS, from: 1903-01-02, to: 1904-12-31, sigma: 2.5, declination_sigma: 1.6 }
    - { <<: *moon, series: moon-1902-P250, station: PARIS, from: 1902-01-03, to: 1902-12-31, sigma: 2.8, declination_sigma: 1.8 }
    - { <<: *moon, series: moon-1900-A691, station: PARIS, from: 1900-01-01, to: 1906-12-31, sigma: 2.0, declination_sigma: 1.6, columns: { at: first_limb } }
    - { <<: *moon, series: moon-1900-C688, station: PARIS, from: 1900-01-02, to: 1906-12-31, sigma: 2.6, declination_sigma: 1.7, columns: { at: first_limb } }
    - { <<: *moon, series: moon-1924-3619, station: PARIS, from: 1924-01-03, to: 1935-12-31, sigma: 3.2, declination_sigma: 1.5 }
    - { <<: *moon, series: moon-1919-L619, station: PARIS, from: 1919-01-01, to: 1923-12-31, sigma: 1.6, declination_sigma: 4.1, columns: { at: first_limb } }
    - { <<: *moon, series: moon-1894-M994, station: 9USNAVAL, from: 1894-01-02, to: 1899-12-31, sigma: 1.8, declination_sigma: 1.9 }
    - { <<: *moon, series: moon-1866-M166, station: 8USNAVAL, from: 1866-01-03, to: 1891-12-31, sigma: 2.0, declination_sigma: 2.1 }
    - { <<: *moon, series: moon-1861-M561, station: MUSNAVAL, from: 1861-01-01, to: 1865-12-31, sigma: 3.0, declination_sigma: 3.0, columns: { at: first_limb } }
    - { <<: *moon, series: moon-1838-M538, station: EDINBRG, from: 1838-01-02, to: 1847-12-31, sigma: 2.3, declination_sigma: 2.4 }
    - { <<: *moon, series: moon-1875-M975, station: GRENWICH, from: 1875-01-03, to: 1899-12-31, sigma: 1.8, declination_sigma: 1.6 }
    - { <<: *moon, series: moon-1852-M450, station: GRENWICH, from: 1852-01-01, to: 1874-12-31, sigma: 2.0, declination_sigma: 1.8 }
    - { <<: *moon, series: moon-1888-M388, station: STRASBRG, from: 1888-01-02, to: 1893-12-31, sigma: 1.7, declination_sigma: 1.9 }
    - { <<: *moon, series: moon-1882-M882, station: STRASBRG, from: 1882-01-03, to: 1888-12-31, sigma: 1.9, declination_sigma: 1.9, columns: { at: first_limb } }
    - { <<: *moon, series: moon-1836-M131, station: GRENWICH, from: 1836-01-01, to: 1851-12-31, sigma: 2.3, declination_sigma: 2.2 }
    - { <<: *moon, series: moon-1832-M131, station: GRENWICH, from: 1832-01-02, to: 1835-12-31, sigma: 3.3, declination_sigma: 3.0, columns: { at: first_limb } }
    - { <<: *moon, series: moon-1890-M590, station: BESANCON, from: 1890-01-03, to: 1895-12-31, sigma: 2.0, declination_sigma: 2.3 }
    - { <<: *moon, series: moon-1838-M238, station: CAMBRIDG, from: 1838-01-01, to: 1852-12-31, sigma: 2.5, declination_sigma: 2.2 }
    - { <<: *moon, series: moon-1833-M728, station: CAMBRIDG, from: 1833-01-02, to: 1837-12-31, sigma: 3.6, declination_sigma: 3.2 }
    - { <<: *moon, series: ra-moon-1832-M728, station: CAMBRIDG, kind: right_ascension, from: 1832-01-03, to: 1832-12-31, sigma: 3.6 }
    - { <<: *moon, series: moon-1841-M040, station: RADCLIFF, from: 1841-01-01, to: 1890-12-31, sigma: 3.0, declination_sigma: 2.1 }
    - { <<: *moon, series: moon-1891-C491, station: PARIS, from: 1891-01-02, to: 1893-12-31, sigma: 2.1, declination_sigma: 1.0, columns: { at: first_limb } }
    - { <<: *moon, series: moon-1850-P250, station: PARIS, from: 1850-01-03, to: 1887-12-31, sigma: 2.7, declination_sigma: 2.8, columns: { at: first_limb } }
    - { <<: *moon, series: moon-1891-A691, station: PARIS, from: 1891-01-01, to: 1899-12-31, sigma: 2.7, declination_sigma: 2.3, columns: { at: first_limb } }
    - { <<: *moon, series: ra-moon-1887-L087, station: PARIS, kind: right_ascension, from: 1887-01-02, to: 1890-12-31, sigma: 2.1, columns: { at: first_limb } }
    - { <<: *moon, series: moon-1879-J579, station: PARIS, from: 1879-01-03, to: 1885-12-31, sigma: 2.7, declination_sigma: 2.0, columns: { at: first_limb } }
    - { <<: *moon, series: moon-1888-C688, station: PARIS, from: 1888-01-01, to: 1899-12-31, sigma: 3.0, declination_sigma: 1.5, columns: { at: first_limb } }
    - { <<: *moon, series: moon-1867-G767, station: PARIS, from: 1867-01-02, to: 1887-12-31, sigma: 3.0, declination_sigma: 3.9, columns: { at: first_limb } }
    - { <<: *moon, series: ra-moon-1863-R363, station: PARIS, kind: right_ascension, from: 1863-01-03, to: 1863-12-31, sigma: 2.0, columns: { at: first_limb } }
    - { <<: *moon, series: moon-1863-S363, station: PARIS, from: 1863-01-01, to: 1863-12-31, sigma: 2.0, declination_sigma: 2.3, columns: { at: first_limb } }
    - { <<: *moon, series: moon-1837-4930, station: PARIS, from: 1837-01-02, to: 1849-12-31, sigma: 2.5, declination_sigma: 3.5, columns: { at: first_limb } }
    - { <<: *moon, series: moon-1812-1312, station: GRENWICH, from: 1812-01-03, to: 1813-12-31, sigma: 5.5, declination_sigma: 6.3, columns: { at: first_limb } }
    - { <<: *moon, series: moon-1825-3025, station: GRENWICH, from: 1825-01-01, to: 1830-12-31, sigma: 3.6, declination_sigma: 2.7, columns: { at: first_limb } }
    - { <<: *moon, series: moon-1824-2524, station: GRENWICH, from: 1824-01-02, to: 1825-12-31, sigma: 2.7, declination_sigma: 3.3, columns: { at: first_limb } }
    - { <<: *moon, series: moon-1813-2413, station: GRENWICH, from: 1813-01-03, to: 1824-12-31, sigma: 3.2, declination_sigma: 4.0, columns: { at: first_limb } }
    - { <<: *moon, series: moon-1800-1000, station: GRENWICH, from: 1800-01-01, to: 1812-12-31, sigma: 3.3, declination_sigma: 4.4, columns: { at: first_limb } }
    - { <<: *moon, series: moon-1765-0065, station: GRENWICH, from: 1765-01-02, to: 1799-12-31, sigma: 3.4, declination_sigma: 4.2, columns: { at: first_limb } }
    - { <<: *moon, series: moon-1753-6553, station: GRENWICH, from: 1753-01-03, to: 1765-12-31, sigma: 3.8, declination_sigma: 4.8, columns: { at: first_limb } }
    - { <<: *moon, series: moon-1750-5350, station: GRENWICH, from: 1750-01-01, to: 1753-12-31, sigma: 4.3, declination_sigma: 4.9, columns: { at: first_limb } }
    - { <<: *moon, series: dec-moon-1810-1210, station: GRENWICH, kind: declination, from: 1810-01-02, to: 1812-12-31, sigma: 3.8, columns: { at: first_limb } }
    - { <<: *moon, series: moon-1831-M131, station: GRENWICH, from: 1831-01-03, to: 1831-12-31, sigma: 3.0, declination_sigma: 2.0, columns: { at: first_limb } }
    # Table 7: 128 radar observations of the Moon.
    - &haystack
      { series: moonradar-delay, kind: radar_delay, station: HAYSTACK, targets: [MOON], from: 1966-01-01, to: 1967-12-31,
        interval_hours: 53, min_elevation_deg: 15, count: 64, sigma: 3.0e-6 }
    - { <<: *haystack, series: moonradar-doppler, kind: radar_doppler, sigma: 0.15, columns: { frequency_hz: 7.84e9 } }
    # Table 8's days and counts, with Table 10's noise.
    - { <<: &surveyor { kind: counted_doppler, min_elevation_deg: 10, columns: { frequency_hz: 2.118e9, count_s: 300 } },
        series: surveyor1-11, station: 11DSPION, targets: [SURVEYOR1], from: 1966-06-03, to: "1966-07-13T23:59",
        days: [1966-06-03, 1966-06-05/1966-06-16, 1966-07-07/1966-07-08, 1966-07-13],
        interval_hours: 0.1189, count: 646, sigma: 0.0024 }
    - { <<: *surveyor, series: surveyor1-42, station: 42DSCANB, targets: [SURVEYOR1], from: 1966-06-03, to: "1966-07-13T23:59",
        days: [1966-06-03/1966-06-15, 1966-07-06/1966-07-09, 1966-07-12/1966-07-13],
        interval_hours: 0.0983, count: 928, sigma: 0.0025 }
    - { <<: *surveyor, series: surveyor3-11, station: 11DSPION, targets: [SURVEYOR3], from: 1967-04-23, to: "1967-05-03T23:59",
        days: [1967-04-23, 1967-05-02/1967-05-03],
        interval_hours: 1.6000, count: 9, sigma: 0.005 }
    - { <<: *surveyor, series: surveyor3-12, station: 12DSECHO, targets: [SURVEYOR3], from: 1967-04-25, to: "1967-04-25T23:59",
        days: [1967-04-25],
        interval_hours: 0.0833, count: 63, sigma: 0.0009 }
    - { <<: *surveyor, series: surveyor3-42, station: 42DSCANB, targets: [SURVEYOR3], from: 1967-04-20, to: "1967-05-03T23:59",
        days: [1967-04-20, 1967-04-22/1967-04-27, 1967-05-01/1967-05-03],
        interval_hours: 0.1019, count: 471, sigma: 0.0063 }
    - { <<: *surveyor, series: surveyor3-51, station: 51DSJOHA, targets: [SURVEYOR3], from: 1967-04-26, to: "1967-04-30T23:59",
        days: [1967-04-26/1967-04-27, 1967-04-29/1967-04-30],
        interval_hours: 0.1574, count: 122, sigma: 0.0015 }
    - { <<: *surveyor, series: surveyor3-61, station: 61DSMADR, targets: [SURVEYOR3], from: 1967-04-20, to: "1967-05-03T23:59",
        days: [1967-04-20, 1967-04-22/1967-04-28, 1967-05-01/1967-05-03],
        interval_hours: 0.1294, count: 408, sigma: 0.009 }
    - { <<: &minute { kind: counted_doppler, min_elevation_deg: 10, columns: { frequency_hz: 2.118e9, count_s: 60 } },
        series: surveyor5-11, station: 11DSPION, targets: [SURVEYOR5], from: 1967-09-11, to: "1967-09-24T23:59",
        days: [1967-09-11/1967-09-13, 1967-09-16/1967-09-24],
        interval_hours: 0.0770, count: 748, sigma: 0.0055 }
    - { <<: *minute, series: surveyor5-42, station: 42DSCANB, targets: [SURVEYOR5], from: 1967-09-11, to: "1967-09-24T23:59",
        days: [1967-09-11, 1967-09-13, 1967-09-16/1967-09-24],
        interval_hours: 0.0346, count: 1528, sigma: 0.0035 }
    - { <<: *minute, series: surveyor5-61, station: 61DSMADR, targets: [SURVEYOR5], from: 1967-09-11, to: "1967-09-24T23:59",
        days: [1967-09-11/1967-09-14, 1967-09-16/1967-09-24],
        interval_hours: 0.0197, count: 3170, sigma: 0.042 }
    - { <<: *surveyor, series: surveyor6-11, station: 11DSPION, targets: [SURVEYOR6], from: 1967-11-10, to: "1967-11-25T23:59",
        days: [1967-11-10/1967-11-25],
        interval_hours: 0.2194, count: 350, sigma: 0.0078 }
    - { <<: *surveyor, series: surveyor6-42, station: 42DSCANB, targets: [SURVEYOR6], from: 1967-11-10, to: "1967-11-25T23:59",
        days: [1967-11-10/1967-11-12, 1967-11-14/1967-11-16, 1967-11-18, 1967-11-20/1967-11-23, 1967-11-25],
        interval_hours: 0.1260, count: 457, sigma: 0.0025 }
    - { <<: *surveyor, series: surveyor6-61, station: 61DSMADR, targets: [SURVEYOR6], from: 1967-11-10, to: "1967-11-24T23:59",
        days: [1967-11-10/1967-11-17, 1967-11-22/1967-11-24],
        interval_hours: 0.1080, count: 489, sigma: 0.0033 }
    - { <<: *minute, series: surveyor7-11, station: 11DSPION, targets: [SURVEYOR7], from: 1968-01-09, to: "1968-01-22T23:59",
        days: [1968-01-09/1968-01-22],
        interval_hours: 0.0419, count: 1604, sigma: 0.0045 }
    - { <<: *minute, series: surveyor7-42, station: 42DSCANB, targets: [SURVEYOR7], from: 1968-01-10, to: "1968-01-23T23:59",
        days: [1968-01-10/1968-01-15, 1968-01-17/1968-01-23],
        interval_hours: 0.0355, count: 1759, sigma: 0.003 }
    - { <<: *minute, series: surveyor7-61, station: 61DSMADR, targets: [SURVEYOR7], from: 1968-01-10, to: "1968-01-23T23:59",
        days: [1968-01-10/1968-01-23],
        interval_hours: 0.0167, count: 4651, sigma: 0.023 }
    # Not from the thesis's tables: the Sun, Mercury and Venus at 50 transits a year, weekly radar, and occultations.
    - &planet
      { series: planet-sun, kind: transit, station: GRENWICH, targets: [SUN], from: 1750-01-01, to: 1969-12-31,
        interval_hours: 175.32, sigma: 2 }
    - { <<: *planet, series: planet-mercury, targets: [MERCURY] }
    - { <<: *planet, series: planet-venus, targets: [VENUS] }
    - &radar
      { series: planetradar-mercury, kind: radar_delay, station: HAYSTACK, targets: [MERCURY], from: "1964-01-01T17:00",
        to: 1970-12-31, interval_hours: 168, min_elevation_deg: 5, sigma: 1.0e-5 }
    - { <<: *radar, series: planetradar-venus, targets: [VENUS] }
    - { series: occultations, kind: occultation, station: GRENWICH, from: 1750-01-01, to: 1969-12-31,
        interval_hours: 307, min_elevation_deg: 10, count: 2000, sigma: 0.5 }
