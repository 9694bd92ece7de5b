# Fits SIMULATED laser ranges, made from a Moon that differs from the preset's. It needs no data.
#   perilune fit examples/simulated.yaml --out build/simulated
title: Simulated laser ranges from two stations, 2010-2015

model:
  preset: de430
  epoch: 2013-01-01

earth_orientation:
  none: true

simulation:
  seed: 1971
  truth_offsets:
    moon.state.x: 0.002
    moon.state.vy: 3.0e-9
    moon.angle.theta: 2.0e-7
    emb.gm: 0.002
    earth.tide.spin_delay2: 2.0e-5
    reflector.APOLLO15.z: 0.4
    station.GRASSE.x: -0.1
    bias.GRASSE.all: 0.05
  campaigns:
    - &campaign
      series: APOLLO-simulated
      station: APOLLO
      targets: [APOLLO11, APOLLO14, APOLLO15, LUNOKHOD1, LUNOKHOD2]
      from: 2010-01-01
      to: 2016-01-01
      interval_hours: 17
      min_elevation_deg: 20
      sigma: 0.01
    - <<: *campaign
      series: GRASSE-simulated
      station: GRASSE
      sigma: 0.02

reduction:
  biases:
    - { station: GRASSE, name: all }

estimate:
  - parameters:
      - moon.state.*
      - moon.angle.*
      - moon.spin.*
      - emb.gm
      - earth.tide.spin_delay2
      - reflector.APOLLO15.*
      - station.GRASSE.?
      - bias.GRASSE.all
