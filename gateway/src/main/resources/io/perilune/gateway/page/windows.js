/* oxlint-disable no-unused-vars -- The scripts of a page are joined, and share these. */

/** The longest span over which the server searches for risings and settings. */
const LONGEST_SEARCH = 11 * 366 * DAY;
const LANE_PX = 38;
const STATION_COLORS = [2, 3, 6, 7, 9, 5].map(color);

/** When a site on the Moon has sunlight, the Earth and each station. */
async function showWindows(parent, query, signal) {
  add(parent, 'h1', {}, 'Sunlight, the Earth and stations');
  const values = addQuestionForm(parent, 'windows', query, ['lunar_site', 'from', 'to', 'stations', 'mask', 'limb', 'horizon', 'model']);
  const { lunar_site, from, to, mask, limb, horizon, model } = values;
  const { range } = await spanOf(values, signal);
  if (range[1] - range[0] > LONGEST_SEARCH) {
    throw new Error('Windows are searched for in spans of up to 11 years. Shorten this one.');
  }
  const windowsOf = (title, colorName, more) => ({ title, colorName, route: 'windows', query: { lunar_site, ...more, from, to, horizon, model } });
  const searches = [
    windowsOf('Sunlight', SUN_COLOR, { body: 'sun', limb }),
    windowsOf('The Earth', EARTH_COLOR, { body: 'earth', limb }),
    ...values.stations.split(',').map(name => name.trim()).filter(name => name !== '').map((body, n) =>
      windowsOf(body, STATION_COLORS[n % STATION_COLORS.length], { body, min_elevation_deg: mask })),
  ];
  const questions = [...searches, { title: 'Eclipses', route: 'eclipses', query: { lunar_site, from, to, model } }];
  const answers = await askAll(parent, questions, signal);
  const lanes = searches.map(({ title, colorName }, n) => ({ ...answers[n], label: title, colorName }));
  const eclipses = answers.at(-1).rows;

  add(parent, 'h2', {}, 'Timeline');
  addHint(parent, 'A station is in view while it is above the site’s horizon and sees the site above its own mask. Drag to zoom, and double-click to go back.');
  addTimeline(parent, lanes, range);
  addTable(parent, 'Totals', lanes, [
    ['In view', lane => lane.label],
    ['Part of the time', lane => `${fixed(100 * lane.in_view_fraction, 1)}%`],
    ['Windows', lane => grouped(lane.rows.length)],
    ['Longest window (h)', lane => fixed(lane.longest_window_h, 1)],
    ['Longest gap (h)', lane => fixed(lane.longest_gap_h, 1)],
  ]);
  add(parent, 'h2', {}, 'Every window');
  addWindows(parent, lanes);
  add(parent, 'h2', {}, 'Eclipses of the Sun by the Earth');
  addHint(parent, eclipses.length > 0 ? 'The windows of sunlight count these as lit.' : 'There is none in this span.');
  if (eclipses.length > 0) {
    addTable(parent, 'Eclipses', eclipses, [timeColumn('Time', eclipses), ['Contact', row => inWords(row.event)]], ROWS_SHOWN);
  }
  addSameData(parent, 'windows', values, questions, answers);
}

/** Each lane is an answer of /v1/windows, with a label and the name of a colour. */
function addTimeline(parent, lanes, range) {
  const windows = lanes.map(lane => lane.rows.map(row => ({ start: row.seconds, end: secondsOf(row.end), hours: row.duration_h })));
  const drawBars = plot => lanes.forEach((lane, n) => {
    const [top, bottom] = [n + 0.18, n + 0.82].map(at => plot.valToPos(at, 'y', true));
    const { min, max } = plot.scales.x;
    plot.ctx.fillStyle = themed(lane.colorName);
    for (const { start, end } of windows[n].filter(one => one.end > min && one.start < max)) {
      const [left, right] = [Math.max(start, min), Math.min(end, max)].map(at => plot.valToPos(at, 'x', true));
      plot.ctx.fillRect(left, top, Math.max(1, right - left), bottom - top);
    }
  });
  const read = plot => {
    const { left, top } = plot.cursor;
    const [time, n] = [plot.posToVal(left, 'x'), Math.floor(plot.posToVal(top, 'y'))];
    const found = left < 0 ? undefined : windows[n]?.find(({ start, end }) => start <= time && time <= end);
    showTip(found ? [`${lanes[n].label}, for ${fixed(found.hours)} hours`, `From ${timeText(found.start)}`, `To ${timeText(found.end)}`] : [], left, top);
  };
  const { showTip } = addAxes(parent, {
    summary: `A timeline. ${lanes.map(lane => `${lane.label}: ${counted(lane.rows.length, 'window')}, ${fixed(100 * lane.in_view_fraction, 0)}% of the time.`).join(' ')} The table lists them.`,
    height: 50 + LANE_PX * lanes.length,
    series: [{ paths: () => null, points: { show: false } }],
    data: [range, [0, lanes.length]],
    yScale: { dir: -1, range: [0, lanes.length] },
    yAxis: { splits: () => lanes.map((_, n) => n + 0.5), values: () => lanes.map(lane => lane.label), grid: { show: false } },
    cursor: { y: false, points: { show: false } },
    hooks: { draw: [drawBars], setCursor: [read] },
  });
}

function addWindows(parent, lanes) {
  const rows = lanes.flatMap(({ label, rows: own }) => own.map(row => ({ ...row, label }))).sort((one, other) => one.seconds - other.seconds);
  if (rows.length === 0) {
    addHint(parent, 'There is no window in this span.');
    return;
  }
  const what = lanes.length > 1 ? [['In view', row => row.label]] : [];
  addTable(parent, 'Windows', rows, [...what, timeColumn('From', rows), timeColumn('To', rows, 'end'), numberColumn('duration_h')], ROWS_SHOWN);
}
