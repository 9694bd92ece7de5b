/* oxlint-disable no-unused-vars -- The scripts of a page are joined, and share these. */

/** Of the points that are used, but for the count. The weights are 1 / sigma², and each rms is about zero. */
function statistics(points) {
  let [used, sum, squares, weights, weightedSum, weightedSquares] = [0, 0, 0, 0, 0, 0];
  for (const { residual, sigma } of points.filter(point => point.used)) {
    const weight = 1 / (sigma * sigma);
    used++;
    sum += residual;
    squares += residual * residual;
    weights += weight;
    weightedSum += weight * residual;
    weightedSquares += weight * residual * residual;
  }
  return {
    count: points.length,
    used,
    mean: sum / used,
    rms: Math.sqrt(squares / used),
    weightedMean: weightedSum / weights,
    weightedRms: Math.sqrt(weightedSquares / weights),
    scatter: Math.sqrt(weightedSquares / used),
  };
}

/** The columns of a table whose items have those statistics. */
function statisticsColumns(unit) {
  return [
    ['Used', one => grouped(one.used)],
    ['Left out', one => grouped(one.count - one.used)],
    [`Mean (${unit})`, one => fixed(one.mean)],
    [`RMS (${unit})`, one => fixed(one.rms)],
    [`Weighted RMS (${unit})`, one => fixed(one.weightedRms)],
  ];
}

/** The weighted mean of each night that has a point in use. */
function nightlyMeans(points) {
  return [...Map.groupBy(points.filter(point => point.used), point => point.night)].map(([night, members]) =>
    ({ night, members, station: members[0].station, seconds: POINTS[night].seconds, mean: statistics(members).weightedMean }));
}

/**
 * For each night, the mean of each target less that of the reference. What the station and the orbit add to a night cancels,
 * and the Moon's rotation and the places of its reflectors remain.
 */
function targetDifferences(nights, reference) {
  return nights.flatMap(night => {
    const byTarget = Map.groupBy(night.members, point => point.target);
    const base = statistics(byTarget.get(reference) ?? []);
    byTarget.delete(reference);
    return base.used === 0 ? [] : [...byTarget].map(([target, members]) =>
      ({ ...night, target, members, difference: statistics(members).weightedMean - base.weightedMean }));
  });
}
