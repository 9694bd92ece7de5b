# The fit that is built in as the preset perilune1. `make perilune1` runs it, and writes the preset's files from it.
# The ranges are APOLLO's of 2006-2020 (T. Murphy and colleagues), and those of Grasse, Wettzell, Matera, APOLLO and
# McDonald that the ILRS distributes. It differs from llr-all.yaml in that it needs no other file, in its estimated
# weights, and in the priors that keep it near DE440 where nineteen years of ranges cannot decide.
# llr-all.yaml says where to get the ranges.
title: perilune1

model:
  preset: de440
  revision: 1
  epoch: 2013-07-01
  values: # With these, the preset's 16 asteroids keep the Earth within 40 m of DE440 over 2000-2030.
    emb.state.x: 24159957.9522
    emb.state.y: -138107703.1756
    emb.state.z: -59882961.4361
    emb.state.vx: 28.936583528229
    emb.state.vy: 4.244730462267
    emb.state.vz: 1.839862224688

observations:
  - { series: APOLLO, files: [llr/apollo/*_apollo_np*.txt], sigma_floor_m: 0.012 }
  - { series: ILRS, files: [llr/ilrs/*.np2, llr/mcdonald/*.npt], sigma_floor_m: 0.012 }

reduction:
  revision: 2
  reflectors:
    # Blue Ghost's landing site, as maps give it. That is 500 m from its place in principal axes.
    - { name: NGLR1, mini_code: 5, spherical: { latitude_deg: 18.56, longitude_deg: 61.81, radius_m: 1733800 } }
  pressure_loading:
    - { station: APOLLO, reference_hpa: 728, m_per_hpa: -0.0004 }
    - { station: GRASSE, reference_hpa: 873, m_per_hpa: -0.0003 }
    - { station: WETTZELL, reference_hpa: 947, m_per_hpa: -0.0004 }
  station_motion: # What the built-in loading leaves, and the air's own tides.
    - { station: APOLLO, wave: S2 }
    - { station: APOLLO, wave: K1 }
    - { station: APOLLO, wave: annual }
  biases: # APOLLO's are the periods between changes of its apparatus.
    - { station: APOLLO, name: 2006, to: 2010-12-01 }
    - { station: APOLLO, name: 2007, from: 2007-12-15, to: 2008-06-30 }
    - { station: APOLLO, name: 2008, from: 2008-09-20, to: 2009-06-20 }
    - { station: APOLLO, name: 2010, from: 2010-12-01, to: 2012-04-07 }
    - { station: APOLLO, name: 2012, from: 2012-04-07, to: 2013-09-02 }
    - { station: APOLLO, name: 2013, from: 2013-09-02, to: 2016-09-12 }
    - { station: APOLLO, name: 2016, from: 2016-09-12, to: 2021-01-01 }
    - { station: APOLLO, name: 2021, from: 2021-01-01 }
    - { station: GRASSE, name: all }
    - { station: WETTZELL, name: all }
    - { station: MATERA, name: all }
  eop_corrections: [{ name: all }]
  librations: # The three periods are the highest peaks in the residuals. Their cause is not known.
    - { name: 1290_day, period_days: 1290 }
    - { name: 816_day, period_days: 816 }
    - { name: 2922_day, period_days: 2922 }
    - { name: 1095_day, argument: 2F - 2l } # For the sine of JPL's third term.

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
      - moon.tide.delay
      - moon.tide.h2
      - moon.libration.annual
      - moon.libration.*_day
      - moon.libration.*.sin
      - moon.libration.1290_day.cos
      - moon.libration.816_day.cos
      - moon.libration.2922_day.cos
      - reflector.*
      - station.APOLLO.*
  # A bias on every range is nearly the same as the reflectors' x and emb.gm, so it needs a prior.
  - { parameters: [bias.*], prior_sigma: 0.05 }
  - { parameters: ["station.GRASSE.?", "station.WETTZELL.?", "station.MATERA.?"], prior_sigma: 0.05 }
  - { parameters: ["motion.APOLLO.??.up_*", motion.APOLLO.annual.*], prior_sigma: 0.01 }
  - { parameters: [loading.APOLLO.pressure], prior_sigma: 0.0003 }
  - { parameters: [eop.all.dx, eop.all.dy], prior_sigma: 1 }
  - { parameters: [moon.tide.l2], prior_sigma: 0.1 }
  - { parameters: [moon.libration.1095_day.sin], prior_sigma: 3 }
  # These are about DE440's values.
  - { parameters: [moon.tide.k2, emb.gm], prior_sigma: 0.0002 }
  - { parameters: [moon.gravity.c33], prior_sigma: 4.0e-8 }
  - { parameters: ["moon.gravity.?21"], prior_sigma: 1.0e-10 }
  - { parameters: [earth.tide.orbit_delay2], prior_sigma: 0.01 }
  - { parameters: ["earth.tide.spin_delay?"], prior_sigma: 0.0001 }

solver:
  estimate_weights: true
  jackknife: true
  apparatus_changes:
    - { station: APOLLO, dates: [2010-12-01, 2012-04-07, 2013-09-02, 2016-09-12, 2021-01-01] }
