# Finds a lander from its TDM files, starting a kilometre away. lander-simulation.yaml makes SIMULATED ones.
#   perilune fit examples/lander.yaml --data . --out lander
title: A lander from its tracking

earth_orientation: { none: true } # Real tracking needs EOP, so leave this out for it.

observations: [{ files: [tracking/*.tdm] }]

reduction:
  landers: [{ name: LANDER, on_map: { latitude_deg: -84.98, longitude_deg: 31.3, height_m: 5000 } }]
  oscillators: [{ name: LANDER, epoch: 2027-01-15 }]

estimate:
  - parameters: [lander.LANDER.*, oscillator.LANDER.*]
