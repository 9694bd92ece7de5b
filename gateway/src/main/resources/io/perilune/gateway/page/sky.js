/* oxlint-disable no-unused-vars -- The scripts of a page are joined, and share these. */

const SUN_COLOR = color(4);
const EARTH_COLOR = color(0);
const COMPASS = { 0: 'N', 90: 'E', 180: 'S', 270: 'W' };

/** The skyline is not drawn across a wider gap between the azimuths at which it is known. */
const WIDEST_GAP_DEG = 5;

/** The Earth and the Sun from a site on the Moon. */
async function showSky(parent, query, signal) {
  add(parent, 'h1', {}, 'The sky from the Moon');
  const values = addQuestionForm(parent, 'sky', query, ['lunar_site', 'from', 'to', 'step', 'horizon', 'model']);
  const { lunar_site, from, to, horizon, model } = values;
  const { step } = await spanOf(values, signal);
  const questions = [['The Earth', 'earth'], ['The Sun', 'sun']].map(([title, body]) => ({ title, route: 'sky', query: { lunar_site, body, from, to, step, horizon, model } }));
  const answers = await askAll(parent, questions, signal);
  const bodies = [EARTH_COLOR, SUN_COLOR].map((colorName, n) => ({ label: questions[n].title, colorName, rows: answers[n].rows }));
  const [earth, sun] = bodies.map(body => body.rows);

  addFacts(parent, bodies.flatMap(({ label, rows }) => [
    [`${label}’s elevation at the start`, `${fixed(rows[0].elevation_deg)}°`],
    [`${label}’s elevation over the span`, extent(rows.map(row => row.elevation_deg)).map(value => `${fixed(value, 1)}°`).join(' to ')],
  ]));
  add(parent, 'h2', {}, 'Paths across the sky');
  addHint(parent, `The centres of the discs, every ${step}. Point at one for its time. `, link('See when they are in view', 'windows', { lunar_site, from, to, horizon, model }), '.');
  addPanorama(parent, bodies, horizon ? [...earth, ...sun, ...await monthOfSun(questions[1], sun[0], signal)] : null);
  const pair = add(parent, 'div', { className: 'pair' });
  bodies.forEach(({ label, colorName, rows }) => addTimePlot(pair, `${label}’s elevation`, 'Elevation (°)', rows, [
    { label, colorName, values: rows.map(row => row.elevation_deg) },
    { label: 'The horizon under it', colorName: 'muted', dash: [4, 4], values: rows.map(row => row.horizon_deg) },
  ]));
  for (const { label, rows } of bodies) {
    add(parent, 'h2', {}, label);
    addRows(parent, label, rows);
  }
  addSameData(parent, 'sky', values, questions, answers);
}

/** An answer gives the skyline only under its body, so the Sun is followed for a month. Near a pole that takes it all the way round. */
async function monthOfSun(question, first, signal) {
  const to = `${timeText(first.seconds + 30 * DAY)} ${first.time_scale}`;
  return (await ask({ ...question, query: { ...question.query, to, step: '30m' } }, signal)).rows;
}

/** Sorts the corners of a skyline, each [azimuth, elevation], into the stretches that have no gap. */
function stretchesOf(corners) {
  const stretches = [];
  for (const corner of corners.sort(([one], [other]) => one - other)) {
    if (stretches.length === 0 || corner[0] - stretches.at(-1).at(-1)[0] > WIDEST_GAP_DEG) {
      stretches.push([]);
    }
    stretches.at(-1).push(corner);
  }
  return stretches;
}

/** It faces the first body, whose path the edges then do not cut. The skyline is that of some rows, or level if there are none. */
function addPanorama(parent, bodies, skylineRows) {
  const points = bodies.flatMap(({ rows, ...body }) => rows.map(row => ({ ...row, ...body })));
  const left = (90 * Math.round(bodies[0].rows[0].azimuth_deg / 90) + 180) % 360;
  const across = row => left + (row.azimuth_deg - left + 360) % 360;
  const stretches = skylineRows ? stretchesOf(skylineRows.map(row => [across(row), row.horizon_deg])) : [[[left, 0], [left + 360, 0]]];
  const drawGround = plot => stretches.forEach(stretch => {
    const corners = stretch.map(([azimuth, elevation]) => [plot.valToPos(azimuth, 'x', true), plot.valToPos(elevation, 'y', true)]);
    const bottom = plot.bbox.top + plot.bbox.height;
    plot.ctx.beginPath();
    [[corners[0][0], bottom], ...corners, [corners.at(-1)[0], bottom]].forEach(corner => plot.ctx.lineTo(...corner));
    plot.ctx.fillStyle = `${themed('ground')}b0`;
    plot.ctx.fill();
  });
  const [low, high] = paddedExtent([...points.map(point => point.elevation_deg), ...stretches.flat().map(([, elevation]) => elevation)], 0.1);
  addScatter(parent, {
    summary: 'The paths of the Earth and the Sun in azimuth and elevation, over the horizon. The arrow keys go from place to place, and the tables have them all.',
    points,
    x: across,
    y: point => point.elevation_deg,
    xRange: [left, left + 360],
    yRange: [Math.max(low, -91), Math.min(high, 91)],
    xLabel: 'Azimuth',
    yLabel: 'Elevation (°)',
    xAxis: { incrs: [0.1, 0.5, 1, 5, 15, 45, 90], values: (_, ticks) => ticks.map(tick => COMPASS[tick % 360] ?? `${digits(tick % 360, 5)}°`) },
    height: 340,
    background: drawGround,
    colorOf: point => point.colorName,
    describe: point => [
      `${point.label}, ${timeText(point.seconds)} ${point.time_scale}`,
      `${fixed(point.elevation_deg)}° high, at an azimuth of ${fixed(point.azimuth_deg)}°`,
      `${fixed(100 * point.above_horizon, 0)}% of the disc is above the horizon`,
    ],
  });
  addLegend(parent, [...bodies.map(body => [body.label, body.colorName]), ['Below the horizon', 'ground']]);
}
