# Fits the Deep Space Network's ranges to Mars Reconnaissance Orbiter, 2006-2014, on JPL's DE440. They are NASA/JPL's, who ask
# that Konopliv et al. (2011, Icarus 211, 401) be cited. `perilune data fetch eop jpl planets` gets the files.
#   perilune fit examples/mars.yaml --data DIR --out build/mars
title: Ranges to Mars, 2006-2014

ephemeris_files: [jpl/de440s*.bsp, jpl/moon_pa_de440*.bpc]

observations:
  - { series: MRO, files: [radar/mrorange2006-2013.txt] }

estimate:
  - parameters: [transponder.MARS.bias, plasma.density]
