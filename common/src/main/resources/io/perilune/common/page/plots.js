/* oxlint-disable no-unused-vars -- The scripts of a page are joined, and share these. */

const SERIES_COLORS = 10;
const DATE_TICKS = [[365 * DAY, '{YYYY}'], [28 * DAY, '{YYYY}-{MM}'], [DAY, '{YYYY}-{MM}-{DD}'], [0, '{HH}:{mm}', '\n{YYYY}-{MM}-{DD}', null, '\n{YYYY}-{MM}-{DD}', null, null, null, 1]];

/** The plots on the page, which are drawn again when the colour scheme changes. */
const PLOTS = new Set();
matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => PLOTS.forEach(plot => plot.redraw(true, true)));

/** A colour of page.css, in the present scheme. */
function themed(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

/** The name of a series' colour. */
function color(number) {
  return `series-${number % SERIES_COLORS}`;
}

function line(label, colorName) {
  return { label, colorName, stroke: () => themed(colorName), width: 1.5, points: { show: (plot, series) => plot.data[series].length < 3 } };
}

function swatch(colorName) {
  return make('span', { className: 'swatch', style: `background: var(--${colorName})` });
}

/** Each entry is a text and the name of its colour. */
function addLegend(parent, entries) {
  add(parent, 'p', { className: 'legend' }, ...entries.map(([text, colorName]) => make('span', {}, swatch(colorName), text)));
}

/**
 * Axes that fill their parent's width, with a tip that can name a place on them. With no `xLabel`, x is a time in seconds
 * since 1970. The `summary` says what the plot shows to those who cannot see it. Other options are uPlot's.
 */
function addAxes(parent, { summary, xLabel, yLabel, data, series, height = 240, xScale = {}, yScale = {}, xAxis = {}, yAxis = {}, ...options }) {
  const holder = add(parent, 'div', { className: 'plot', role: 'group', ariaLabel: summary, tabIndex: 0 });
  const font = '12px system-ui, sans-serif';
  const rule = { stroke: () => themed('grid'), width: 1 };
  const numbers = (_, ticks) => ticks.map(tick => (tick === null ? '' : digits(tick, 8)));
  const axis = { font, labelFont: font, stroke: () => themed('muted'), grid: rule, ticks: { ...rule, size: 4 }, labelSize: 18, values: numbers };
  const time = xLabel === undefined;
  const plot = new uPlot({
    width: holder.clientWidth,
    height,
    padding: [10, time ? 36 : 16, 0, 0],
    legend: { show: false },
    tzDate: seconds => uPlot.tzDate(new Date(1000 * seconds), 'UTC'),
    scales: { x: { time, ...xScale }, y: yScale },
    axes: [
      { ...axis, label: xLabel, size: 28, ...(time ? { values: DATE_TICKS, space: 96, size: 40 } : {}), ...xAxis },
      { ...axis, label: yLabel, size: (_, ticks) => 14 + 8 * Math.max(3, ...(ticks ?? []).map(tick => tick.length)), ...yAxis },
    ],
    series: [{}, ...series],
    ...options,
  }, data, holder);
  const tip = add(holder, 'div', { className: 'tip', role: 'status' });
  PLOTS.add(plot);
  onWidth(holder, () => {
    showTip([]);
    plot.setSize({ width: holder.clientWidth, height });
  }, () => {
    PLOTS.delete(plot);
    plot.destroy();
  });

  /** The place is in pixels from the corner of the axes. With no lines the tip goes. */
  const showTip = (lines, left, top) => {
    tip.replaceChildren(...lines.map(text => make('div', {}, text)));
    tip.style.left = '0';
    if (lines.length === 0) {
      return;
    }
    const [x, y] = [left + plot.over.offsetLeft, top + plot.over.offsetTop];
    tip.style.left = `${Math.max(0, Math.min(x - tip.offsetWidth / 2, holder.clientWidth - tip.offsetWidth))}px`;
    tip.style.top = `${y > tip.offsetHeight + 14 ? y - tip.offsetHeight - 14 : y + 14}px`;
  };
  return { plot, holder, showTip };
}

/** Lines or bars over one x. Dragging zooms, and the pointer or the arrow keys read the values. */
function addPlot(parent, { hooks = {}, ...options }) {
  const { series, data, xLabel, yLabel } = options;
  const read = ({ cursor: { idx, left, top } }) => showTip(idx === null || left < 0 ? [] : [
    xLabel === undefined ? timeText(data[0][idx]) : `${xLabel}: ${digits(data[0][idx], 5)}`,
    ...series.map((one, n) => `${series.length > 1 ? one.label : yLabel}: ${digits(data[n + 1][idx], 6)}`),
  ], left, top);
  const { plot, holder, showTip } = addAxes(parent, { cursor: { y: false }, hooks: { ...hooks, setCursor: [read] }, ...options });
  holder.onkeydown = event => {
    const step = { ArrowLeft: -1, ArrowRight: 1, PageUp: -25, PageDown: 25, Home: -Infinity, End: Infinity }[event.key];
    if (step !== undefined) {
      event.preventDefault();
      const [first, last] = plot.series[0].idxs;
      const next = Math.max(first, Math.min(last, (plot.cursor.idx ?? first - 1) + step));
      plot.setCursor({ left: Math.max(0, plot.valToPos(data[0][next], 'x')), top: 0 });
    }
  };
  holder.onblur = () => plot.setCursor({ left: -10, top: -10 });
  if (series.length > 1) {
    addLegend(parent, series.map(one => [one.label, one.colorName]));
  }
  return plot;
}

/** The least and the greatest of any number of values. */
function extent(values) {
  return values.reduce(([least, most], value) => [Math.min(least, value), Math.max(most, value)], [Infinity, -Infinity]);
}

/** The same with a margin on each side, which is `least` wide at the least. */
function paddedExtent(values, fraction, least = 1) {
  const [low, high] = values.length > 0 ? extent(values) : [0, 0];
  const margin = (high - low) * fraction || least;
  return [low - margin, high + margin];
}
