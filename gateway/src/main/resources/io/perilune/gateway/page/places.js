/* oxlint-disable no-unused-vars -- The scripts of a page are joined, and share these. */

const LONGEST_DAILY_STEP = 6 * 3600;

/** The Moon from a site on the Earth. */
async function showPlaces(parent, query, signal) {
  add(parent, 'h1', {}, 'The Moon from the Earth');
  const values = addQuestionForm(parent, 'places', query, ['site', 'from', 'to', 'step', 'model']);
  const { site, from, to, model } = values;
  const { range, step } = await spanOf(values, signal);
  const searched = range[1] > range[0] && range[1] - range[0] <= LONGEST_SEARCH;
  const questions = [
    { title: 'Places', route: 'places', query: { site, from, to, step, model } },
    ...(searched ? [{ title: 'Moonrise and moonset', route: 'windows', query: { site, from, to, model } }] : []),
  ];
  const answers = await askAll(parent, questions, signal);
  const [{ rows }, up] = answers;
  const of = (label, n, key, factor = 1) => ({ label, colorName: color(n), values: rows.map(row => factor * row[key]) });

  add(parent, 'h2', {}, 'Places');
  addHint(parent, `Apparent, of date and without refraction, every ${step}. Drag over a plot to zoom, and double-click to go back.`);
  if (rows[1]?.seconds - rows[0].seconds > LONGEST_DAILY_STEP) {
    addHint(parent, 'The elevation is not plotted, since so long a step misses its daily rise and fall.');
  } else {
    addTimePlot(parent, 'Elevation', 'Elevation (°)', rows, [of('The elevation', 0, 'elevation_deg')]);
  }
  const pair = add(parent, 'div', { className: 'pair' });
  addTimePlot(pair, 'Distance', 'Distance (1000 km)', rows, [of('The distance', 0, 'distance_km', 1e-3)]);
  addTimePlot(pair, 'Phase', 'Lit (%)', rows, [of('The lit part', 0, 'illuminated', 100)]);
  addTimePlot(pair, 'Declination', 'Declination (°)', rows, [of('The declination', 0, 'dec_deg')]);
  addTimePlot(pair, 'Libration', 'Libration (°)', rows, [of('In longitude', 0, 'libration_longitude_deg'), of('In latitude', 1, 'libration_latitude_deg')]);
  addRows(parent, 'Places', rows);

  add(parent, 'h2', {}, 'Moonrise and moonset');
  if (up) {
    addHint(parent, 'Of the upper limb, with the usual refraction. A window that the span cuts short starts or ends with the span.');
    const lane = { ...up, label: 'Moon up', colorName: color(0) };
    addTimeline(parent, [lane], range);
    addWindows(parent, [lane]);
  } else {
    addHint(parent, 'They are searched for in spans of up to 11 years.');
  }
  addSameData(parent, 'places', values, questions, answers);
}
