title: SIMULATED ranges, with most of a job's keys
model:
  preset: de430
  epoch: 1972-01-01
  initial_conditions: cartesian
  values: {moon.tide.k2: 0.024059}
  terms_off: [equivalence_principle]
earth_orientation: {none: true}
observations:
  - {series: MCD, files: [simulated/mcd.*], sigma_floor_m: 0.012, sigma_scale: 1.1, from: 1970-01-01, to: 1974-01-01}
  - {series: OWN, files: [simulated/own.*], targets: [APOLLO14, APOLLO15]}
reduction:
  stations: [{name: OWN, mini_id: 12345, geodetic: {longitude_deg: 10, latitude_deg: 45, height_m: 500}}]
  reflector_frame: DE430
  biases: [{station: MCDONALD, name: late, from: 1972-01-01}]
  ocean_loading: [{station: OWN, file: made-up.blq, site: OWN}]
  pressure_loading: [{station: OWN, reference_hpa: 940, m_per_hpa: -0.0004}]
  station_motion: [{station: MCDONALD, wave: annual}]
  eop_corrections: [{name: all}]
  effects_off: [pole_tide]
values: {moon.tide.h2: 0.045, moon.libration.annual: 2, earth.tide.h2: 0.6}
offsets: {moon.state.y: 0.0005}
estimate:
  - parameters: [moon.state.*, reflector.APOLLO11.x]
  - {parameters: [bias.*, motion.MCDONALD.annual.up_*], prior_sigma: 0.05, prior_value: 0}
  - {parameters: [eop.all.ut1], prior_sigma: 0.01, consider: true}
constraints: [{terms: {motion.MCDONALD.annual.up_cos: 1, motion.MCDONALD.annual.up_sin: -1}, value: 0, sigma: 0.01}]
solver: {max_iterations: 6, convergence: 0.05, outlier_threshold: 5, save_rows: true, reweight_by: [station],
         huber_threshold: 2, night_sigma_m: 0.005, jackknife: true}
ephemeris_span: {from: 1970-01-01, to: 1973-06-01}
