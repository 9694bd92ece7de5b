# Fits the thesis's model to real meridian transits of the Moon (US Naval Observatory, six-inch circle).
# The Moon's table has no public address of its own: it is the scan in the project certik/ephemeris on GitHub.
#   perilune fit examples/usno-moon.yaml --data DIR --out build/usno-moon
title: USNO transits of the Moon, 1963-1971

model:
  preset: slade1971

observations:
  - series: usno
    files: [meridian/usno_moon_1963-1971.csv]

reduction:
  time: { conventions: newcomb }

estimate:
  - parameters:
      - moon.elements.*
      - series.usno.equinox
      - series.usno.equator
      - series.usno.declination

solver:
  reweight: true # The file states no sigmas, so they come from the scatter.
