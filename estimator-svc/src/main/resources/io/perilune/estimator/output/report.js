function addSummary() {
  const sum = key => SOLUTION.series.reduce((total, series) => total + series[key], 0);
  const inUnit = key => one => fixed(one.used > 0 ? one[key] * UNITS.get(one.kind).factor : NaN);
  // The gateway's page has the title already.
  if (!FRAMED) {
    add(MAIN, 'h1', {}, SOLUTION.job.title || 'A fit');
  }
  [
    ...(SOLUTION.simulated ? ['Some or all of the observations are SIMULATED.'] : []),
    ...(SOLUTION.converged ? [] : ['The fit DID NOT CONVERGE.']),
    ...(SAMPLED ? [`The sections on residuals show an even sample of ${grouped(POINTS.length)}. The other tables count them all, and residuals.csv lists them.`] : []),
  ].forEach(text => addNotice(MAIN, text));
  const how = SOLUTION.iterations === 0 ? 'Solved from saved equations' : `Solved in ${counted(SOLUTION.iterations, 'iteration')}`;
  add(MAIN, 'p', {}, `${how}, for ${counted(SOLUTION.parameters.length, 'parameter')}. It uses ${grouped(sum('used'))} of ${counted(sum('count'), 'observation')}.`);
  addTable(MAIN, 'Series', SOLUTION.series, [
    ['Series', one => one.series],
    ['Kind', one => inWords(one.kind)],
    ['Used', one => grouped(one.used)],
    ['Left out', one => grouped(one.count - one.used)],
    ['Mean', inUnit('mean')],
    ['RMS', inUnit('rms')],
    ['Weighted RMS', inUnit('weighted_rms')],
    ['Unit', one => UNITS.get(one.kind).name],
  ]);
  if (SOLUTION.warnings.length > 0) {
    const warnings = addDetails(MAIN, counted(SOLUTION.warnings.length, 'warning'));
    SOLUTION.warnings.forEach(text => addNotice(warnings, text));
  }
}

function addApparatus() {
  const period = ({ from, to }) => (from && to ? `${from} to ${to}` : from ? `from ${from}` : to ? `to ${to}` : 'all');
  const apparatus = [['Station', one => one.apparatus.station], ['Period', one => period(one.apparatus)]];
  if (SOLUTION.range_residuals.length > 0) {
    const { name, factor } = UNITS.get('laser_range');
    const scale = one => (one.used > 0 ? factor : NaN);
    const rows = SOLUTION.range_residuals.map(one => ({ ...one, mean: scale(one) * one.mean_m, rms: scale(one) * one.rms_m, weightedRms: scale(one) * one.weighted_rms_m }));
    add(MAIN, 'h2', {}, 'Ranges by station, period and reflector');
    addTable(MAIN, 'Ranges by station, period and reflector', rows, [...apparatus, ['Reflector', one => one.target], ...statisticsColumns(name)], 25);
  }
  if (SOLUTION.range_noise.length > 0) {
    add(MAIN, 'h2', {}, 'Estimated weights');
    addTable(MAIN, 'Estimated weights', SOLUTION.range_noise, [
      ...apparatus,
      ['Laser colour', one => nameOrNone(one.colour)],
      ['Used', one => grouped(one.used)],
      ['Scale of the stated sigmas', one => fixed(one.sigma_scale)],
      ['Floor (cm)', one => fixed(100 * one.floor_m)],
      ['Shared by a night (cm)', one => fixed(100 * one.night_m)],
    ], 25);
  }
}

if (FRAMED) {
  Object.assign(MAIN, { className: 'framed', ariaLabel: 'Report' });
  // The frame takes the report's height.
  new ResizeObserver(() => window.parent.postMessage({ reportHeight: document.documentElement.offsetHeight }, '*')).observe(document.body);
}
addSummary();
Map.groupBy(POINTS, point => point.kind).forEach((points, kind) => addResiduals(MAIN, kind, points));
addApparatus();
addDeltaT(MAIN);
addLunarPlaces(MAIN);
if (SOLUTION.parameters.length > 0) {
  addParameters(MAIN);
}
if (SOLUTION.parameters.length > 1) {
  addCorrelations(MAIN);
}
addHint(MAIN, Object.entries(SOLUTION.versions).map(entry => entry.join(' ')).join(', '), '. Plots by uPlot. The observations belong to those who made them.');
