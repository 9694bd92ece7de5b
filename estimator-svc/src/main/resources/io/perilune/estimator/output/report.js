const SOLUTION = DATA.solution;

function addSummary() {
  add(MAIN, 'h1', {}, SOLUTION.job.title || 'A fit');
  const sum = key => SOLUTION.series.reduce((total, series) => total + series[key], 0);
  const how = SOLUTION.iterations === 0 ? 'Solved from saved equations' : `Iterations: ${SOLUTION.iterations}`;
  add(MAIN, 'p', { className: 'hint' }, `${how}. ${sum('used')} of ${sum('count')} observations used, ${SOLUTION.parameters.length} parameters.`);
  [
    ...(SOLUTION.simulated ? ['Some or all of the observations are SIMULATED.'] : []),
    ...(SOLUTION.converged ? [] : ['The fit DID NOT CONVERGE.']),
    ...(DATA.stride > 1 ? [`The plots show one residual in ${DATA.stride}. The tables and histograms count them all, and residuals.csv lists them.`] : []),
  ].forEach(text => add(MAIN, 'p', { className: 'notice' }, text));
  addTable(MAIN, ['Series', 'Kind', 'Used', 'Of', 'Mean', 'RMS', 'Weighted RMS', 'Unit'],
    SOLUTION.series.map(one => [one.series, one.kind, one.used, one.count, digits(one.mean), digits(one.rms), digits(one.weighted_rms), one.unit]));
  if (SOLUTION.warnings.length > 0) {
    const warnings = add(MAIN, 'details');
    add(warnings, 'summary', {}, `Warnings (${SOLUTION.warnings.length})`);
    SOLUTION.warnings.forEach(text => add(warnings, 'p', { className: 'notice' }, text));
  }
}

function addResiduals() {
  const series = SOLUTION.series.map((one, i) => ({ ...one, points: DATA.points[i] })).filter(one => one.points.length > 0);
  for (const [kind, ofKind] of Map.groupBy(series, one => one.kind)) {
    add(MAIN, 'h2', {}, `Residuals: ${kind.replace('_', ' ')}`);
    add(MAIN, 'p', { className: 'hint' }, 'Drag to zoom, and double-click to go back. Click a name to hide or show its points.');
    addKind(MAIN, ofKind.map((one, n) => ({ ...one, color: color(n) })), SOLUTION.histograms.find(one => one.kind === kind));
  }
}

function addApparatus() {
  const place = ({ apparatus }) => [apparatus.station, apparatus.from || '–', apparatus.to || '–'];
  const cm = metres => (100 * metres).toFixed(2);
  if (SOLUTION.range_residuals.length > 0) {
    add(MAIN, 'h2', {}, 'Ranges by station, period and reflector');
    addTable(MAIN, ['Station', 'From', 'To', 'Reflector', 'Used', 'Of', 'Mean (cm)', 'RMS (cm)', 'Weighted RMS (cm)'],
      SOLUTION.range_residuals.map(one => [...place(one), one.target, one.used, one.count, ...[one.mean_m, one.rms_m, one.weighted_rms_m].map(value => (one.used > 0 ? cm(value) : '–'))]));
  }
  if (SOLUTION.range_noise.length > 0) {
    add(MAIN, 'h2', {}, 'Estimated weights');
    addTable(MAIN, ['Station', 'From', 'To', 'Colour', 'Used', 'Scale of the stated sigmas', 'Floor (cm)', 'Shared by a night (cm)'],
      SOLUTION.range_noise.map(one => [...place(one), one.colour, one.used, digits(one.sigma_scale, 2), cm(one.floor_m), cm(one.night_m)]));
  }
}

function addDeltaT() {
  const knots = SOLUTION.parameters
    .filter(one => /^delta_t\.\d{4}-\d\d-\d\d$/.test(one.name))
    .map(one => ({ ...one, seconds: Date.parse(one.name.split('.')[1]) / 1000 }))
    .sort((one, other) => one.seconds - other.seconds);
  if (knots.length === 0) {
    return;
  }
  const drawErrors = plot => knots.forEach(knot => {
    const [top, bottom] = [1, -1].map(sign => plot.valToPos(knot.value + sign * knot.sigma, 'y', true));
    plot.ctx.fillStyle = color(0);
    plot.ctx.fillRect(plot.valToPos(knot.seconds, 'x', true) - 1, top, 2, bottom - top);
  });
  const ends = knots.flatMap(knot => [knot.value - knot.sigma, knot.value + knot.sigma, knot.start_value]);
  add(MAIN, 'h2', {}, 'ΔT′, with its formal errors');
  addPlot(MAIN, {
    yLabel: 'ΔT′ (s)',
    yScale: { range: uPlot.rangeNum(Math.min(...ends), Math.max(...ends), 0.1, true) },
    series: [{ ...line('fitted', color(0)), points: { show: true, size: 6 } }, { ...line('at the start', '#888888'), dash: [4, 4] }],
    data: ['seconds', 'value', 'start_value'].map(key => knots.map(knot => knot[key])),
    hooks: { draw: [drawErrors] },
  });
}

function addParameters() {
  const all = [...SOLUTION.parameters, ...SOLUTION.derived];
  const toItsSigma = one => digits(one.value, Math.min(17, Math.max(2, 2 + Math.ceil(Math.log10(Math.abs(one.value / one.sigma))) || 2)));
  const columns = [
    ['Parameter', one => one.name + (one.considered ? ' (considered)' : '')],
    ['Value', toItsSigma],
    ['Formal error', one => digits(one.sigma, 2)],
    ...(all.some(one => 'realistic_sigma' in one) ? [['Realistic error', one => digits(one.realistic_sigma, 2)]] : []),
    ['Unit', one => (one.unit === '1' ? '' : one.unit)],
    ['Change / error', one => (SOLUTION.derived.includes(one) ? '–' : digits((one.value - one.start_value) / one.sigma, 2))],
    ...(all.some(one => 'true_value' in one) ? [['From the truth / error', one => ('true_value' in one ? digits((one.value - one.true_value) / one.sigma, 2) : '–')]] : []),
  ];
  add(MAIN, 'h2', {}, 'Parameters');
  addTable(MAIN, columns.map(([title]) => title), all.map(one => columns.map(([, cell]) => cell(one)))).id = 'parameters';
}

function addCorrelations() {
  const names = SOLUTION.parameters.map(one => one.name);
  const of = (i, j) => SOLUTION.correlations[i].values[j];
  add(MAIN, 'h2', {}, 'Correlations');
  const pair = add(MAIN, 'div', { className: 'pair' });
  const left = add(pair, 'div');
  const map = add(left, 'canvas', { className: 'map', width: names.length, height: names.length });
  const caption = add(left, 'p', { className: 'hint' }, 'Red is +1 and blue −1, in the order of the table above. Point at a cell for its names.');
  const image = new ImageData(names.length, names.length);
  const strong = [];
  names.forEach((name, i) => names.forEach((other, j) => {
    const full = of(i, j) > 0 ? [178, 24, 43] : [33, 102, 172];
    image.data.set([...full.map(part => 255 + (part - 255) * Math.abs(of(i, j))), 255], 4 * (i * names.length + j));
    if (j > i) {
      strong.push([name, other, of(i, j)]);
    }
  }));
  map.getContext('2d').putImageData(image, 0, 0);
  map.onmousemove = event => {
    const [i, j] = [event.offsetY, event.offsetX].map(pixels => Math.max(0, Math.min(names.length - 1, Math.floor(names.length * pixels / map.clientWidth))));
    caption.textContent = `${names[i]} and ${names[j]}: ${of(i, j)}`;
  };
  addTable(add(pair, 'div'), ['The strongest', 'with', 'Correlation'], strong.sort((one, other) => Math.abs(other[2]) - Math.abs(one[2])).slice(0, 16));
}

addSummary();
addResiduals();
addApparatus();
addDeltaT();
if (SOLUTION.parameters.length > 0) {
  addParameters();
  addCorrelations();
}
add(MAIN, 'p', { className: 'hint' }, Object.entries(SOLUTION.versions).map(entry => entry.join(' ')).join(', '), '. Plots by uPlot. The observations belong to those who made them.');

// Inside the gateway's page, the frame takes the report's height.
new ResizeObserver(() => parent.postMessage({ reportHeight: document.body.scrollHeight }, '*')).observe(document.body);
