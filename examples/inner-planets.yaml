# Fits real meridian transits of the Sun, Mercury, Venus and the Moon (US Naval Observatory, six-inch circle) for
# their orbits, the catalogue's corrections and delta T'.
# `perilune data fetch eop meridian` gets the Sun's and the planets'. usno-moon.yaml says where the Moon's are.
#   perilune fit examples/inner-planets.yaml --data DIR --out build/inner-planets
title: USNO transits of the Sun, Mercury and Venus, 1911-1976, and of the Moon, 1963-1971

model:
  preset: slade1971

observations:
  # Each body in three periods, since the catalogue's equinox changed in steps. Nothing was observed in 1919-1924.
  - { series: sun-1911, files: &cards [meridian/trnstswash6a.txt], targets: [SUN], to: 1920-01-01 }
  - { series: sun-1925, files: *cards, targets: [SUN], from: 1920-01-01, to: 1956-01-17 }
  - { series: sun-1956, files: *cards, targets: [SUN], from: 1956-01-17 }
  - { series: mercury-1911, files: *cards, targets: [MERCURY], to: 1920-01-01 }
  - { series: mercury-1925, files: *cards, targets: [MERCURY], from: 1920-01-01, to: 1956-01-17 }
  - { series: mercury-1956, files: *cards, targets: [MERCURY], from: 1956-01-17 }
  - { series: venus-1911, files: *cards, targets: [VENUS], to: 1920-01-01 }
  - { series: venus-1925, files: *cards, targets: [VENUS], from: 1920-01-01, to: 1956-01-17 }
  - { series: venus-1956, files: *cards, targets: [VENUS], from: 1956-01-17 }
  - { series: moon, files: [meridian/usno_moon_1963-1971.csv] }

reduction:
  time:
    conventions: newcomb
    # The Sun moves 0.04" in a second, so these data cannot bear a knot every four years.
    knots: [1911-01-01, 1926-01-01, 1941-01-01, 1956-01-17]

estimate:
  - parameters:
      - moon.elements.*
      - emb.elements.*
      - mercury.elements.*
      - venus.elements.*
      # The orbits could all turn with the catalogue, so the Sun's latest series defines the equinox and equator.
      - series.sun-1911.equ*
      - series.sun-1925.equ*
      - series.m*.equ*
      - series.v*.equ*
      - series.*.declination
      - series.mercury-*.phase0
      - series.mercury-*.phase1
      - series.venus-*.phase0
      - series.venus-*.phase1
      # Atomic time gives the last knot.
      - delta_t.1911-01-01
      - delta_t.1926-01-01
      - delta_t.1941-01-01
  # A trend in delta T' is nearly the same as a change of every mean motion. Radar, through DE430, knows those better.
  - parameters: [emb.elements.a, mercury.elements.a, venus.elements.a]
    prior_sigma: 1.0e-10

solver:
  reweight: true # The files state no sigmas, so they come from the scatter.
