# An example of every key of a job, for the reference. It is not a job that would run, since some keys exclude others.
title: APOLLO, 2006-2020
model:
  preset: de430
  epoch: 2013-07-01
  values: {moon.tide.k2: 0.0242}
  terms_off: [earth_tides]
  terms_on: [sunlight]
  initial_conditions: elements
  planet_files: [jpl/de430.bsp]
  asteroid_file: jpl/asteroids.txt
  revision: 1
  librations:
    - {name: slow, axis: x, argument: 2l - 2D, period_days: 1290, cos_mas: 1.5, sin_mas: -0.5}
ephemeris_files: [de440.bsp, moon_pa_de440.bpc]
observations:
  - series: APOLLO
    files: [llr/apollo/*.txt]
    sigma_floor_m: 0.012
    sigma_scale: 1.5
    targets: [APOLLO15]
    from: 2010-01-01
    to: 2020-01-01
    sigmas: {range: 2}
    crd_rms: point
    range_rate: round_trip
simulation:
  seed: 7
  truth_offsets: {moon.state.x: 0.001}
  campaigns:
    - series: planned
      station: GRASSE
      targets: [APOLLO11, APOLLO15]
      from: 2027-01-01
      to: 2028-01-01
      interval_hours: 6
      min_elevation_deg: 20
      sigma: 0.01
      kind: transit
      declination_sigma: 0.8
      count: 500
      days: [2027-06-05/2027-06-16]
      columns: {point: first_limb}
      format: csv
earth_orientation: {files: [eop/finals2000A.all], none: true}
reduction:
  stations:
    - name: MINE
      mini_id: 12345
      ilrs_id: 7845
      position_m: {x: 4581692, y: 556196, z: 4389355}
      velocity_m_yr: {x: -0.014, y: 0.019, z: 0.012}
      geodetic: {longitude_deg: 6.92, latitude_deg: 43.75, height_m: 1323}
      spherical: {longitude_deg: -71.49, latitude_deg: 42.43, radius_m: 6368552}
      cylindrical: {longitude_deg: 243.11, axis_distance_m: 5203997, z_m: 3677063}
      sinex: {file: stations/slrf.snx, site: 7845, solution: 1, up_m: 1.5, north_m: 0.01, east_m: 0.02, eccentricity_file: stations/ecc_une.snx}
  reflectors:
    - name: NGLR1
      mini_code: 5
      position_m: {x: 776673, y: 1448359, z: 552205}
      spherical: {longitude_deg: 61.81, latitude_deg: 18.56, radius_m: 1733800}
      axes: MOON_ME
      on_map: {longitude_deg: 61.81, latitude_deg: 18.56, height_m: -3650}
  reflector_frame: DE440
  biases: [{station: APOLLO, name: late, from: 2016-09-12, to: 2021-01-01}]
  ocean_loading: [{station: GRASSE, file: stations/ilrsStations.blq, site: 10002S002}]
  effects_off: [pole_tide]
  landers: [{name: LANDER}]
  oscillators: [{name: LANDER, epoch: 2027-01-15}]
  time: {conventions: newcomb, delta_t: spline, knots: [1911-01-01, 1941-01-01]}
  limb_profile: topography/ldem_4.img
  station_motion:
    - {name: tide, station: APOLLO, wave: M2, period_days: 14.77, from: 2010-01-01, to: 2020-01-01}
  eop_corrections: [{name: all}]
  pressure_loading: [{station: APOLLO, reference_hpa: 728, m_per_hpa: -0.0004}]
  revision: 2
  loading_series:
    - {station: APOLLO, file: loading.txt, columns: [site, mjd, up_mm, east_mm, north_mm], site: APOL}
  librations:
    - {name: slow, axis: x, argument: 2l - 2D, period_days: 1290, cos_mas: 1.5, sin_mas: -0.5}
values: {moon.tide.h2: 0.04}
offsets: {moon.state.x: 0.1}
estimate:
  - {parameters: [bias.*], prior_sigma: 0.05, prior_value: 0.01, consider: true}
solver:
  max_iterations: 20
  convergence: 0.01
  outlier_threshold: 4
  reweight: true
  save_rows: false
  reweight_by: [station, year]
  huber_threshold: 1.5
  jackknife: true
  night_sigma_m: 0.011
  max_stalled_iterations: 6
  estimate_weights: true
  apparatus_changes: [{station: APOLLO, dates: [2010-12-01]}]
ephemeris_span: {from: 2000-01-01, to: 2030-01-01}
constraints:
  - {terms: {station.MLRS1.x: 1, station.MLRS2.x: -1}, value: 12.5, sigma: 0.001}
derive: [moon.recession]
catalogues: [llr_archive]
exclude:
  - {station: MATERA, target: APOLLO15, night: 2025-03-10, from: 2025-01-01, to: 2025-07-01, points: ["night3.txt:41"]}
hold: [moon.spin.z]
strict: true
