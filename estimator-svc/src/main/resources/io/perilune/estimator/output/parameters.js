/* oxlint-disable no-unused-vars -- The scripts of a page are joined, and share these. */

const STRONGEST_LISTED = 12;

function addDeltaT(parent) {
  const knots = SOLUTION.parameters
    .filter(one => /^delta_t\.\d{4}-\d\d-\d\d$/.test(one.name))
    .map(one => ({ ...one, seconds: Date.parse(one.name.split('.')[1]) / 1000 }))
    .sort((one, other) => one.seconds - other.seconds);
  if (knots.length === 0) {
    return;
  }
  const drawErrors = plot => knots.forEach(knot => {
    const [top, bottom] = [1, -1].map(sign => plot.valToPos(knot.value + sign * knot.sigma, 'y', true));
    plot.ctx.fillStyle = themed(color(0));
    plot.ctx.fillRect(plot.valToPos(knot.seconds, 'x', true) - 1, top, 2, bottom - top);
  });
  add(parent, 'h2', {}, 'ΔT′, with its formal errors');
  addPlot(parent, {
    summary: `ΔT′ at ${counted(knots.length, 'date')}, as fitted and at the start. The table of parameters has the values.`,
    yLabel: 'ΔT′ (s)',
    yScale: { range: paddedExtent(knots.flatMap(knot => [knot.value - knot.sigma, knot.value + knot.sigma, knot.start_value]), 0.1) },
    series: [{ ...line('Fitted', color(0)), points: { show: true, size: 6 } }, { ...line('At the start', 'muted'), dash: [4, 4] }],
    data: ['seconds', 'value', 'start_value'].map(key => knots.map(knot => knot[key])),
    hooks: { draw: [drawErrors] },
  });
}

function addLunarPlaces(parent) {
  if (SOLUTION.lunar_places.length > 0) {
    add(parent, 'h2', {}, 'Places on the map');
    addTable(parent, 'Places on the map', SOLUTION.lunar_places, [
      ['Place', one => one.name],
      ['Latitude (°)', one => fixed(one.latitude_deg, 6)],
      ['East longitude (°)', one => fixed(one.longitude_deg, 6)],
      ['Height (m)', one => fixed(one.height_m)],
      ...['north', 'east', 'up'].map(way => [`Error ${way} (m)`, one => digits(one[`${way}_sigma_m`], 2)]),
    ]);
  }
}

function addParameters(parent) {
  const all = [...SOLUTION.parameters, ...SOLUTION.derived];
  const sigmasFrom = (one, other) => fixed((one.value - other) / one.sigma, 1);
  add(parent, 'h2', {}, 'Parameters');
  addTable(parent, 'Parameters', all, [
    ['Parameter', one => one.name + (one.considered ? ' (considered)' : '')],
    ['Value', toItsSigma],
    ['Formal error', one => digits(one.sigma, 2)],
    ...(all.some(one => 'realistic_sigma' in one) ? [['Realistic error', one => digits(one.realistic_sigma, 2)]] : []),
    ['Unit', one => (one.unit === '1' ? '' : one.unit)],
    ['Change, in errors', one => (SOLUTION.derived.includes(one) ? '–' : sigmasFrom(one, one.start_value))],
    ...(all.some(one => 'true_value' in one) ? [['From the truth, in errors', one => sigmasFrom(one, one.true_value)]] : []),
  ], 50);
}

function addCorrelations(parent) {
  const names = SOLUTION.parameters.map(one => one.name);
  const of = (i, j) => SOLUTION.correlations[i].values[j];
  add(parent, 'h2', {}, 'Correlations');
  const pair = add(parent, 'div', { className: 'pair' });
  const left = add(pair, 'div');
  const map = add(left, 'canvas', { className: 'map', width: names.length, height: names.length, role: 'img', ariaLabel: 'The correlations as a map. The table beside it has the strongest.' });
  const caption = addHint(left, 'Red is +1 and blue −1, in the order of the table above. Point at a cell for its names.');
  const image = new ImageData(names.length, names.length);
  const pairs = [];
  names.forEach((name, i) => names.forEach((other, j) => {
    image.data.set([...(of(i, j) > 0 ? [214, 47, 56] : [45, 120, 200]), 255 * Math.abs(of(i, j))], 4 * (i * names.length + j));
    if (j > i) {
      pairs.push({ name, other, value: of(i, j) });
    }
  }));
  map.getContext('2d').putImageData(image, 0, 0);
  map.onpointermove = event => {
    const [i, j] = [event.offsetY, event.offsetX].map(pixels => Math.max(0, Math.min(names.length - 1, Math.floor(names.length * pixels / map.clientWidth))));
    caption.textContent = `${names[i]} and ${names[j]}: ${of(i, j)}`;
  };
  addTable(add(pair, 'div'), 'The strongest correlations', pairs.sort((one, other) => Math.abs(other.value) - Math.abs(one.value)).slice(0, STRONGEST_LISTED), [
    ['The strongest', one => `${one.name} with ${one.other}`],
    ['Correlation', one => fixed(one.value, 4)],
  ]);
}
