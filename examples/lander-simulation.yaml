# Makes SIMULATED tracking of a lander near the Moon's south pole, as TDM files, for lander.yaml to fit.
#   perilune simulate examples/lander-simulation.yaml --out tracking
title: A lander at 85 degrees south, simulated

earth_orientation: { none: true } # Real tracking needs EOP, so leave this out for it.

reduction:
  landers: [{ name: LANDER, on_map: { latitude_deg: -85, longitude_deg: 31, height_m: 5200 } }]
  oscillators: [{ name: LANDER, epoch: 2027-01-15 }]

simulation:
  seed: 1
  truth_offsets: { oscillator.LANDER.offset: 3.0e-9, oscillator.LANDER.drift: 2.0e-11 }
  campaigns:
    - &pass
      series: range
      kind: range
      station: DSS-24
      targets: [LANDER]
      from: 2027-01-11
      to: 2027-01-23
      interval_hours: 1
      min_elevation_deg: 15
      sigma: 1
      format: tdm
    - { <<: *pass, series: doppler, kind: range_rate, station: DSS-54, sigma: 0.0001, columns: { count_s: 60 } }
    - { <<: *pass, series: one-way, kind: one_way_doppler, station: DSS-34, sigma: 0.005, columns: { count_s: 60, frequency_hz: 2.2e9 } }
