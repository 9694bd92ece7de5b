/* oxlint-disable no-unused-vars -- The scripts of a page are joined, and share these. */

/** Plots an answer of CompareEphemerides, whose steps are so many seconds long. */
function addDifferences(parent, differences, stepSeconds) {
  const start = secondsOfMjd(differences.start.mjd) + differences.start.second_of_day;
  const times = differences.radial_m.map((_, i) => start + i * stepSeconds);
  const addLines = (title, unit, columns) => {
    const largest = Object.entries(columns).map(([name, values]) => `${name.toLowerCase()} ${digits(extent(values.map(Math.abs))[1])} ${unit}`);
    const summary = `The largest differences are: ${largest.join(', ')}.`;
    add(parent, 'h2', {}, title);
    addHint(parent, summary);
    addPlot(parent, {
      summary: `${title} against time. ${summary}`,
      yLabel: `Difference (${unit})`,
      height: 300,
      series: Object.keys(columns).map((name, n) => line(name, color(n))),
      data: [times, ...Object.values(columns)],
    });
  };
  differences.warnings.forEach(text => addNotice(parent, text));
  addLines('Position', 'm', { Radial: differences.radial_m, 'Along the orbit': differences.along_m, 'Across the orbit': differences.across_m });
  if (differences.turn_mas.length > 0) {
    const about = axis => differences.turn_mas.filter((_, i) => i % 3 === axis);
    addLines('Orientation', 'mas', { 'About x': about(0), 'About y': about(1), 'About z': about(2) });
  }
}
