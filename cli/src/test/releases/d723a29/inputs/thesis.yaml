title: SIMULATED observations of the thesis's kinds
model: {preset: slade1971}
reduction:
  time: {conventions: newcomb, knots: [1968-01-01, 1968-12-31]}
simulation:
  seed: 3
  truth_offsets: {moon.elements.mean_anomaly: 0.0001, series.usno.equinox: 0.3}
  campaigns:
    - {series: usno, kind: transit, station: 6USNAVAL, targets: [MOON], from: 1968-03-01, to: 1968-09-01,
       interval_hours: 199, sigma: 0.7}
    - {series: radar, kind: radar_delay, station: HAYSTACK, targets: [MOON], from: 1968-03-01, to: 1968-09-01,
       interval_hours: 101, min_elevation_deg: 10, sigma: 3.0e-6}
    - {series: doppler, kind: counted_doppler, station: 11DSPION, targets: [SURVEYOR6], from: 1968-05-01, to: 1968-06-01,
       interval_hours: 19, min_elevation_deg: 10, sigma: 0.003, columns: {frequency_hz: 2.118e9, count_s: 300}}
    - {series: stars, kind: occultation, station: HAYSTACK, from: 1968-03-01, to: 1968-09-01,
       interval_hours: 151, min_elevation_deg: 10, sigma: 0.3}
estimate: [{parameters: [moon.elements.*, series.usno.equinox]}]
