/* oxlint-disable no-unused-vars -- The scripts of a page are joined, and share these. */

const SOLUTION = DATA.solution;

/** By kind of observation, the unit that its residuals are shown in. */
const UNITS = new Map([...Map.groupBy(SOLUTION.series, one => one.kind)].map(([kind, series]) =>
  [kind, readableUnit(series[0].unit, series.reduce((least, one) => (one.used > 0 ? Math.min(least, one.weighted_rms) : least), Infinity))]));

/**
 * The residuals that ReportPoints.java wrote, in those units. A point's `night` is the number of the point that starts it,
 * and its `source` and `reason` are as in residuals.csv.
 */
const POINTS = DATA.residuals.points.map(([csvLine, seconds, residual, sigma, elevation, night, fileLine, ...numbers]) => {
  const [file, scale, series, kind, station, target, channel, reason] = numbers.map(number => DATA.residuals.texts[number]);
  const { factor } = UNITS.get(kind);
  const source = fileLine === null ? file : `${file}:${fileLine}`;
  return { csvLine, seconds, residual: factor * residual, sigma: factor * sigma, elevation, night, source, scale, series, kind, station, target, channel, reason, used: reason === '' };
});

const NIGHTS = Map.groupBy(POINTS, point => point.night);

/** Whether the fit has too many observations for the report to hold them all. */
const SAMPLED = POINTS.length < DATA.residuals.count;

/** The ways to divide the points of one kind, each as {key, title}. */
function dimensionsOf(kind) {
  const laser = kind === 'laser_range';
  return [
    { key: 'station', title: 'Station' },
    { key: 'target', title: laser ? 'Reflector' : 'Target' },
    { key: 'channel', title: laser ? 'Laser colour' : 'Channel' },
    { key: 'series', title: 'Series' },
  ];
}

function nameOrNone(name) {
  return name === '' ? 'not stated' : name;
}

/** The lines of a point's tip. */
function describePoint(point) {
  const unit = UNITS.get(point.kind).name;
  return [
    `${signed(point.residual)} ${unit}, with a sigma of ${digits(point.sigma)} ${unit}`,
    `${timeText(point.seconds)} ${point.scale}`,
    `${point.station} to ${point.target}${point.channel ? `, ${point.channel}` : ''}`,
    point.source,
    `Line ${point.csvLine} of residuals.csv`,
    ...(point.used ? [] : [`Left out: ${point.reason}`]),
  ];
}
