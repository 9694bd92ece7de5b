/* oxlint-disable no-unused-vars -- The scripts of a page are joined, and share these. */

/** The Moon's mean elongation from the Sun, in degrees (Simon et al. 1994). */
function lunarPhase(mjd) {
  return (((297.8502 + 12.19074912 * (mjd - 51544.5)) % 360) + 360) % 360;
}

/** The plots of one kind of observation. Each series is {series, unit, color, points}. */
function addKind(parent, series, histogram) {
  const all = series.flatMap((one, number) => one.points.map(([mjd, residual, sigma, elevation, used]) => ({ number, mjd, residual, sigma, elevation, used })));
  const used = all.filter(point => point.used);
  const yLabel = `residual (${series[0].unit})`;
  const scatter = (holder, points, x, options) => {
    const sorted = points.toSorted((one, other) => x(one) - x(other));
    const column = keep => sorted.map(point => (keep(point) ? point.residual : null));
    const outliers = points.some(point => !point.used);
    addPlot(holder, {
      yLabel,
      series: [...series.map(one => dots(one.series, one.color, all.length > 5000 ? 3 : 4)), ...(outliers ? [{ ...dots('left out', '#888888', 6), show: false }] : [])],
      data: [sorted.map(x), ...series.map((_, n) => column(point => point.used && point.number === n)), ...(outliers ? [column(point => !point.used)] : [])],
      ...options,
    });
  };
  scatter(parent, all, point => secondsOfMjd(point.mjd), { height: 320 });

  const pair = add(parent, 'div', { className: 'pair' });
  const panel = title => {
    const holder = add(pair, 'div');
    add(holder, 'h3', {}, title);
    return holder;
  };
  const [counts, periods, phases, elevations] = ['Histogram', 'Periodogram', 'By lunar phase', 'By elevation'].map(panel);
  addHistogram(counts, histogram);
  addPeriodogram(periods, used, series[0].unit);
  scatter(phases, used, point => lunarPhase(point.mjd), { xLabel: 'phase (°; 180 is full)', xAxis: { incrs: [1, 5, 15, 45, 90] } });
  const located = used.filter(point => point.elevation !== null);
  if (located.length > 0) {
    scatter(elevations, located, point => point.elevation, { xLabel: 'elevation (°)' });
  } else {
    add(elevations, 'p', { className: 'hint' }, 'The latitude of the station is not known.');
  }
}

function addHistogram(parent, histogram) {
  if (histogram === undefined) {
    add(parent, 'p', { className: 'hint' }, 'No observation of this kind was used.');
    return;
  }
  const { start, width, counts, gaussian, outside } = histogram;
  const middles = counts.map((_, i) => start + (i + 0.5) * width);
  const bars = { label: 'count', stroke: color(0), fill: color(0) + '70', paths: uPlot.paths.bars({ size: [1, 100] }), points: { show: false } };
  const curve = gaussian ? [middles.map(x => gaussian.amplitude * Math.exp(-(((x - gaussian.mean) / gaussian.sigma) ** 2) / 2))] : [];
  addPlot(parent, {
    xLabel: 'residual / sigma',
    yLabel: 'count',
    series: [bars, ...curve.map(() => ({ ...line('Gaussian', color(1)), paths: uPlot.paths.spline() }))],
    data: [middles, counts, ...curve],
  });
  add(parent, 'p', { className: 'hint' }, gaussian ? `The Gaussian has mean ${digits(gaussian.mean, 2)} and sigma ${digits(gaussian.sigma)}. ` : '', outside ? `Outside the bins: ${outside}.` : '');
}

function addPeriodogram(parent, points, unit) {
  const data = periodogram(points);
  if (data === null) {
    add(parent, 'p', { className: 'hint' }, 'It needs observations on ten days.');
    return;
  }
  const ticks = (_, values) => values.map(days => (/^[13]0*$/.test(days) ? String(days) : ''));
  addPlot(parent, {
    xLabel: 'period (days)',
    yLabel: `amplitude (${unit})`,
    xScale: { distr: 3, range: (_, least, most) => [least, most] },
    xAxis: { values: ticks, filter: (_, values) => values },
    series: [{ ...line('amplitude', color(0)), width: 1 }],
    data,
  });
  const peak = data[1].reduce((best, amplitude, i) => (amplitude > data[1][best] ? i : best), 0);
  add(parent, 'p', { className: 'hint peak' }, `The highest peak is ${digits(data[1][peak], 2)} ${unit} at ${digits(data[0][peak], 4)} days.`);
}
