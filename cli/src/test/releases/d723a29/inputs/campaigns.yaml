title: SIMULATED ranges
model: {preset: de430, epoch: 1972-01-01}
earth_orientation: {none: true}
reduction:
  stations: [{name: OWN, mini_id: 12345, geodetic: {longitude_deg: 10, latitude_deg: 45, height_m: 500}}]
simulation:
  seed: 7
  truth_offsets: {moon.state.x: 0.001, reflector.APOLLO11.x: 0.3}
  campaigns:
    - {series: mcd, station: MCDONALD, targets: [APOLLO11, APOLLO15], from: 1970-09-01, to: 1973-03-01,
       interval_hours: 131, min_elevation_deg: 20, sigma: 0.02}
    - {series: own, station: OWN, targets: [APOLLO14, APOLLO15], from: 1971-06-01, to: 1972-06-01,
       interval_hours: 67, min_elevation_deg: 20, sigma: 0.03, count: 30}
