# Fits the whole laser archive, from 1969 on. It has been run only on a simulation of it; see docs/gravity.md.
# The Paris Observatory's lunar analysis centre (POLAC) keeps every station's ranges in one MINI file, which is linked from
# polac.obspm.fr/llrdatae.html. `perilune data fetch eop polac ilrs` gets it, and the later ranges.
#   perilune fit examples/llr-archive.yaml --data DIR --out build/llr-archive
title: The whole laser archive

model:
  preset: de440
  epoch: 2000-01-01
  # The gravity parameters of real ranges need all 343 asteroids:
  # asteroid_file: jpl/de430ic_1969Jun28.txt

catalogues: [llr_archive] # The published biases, and the dates on which each station's apparatus changed.

observations: # A range that both series have counts once, in the ILRS's form.
  - { series: POLAC, files: [llr/polac/TOTALOBS*], sigma_floor_m: 0.012 }
  - { series: ILRS, files: [llr/ilrs/*.np2], sigma_floor_m: 0.012 }

reduction:
  effects_off: [horizon] # A range with a wrong time is then an outlier, and does not stop the fit.
  reflectors: [{ name: NGLR1, mini_code: 5, position_m: { x: 776673, y: 1448359, z: 552205 } }]
  librations:
    - { name: 1290_day, period_days: 1290 }
    - { name: 816_day, period_days: 816 }

estimate:
  - parameters:
      - moon.state.*
      - moon.angle.*
      - moon.spin.*
      - moon.core_spin.x
      - moon.core_spin.y
      - moon.core.flattening
      - moon.core.friction
      - moon.inertia.*
      - moon.gravity.?32
      - moon.gravity.c33
      - moon.tide.delay
      - moon.tide.h2
      - moon.libration.*
      - emb.gm
      - earth.tide.spin_delay?
      - reflector.APOLLO*
      - reflector.LUNOKHOD*
      - gravity.g_dot_over_g
      - gravity.geodetic_precession
      - gravity.equivalence_principle
  - { parameters: [reflector.NGLR1.*], prior_sigma: 3 }
  - { parameters: [bias.*], prior_sigma: 0.1 } # This is about the published values.
  - parameters: ["station.APOLLO.?", "station.GRASSE.?", "station.HALEAKALA.?", "station.MATERA.?", "station.WETTZELL.?"]
    prior_sigma: 1
  - { parameters: ["station.MCDONALD.?", "station.MLRS?.?"], prior_sigma: 1 }
  - { parameters: ["station.APOLLO.v?", "station.GRASSE.v?", "station.MLRS2.v?"], prior_sigma: 0.01 }

derive: [moon.tidal_acceleration]

solver:
  estimate_weights: true
  jackknife: true
