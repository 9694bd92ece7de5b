/* oxlint-disable no-unused-vars -- The scripts of a page are joined, and share these. */

/** A view follows a question's pages up to this many rows. Its CSV has them all. */
const MOST_ROWS = 50_000;
const ROWS_SHOWN = 12;

/** A step that is left to the page gives up to this many rows. It stays at an hour for as long as one page of the answer holds them. */
const USUAL_ROWS = 800;
const PAGE_ROWS = 9000;
const STEPS = [['10s', 10], ['1m', 60], ['5m', 300], ['15m', 900], ['1h', 3600], ['3h', 10_800], ['6h', 21_600], ['12h', 43_200]];

/** The fields of the views, by their names in the address. Each has its label, its usual value and its input's properties. */
const FIELDS = {
  site: ['Site on the Earth', () => remembered('site') ?? '51.48,0,46', () => ({ wide: true, required: true, suggestions: siteNames(true) })],
  lunar_site: ['Site on the Moon', () => remembered('lunar_site') ?? '-89.45,222.7,1900', () => ({ wide: true, required: true, suggestions: siteNames(false) })],
  at: ['Time', () => timeText(Date.now() / 1000).slice(0, -3), () => ({ wide: true, required: true })],
  from: ['From', () => dateText(Date.now() / 1000), () => ({ required: true })],
  to: ['To', () => dateText(Date.now() / 1000 + 30 * DAY), () => ({ required: true })],
  step: ['Step', () => '', () => ({ placeholder: 'to suit the span', suggestions: ['15m', '1h', '6h', '1d'] })],
  horizon: ['Skyline', () => '', () => ({ placeholder: 'level' })],
  stations: ['Stations', () => 'DSS-14,DSS-43,DSS-63', () => ({ wide: true, required: true })],
  mask: ['Stations’ mask (°)', () => '10', () => ({ type: 'number', step: 'any', required: true })],
  limb: ['Centre or limb', () => 'centre', () => ({ required: true, suggestions: ['centre', 'upper', 'lower'] })],
  model: ['Model', () => '', () => ({ placeholder: 'perilune1', suggestions: PRESETS.map(([name]) => name) })],
};

/** The headings and decimals of the columns that the answers have. */
const COLUMNS = {
  ra_deg: ['Right ascension (°)', 5],
  dec_deg: ['Declination (°)', 5],
  azimuth_deg: ['Azimuth (°)', 3],
  elevation_deg: ['Elevation (°)', 3],
  distance_km: ['Distance (km)', 1],
  libration_longitude_deg: ['Libration in longitude (°)', 3],
  libration_latitude_deg: ['Libration in latitude (°)', 3],
  illuminated: ['Part lit', 3],
  horizon_deg: ['Horizon (°)', 3],
  above_horizon: ['Part above the horizon', 2],
  eclipsed: ['Part eclipsed', 2],
  duration_h: ['Hours', 2],
};

/** Adds the form of a view, and gives the value of each field: the address's, or else the usual one. */
function addQuestionForm(parent, view, query, names) {
  const unknown = [...query.keys()].find(name => !names.includes(name));
  const values = Object.fromEntries(names.map(name => [name, query.get(name) ?? FIELDS[name][1]()]));
  const form = add(parent, 'form', { className: 'box' });
  const fields = add(form, 'div', { className: 'fields' });
  names.forEach(name => addField(fields, FIELDS[name][0], { name, value: values[name], ...FIELDS[name][2]() }));
  add(fields, 'button', { className: 'primary', name: 'show' }, 'Show');
  addHint(form, 'A site is a name, or latitude, east longitude and height in metres. Times are UTC unless they name a scale, as in 1950-01-01 TT.',
    names.includes('horizon') ? ' A skyline is a file in the server’s folder horizons.' : '');
  form.onsubmit = event => {
    event.preventDefault();
    goTo(view, Object.fromEntries(names.map(name => [name, form.elements[name].value.trim()])));
  };
  if (unknown !== undefined) {
    throw new Error(`The address has “${unknown}”, which this view does not know. It takes ${names.join(', ')}.`);
  }
  return values;
}

/** Seconds since 1970 of a date with or without a time, in its own scale. It is NaN for any other text. */
function secondsOf(text) {
  const [, ...parts] = /^(-?\d{4,})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::([\d.]+))?)?/.exec(text) ?? [];
  const [year, month, day, hour, minute, second] = parts.map(part => Number(part ?? 0));
  return new Date(0).setUTCFullYear(year, month - 1, day) / 1000 + 3600 * hour + 60 * minute + second;
}

/** The same for any form of time that the server reads. One that it has to read comes back in TT, which is near enough for a plot. */
async function roughSeconds(text, signal) {
  return Number.isNaN(secondsOf(text)) ? secondsOf((await json(`time?${queryText({ at: text, to: 'TT' })}`, undefined, { signal })).time) : secondsOf(text);
}

/** The start and end of a view in seconds, and its step. */
async function spanOf({ from, to, step }, signal) {
  const range = await Promise.all([from, to].map(text => roughSeconds(text, signal)));
  const least = Math.max(Math.min((range[1] - range[0]) / USUAL_ROWS, 3600), (range[1] - range[0]) / PAGE_ROWS);
  return { range, step: step || (STEPS.find(([, seconds]) => seconds >= least)?.[0] ?? `${Math.ceil(least / DAY)}d`) };
}

/** Answers a question, which is {title, route, query}. Each row gains its time in `seconds`. */
async function ask({ route, query }, signal) {
  const page = page_token => json(`${route}?${queryText({ ...query, page_token })}`, undefined, { signal });
  const answer = await page();
  while (answer.next_page_token && answer.rows.length < MOST_ROWS) {
    const { rows, next_page_token, warnings } = await page(answer.next_page_token);
    Object.assign(answer, { rows: answer.rows.concat(rows), next_page_token, warnings: [...answer.warnings, ...warnings] });
  }
  answer.rows?.forEach(row => Object.assign(row, { seconds: secondsOf(row.time) }));
  return answer;
}

/** Answers the questions of a view. Its site is then known to be good, and becomes the usual one. */
async function askAll(parent, questions, signal) {
  const answers = await Promise.all(questions.map(question => ask(question, signal)));
  ['site', 'lunar_site'].filter(name => questions[0].query[name]).forEach(name => remember(name, questions[0].query[name]));
  if (answers.some(answer => answer.next_page_token)) {
    addNotice(parent, `Only the first ${grouped(MOST_ROWS)} rows are shown. The CSV has them all, and a longer step shows the whole span.`);
  }
  return answers;
}

/** The column of a row's time, to the nearest second. */
function timeColumn(heading, rows, key = 'time') {
  return [rows.length > 0 ? `${heading} (${rows[0].time_scale})` : heading, row => timeText(Math.round(secondsOf(row[key])))];
}

function numberColumn(key) {
  return [COLUMNS[key][0], row => fixed(row[key], COLUMNS[key][1])];
}

/** The rows of an answer, with every column of numbers that has a heading. */
function addRows(parent, name, rows) {
  addTable(parent, name, rows, [timeColumn('Time', rows), ...Object.keys(COLUMNS).filter(key => key in rows[0]).map(numberColumn)], ROWS_SHOWN);
}

/** Lines against time. Each is {label, colorName, values}, with a value for each row. */
function addTimePlot(parent, title, yLabel, rows, lines) {
  const ranges = lines.map(({ label, values }) => `${label} runs from ${extent(values).map(value => digits(value, 6)).join(' to ')}.`);
  addPlot(addPanel(parent, title), {
    summary: `${yLabel} against time. ${ranges.join(' ')} The table has every value.`,
    yLabel,
    series: lines.map(({ label, colorName, dash }) => ({ ...line(label, colorName), dash })),
    data: [rows.map(row => row.seconds), ...lines.map(({ values }) => values)],
  });
}
