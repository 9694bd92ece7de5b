/* oxlint-disable no-unused-vars -- The scripts of a page are joined, and share these. */

const WORST_NIGHTS = 5;

function nightName(night) {
  return `${night.station}, ${timeText(night.seconds).slice(0, -3)}`;
}

/** A plot of one value for each night, over the same dates as the residuals. */
function addNightlyScatter(parent, view, points, y, options) {
  addSelectable(parent, one => one.members, {
    points,
    x: one => one.seconds,
    y,
    xRange: view.timeRange,
    yRange: paddedExtent(points.map(y), 0.07),
    dragPicks: view.dragPicks,
    ...options,
  });
}

function addNightlyMeans(parent, view, nights) {
  const wholeNight = night => NIGHTS.get(night.night);
  const stations = [...new Set(nights.map(night => night.station))];
  const caption = `The means of ${counted(nights.length, 'night')} have an RMS of ${fixed(rootMeanSquare(nights.map(night => night.mean)))} ${view.unit}.`;
  add(parent, 'h3', {}, 'Nightly means');
  addHint(parent, `A night is a station’s observations with no gap of six hours. ${caption}`);
  addNightlyScatter(parent, view, nights.map(night => ({ ...night, count: night.members.length, members: wholeNight(night) })), night => night.mean, {
    summary: `The weighted mean of each night against time. ${caption}`,
    yLabel: `Mean (${view.unit})`,
    colorOf: night => view.colorOfName('station', night.station),
    describe: night => [`${signed(night.mean)} ${view.unit}`, nightName(night), `The mean of ${counted(night.count, 'point')}`],
  });
  if (stations.length > 1) {
    addLegend(parent, stations.sort().map(station => [station, view.colorOfName('station', station)]));
  }
  // A lone point is far from zero more easily than the mean of many.
  const significance = night => Math.abs(night.mean) * Math.sqrt(night.members.reduce((sum, point) => sum + point.sigma ** -2, 0));
  addTable(parent, 'The nights that stand out most', nights.toSorted((one, other) => significance(other) - significance(one)).slice(0, WORST_NIGHTS), [
    ['Nights that stand out most', night => selectionBox(wholeNight(night), nightName(night))],
    ['Points', night => night.members.length],
    [`Mean (${view.unit})`, night => signed(night.mean)],
  ]);
  addSelectionBar(parent, 'Click a night or tick it, to select all its points.');
}

function addTargetDifferences(parent, view, nights) {
  const nightsOf = Map.groupBy(nights.flatMap(night => [...new Set(night.members.map(point => point.target))]), target => target);
  const [reference] = [...nightsOf].sort(([, one], [, other]) => other.length - one.length)[0];
  const differences = targetDifferences(nights, reference);
  if (differences.length === 0) {
    return;
  }
  const { title } = view.dimensions.find(one => one.key === 'target');
  const byTarget = [...Map.groupBy(differences, one => one.target)].map(([target, all]) => ({ target, values: all.map(one => one.difference) }));
  const colorOf = one => view.colorOfName('target', one.target);
  add(parent, 'h3', {}, `Differences between ${title.toLowerCase()}s`);
  addHint(parent, `Each one’s mean in a night, less that of ${reference} in the same night. What they share, such as the station’s bias, cancels.`);
  addNightlyScatter(parent, view, differences, one => one.difference, {
    summary: `${counted(differences.length, 'nightly difference')} from ${reference} against time. The table below has their means.`,
    yLabel: `Difference (${view.unit})`,
    colorOf,
    describe: one => [`${signed(one.difference)} ${view.unit}`, `${one.target} less ${reference}`, nightName(one)],
  });
  addTable(parent, `Differences from ${reference}`, byTarget.sort((one, other) => one.target.localeCompare(other.target)), [
    [`${title}, less ${reference}`, one => make('span', {}, swatch(colorOf(one)), one.target)],
    ['Nights', one => grouped(one.values.length)],
    [`Mean (${view.unit})`, one => fixed(one.values.reduce((sum, value) => sum + value) / one.values.length)],
    [`RMS (${view.unit})`, one => fixed(rootMeanSquare(one.values))],
  ]);
}

function rootMeanSquare(values) {
  return Math.sqrt(values.reduce((sum, value) => sum + value * value, 0) / values.length);
}
