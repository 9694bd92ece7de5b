/* oxlint-disable no-unused-vars -- The scripts of a page are joined, and share these. */

/** Sines and cosines that a browser works out in a fraction of a second. */
const MOST_TERMS = 4e7;

/**
 * Lomb and Scargle's periodogram of the daily means of points {seconds, residual, sigma}, as the amplitude of the sinusoid
 * that best fits at each period. The periods rise, from two days or as short as the work allows.
 */
function periodogram(points) {
  const days = [...Map.groupBy(points, point => Math.floor(point.seconds / DAY)).values()].map(day => {
    const weight = day.reduce((sum, point) => sum + point.sigma ** -2, 0);
    const mean = key => day.reduce((sum, point) => sum + point[key] * point.sigma ** -2, 0) / weight;
    // A day counts as one point of its usual sigma, since its points share most of their error.
    return { time: mean('seconds') / DAY, residual: mean('residual'), weight: weight / day.length };
  }).sort((one, other) => one.time - other.time);
  if (days.length < 10) {
    return null;
  }
  const total = days.reduce((sum, day) => sum + day.weight, 0);
  const mean = days.reduce((sum, day) => sum + day.weight * day.residual, 0) / total;
  const step = 1 / (5 * (days.at(-1).time - days[0].time));
  const count = Math.floor(Math.min(0.5 / step, MOST_TERMS / days.length));
  const [yc, ys, cc, cs] = [0, 1, 2, 3].map(() => new Float64Array(count + 1));
  for (const day of days) {
    const turn = 2 * Math.PI * step * (day.time - days[0].time);
    const [turnCos, turnSin, w, y] = [Math.cos(turn), Math.sin(turn), day.weight / total, day.residual - mean];
    for (let k = 0, c = 1, s = 0; k <= count; k++) {
      yc[k] += w * y * c;
      ys[k] += w * y * s;
      cc[k] += w * c * c;
      cs[k] += w * c * s;
      const next = c * turnCos - s * turnSin;
      s = s * turnCos + c * turnSin;
      c = next;
    }
  }
  const [periods, amplitudes] = [[], []];
  for (let k = count; k >= 5; k--) {
    const ss = 1 - cc[k];
    const explained = (ss * yc[k] ** 2 - 2 * cs[k] * yc[k] * ys[k] + cc[k] * ys[k] ** 2) / (cc[k] * ss - cs[k] ** 2);
    periods.push(1 / (k * step));
    amplitudes.push(explained >= 0 && Number.isFinite(explained) ? Math.sqrt(2 * explained) : null);
  }
  return [periods, amplitudes];
}
