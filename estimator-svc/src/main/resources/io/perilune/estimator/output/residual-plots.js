/* oxlint-disable no-unused-vars -- The scripts of a page are joined, and share these. */

/** The Moon's mean elongation from the Sun, in degrees (Simon et al. 1994). */
function lunarPhase(seconds) {
  return (((297.8502 + 12.19074912 * (seconds - secondsOfMjd(51544.5)) / DAY) % 360) + 360) % 360;
}

/** It takes in the points that are left out only if they are near, since one gross outlier would flatten all the rest. */
function residualRange(points) {
  const [low, high] = extent(points.filter(point => point.used).map(point => point.residual));
  const reach = low < high ? high - low : Infinity;
  const near = reach === Infinity ? points : points.filter(point => point.residual >= low - reach && point.residual <= high + reach);
  return paddedExtent(near.map(point => point.residual), 0.07);
}

/** Residuals against something. The `view` is that of residuals.js. */
function addResidualScatter(parent, view, against, options) {
  const points = options.points ?? view.points;
  addSelectable(parent, point => [point], {
    summary: `${counted(points.length, 'residual')} against ${against}, with a weighted RMS of ${fixed(statistics(points).weightedRms)} ${view.unit}. The arrow keys go from point to point, and Enter selects one.`,
    points,
    y: point => point.residual,
    xRange: paddedExtent(points.map(options.x), 0.015),
    yRange: residualRange(points),
    yLabel: `Residual (${view.unit})`,
    colorOf: view.colorOf,
    isCrossed: point => !point.used,
    dragPicks: view.dragPicks,
    describe: describePoint,
    ...options,
  });
}

/** The plots that show what the residuals depend on. */
function addPatterns(parent, view) {
  const pair = add(parent, 'div', { className: 'pair' });
  const used = view.points.filter(point => point.used);
  addHistogram(addPanel(pair, 'Histogram'), view, used);
  addPeriodogram(addPanel(pair, 'Periodogram'), used, view.unit);
  addResidualScatter(addPanel(pair, 'By lunar phase'), view, 'lunar phase', {
    points: used,
    x: point => lunarPhase(point.seconds),
    xRange: [0, 360],
    xLabel: 'Phase (°; 180 is full)',
    xAxis: { incrs: [1, 5, 15, 45, 90] },
  });
  const located = used.filter(point => point.elevation !== null);
  if (located.length > 0) {
    addResidualScatter(addPanel(pair, 'By elevation'), view, 'elevation', { points: located, x: point => point.elevation, xLabel: 'Elevation (°)' });
  }
}

/** The solution's own histogram has the Gaussian. One of filtered points is counted here, in the same bins. */
function addHistogram(parent, view, used) {
  const whole = SOLUTION.histograms.find(one => one.kind === view.kind);
  const { start, width } = whole;
  const bins = Map.groupBy(used, point => Math.floor((point.residual / point.sigma - start) / width));
  const counts = view.filtered ? whole.counts.map((_, bin) => bins.get(bin)?.length ?? 0) : whole.counts;
  const outside = view.filtered ? counts.reduce((rest, count) => rest - count, used.length) : whole.outside;
  const gaussian = view.filtered ? undefined : whole.gaussian;
  const middles = counts.map((_, i) => start + (i + 0.5) * width);
  const bars = { ...line('Count', color(0)), width: 1, fill: () => `${themed(color(0))}70`, paths: uPlot.paths.bars({ size: [1, 100] }) };
  const curve = gaussian ? [middles.map(x => gaussian.amplitude * Math.exp(-(((x - gaussian.mean) / gaussian.sigma) ** 2) / 2))] : [];
  const caption = `${gaussian ? `The Gaussian has a mean of ${fixed(gaussian.mean)} and a sigma of ${fixed(gaussian.sigma)}. ` : ''}${outside > 0 ? `Outside the bins: ${counted(outside, 'point')}.` : ''}`;
  addPlot(parent, {
    summary: `A histogram of residual over sigma. ${caption}`,
    xLabel: 'Residual / sigma',
    yLabel: 'Count',
    series: [bars, ...curve.map(() => ({ ...line('Gaussian', color(1)), paths: uPlot.paths.spline() }))],
    data: [middles, counts, ...curve],
  });
  addHint(parent, caption);
}

function addPeriodogram(parent, points, unit) {
  const data = periodogram(points);
  if (data === null) {
    addHint(parent, 'It needs observations on ten days.');
    return;
  }
  const peak = data[1].reduce((best, amplitude, i) => (amplitude > data[1][best] ? i : best), 0);
  const caption = `The highest peak is ${digits(data[1][peak], 2)} ${unit} at ${digits(data[0][peak], 4)} days.`;
  addPlot(parent, {
    summary: `The amplitude of the daily means against period. ${caption}`,
    xLabel: 'Period (days)',
    yLabel: `Amplitude (${unit})`,
    xScale: { distr: 3, range: (_, least, most) => [least, most] },
    xAxis: { values: (_, values) => values.map(days => (/^[13]0*$/.test(days) ? String(days) : '')), filter: (_, values) => values },
    series: [{ ...line('Amplitude', color(0)), width: 1 }],
    data,
  });
  addHint(parent, caption);
}
