# Fits the Moon's orbit and rotation to the laser ranges of APOLLO (Apache Point; T. Murphy and colleagues).
# `perilune data fetch eop apollo` gets the files.
#   perilune fit examples/apollo.yaml --data DIR --out build/apollo
title: APOLLO laser ranges, 2006-2020

model:
  preset: de430
  epoch: 2013-07-01 # The middle of the data, where the initial conditions are least correlated.

observations:
  - series: APOLLO
    files: [llr/apollo/*_apollo_np*.txt]
    sigma_floor_m: 0.012 # The stated sigmas leave out what the model lacks.

reduction:
  biases: # The periods between changes of the apparatus.
    - { station: APOLLO, name: 2006, to: 2010-12-01 }
    - { station: APOLLO, name: 2010, from: 2010-12-01, to: 2012-04-07 }
    - { station: APOLLO, name: 2012, from: 2012-04-07, to: 2013-09-02 }
    - { station: APOLLO, name: 2013, from: 2013-09-02, to: 2016-09-12 }
    - { station: APOLLO, name: 2016, from: 2016-09-12 }

estimate:
  - parameters:
      - moon.state.*
      - moon.angle.*
      - moon.spin.*
      - reflector.*
      - station.APOLLO.*
      - emb.gm
      - earth.tide.spin_delay?
      - moon.inertia.*
      - moon.tide.delay
      - moon.tide.h2
      - moon.libration.*
  # A bias on every range is nearly the same as the reflectors' x and emb.gm, so it needs a prior.
  - parameters: [bias.APOLLO.*]
    prior_sigma: 0.05
