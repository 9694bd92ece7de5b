/* oxlint-disable no-unused-vars -- The scripts of a page are joined, and share these. */

const LARGEST_LISTED = 10;

/** The section of one kind of observation. Its filters apply to every plot and table in it. */
function addResiduals(parent, kind, all) {
  const dimensions = dimensionsOf(kind).map(one => ({ ...one, names: [...new Set(all.map(point => point[one.key]))].sort(), hidden: new Set() }));
  const varied = dimensions.filter(one => one.names.length > 1);
  const colors = new Map(dimensions.map(({ key, names }) => [key, new Map(names.map((name, n) => [name, color(n)]))]));
  const view = {
    kind,
    dimensions,
    unit: UNITS.get(kind).name,
    zoom: {},
    colorKey: (varied[0] ?? dimensions[0]).key,
    statisticsKey: (varied[0] ?? { key: 'year' }).key,
    colorOfName: (key, name) => colors.get(key).get(name),
    colorOf: point => view.colorOfName(view.colorKey, point[view.colorKey]),
    dragPicks: () => dragging.value === 'select',
  };
  const section = add(parent, 'section', {}, make('h2', {}, `${inWords(kind)} residuals`));
  const controls = add(section, 'div', { className: 'box' });
  const [top, rest] = [add(section, 'div'), add(section, 'div')];
  let pending;

  const draw = () => {
    view.points = all.filter(point => (point.used || leftOut.checked) && varied.every(({ key, hidden }) => !hidden.has(point[key])));
    view.timeRange = paddedExtent((view.points.length > 0 ? view.points : all).map(point => point.seconds), 0.015, 3600);
    view.filtered = varied.some(({ hidden }) => hidden.size > 0);
    controls.querySelectorAll('.swatch').forEach(one => Object.assign(one, { hidden: one.closest('fieldset').name !== view.colorKey }));
    top.replaceChildren();
    addResidualScatter(top, view, 'time', { x: point => point.seconds, xRange: view.timeRange, height: 360, zoom: view.zoom });
    addSelectionBar(top, 'Point at a residual to name it, and click to select it. Drag to zoom, or with Shift to select.');
  };
  const analyse = () => {
    clearTimeout(pending);
    pending = setTimeout(() => addAnalyses(rest, view));
  };
  // The browser paints the first plot before the others are worked out.
  const redraw = () => {
    draw();
    requestAnimationFrame(analyse);
  };

  const settings = add(controls, 'div', { className: 'row' });
  if (varied.length > 1) {
    addSelect(settings, 'Colour by', varied.map(one => [one.key, one.title]), { onchange: event => redraw(view.colorKey = event.target.value) });
  }
  const dragging = addSelect(settings, 'Dragging', [['zoom', 'Zooms'], ['select', 'Selects']]);
  const leftOut = addCheckbox(settings, 'Show the points left out (×, or △ beyond the scale)', { checked: true, onchange: redraw });
  leftOut.parentElement.hidden = all.every(point => point.used);
  varied.forEach(dimension => addFilter(controls, view, dimension, redraw));
  draw();
  analyse();
}

function addFilter(parent, view, { key, title, names, hidden }, changed) {
  const filter = add(parent, 'fieldset', { className: 'filter', name: key }, make('legend', {}, title));
  for (const name of names) {
    const box = addCheckbox(filter, nameOrNone(name), { checked: true, onchange: () => changed(box.checked ? hidden.delete(name) : hidden.add(name)) });
    box.nextSibling.prepend(swatch(view.colorOfName(key, name)));
  }
}

function addAnalyses(parent, view) {
  parent.replaceChildren();
  const nights = nightlyMeans(view.points);
  if (nights.length === 0) {
    addHint(parent, 'No point that is used passes the filters.');
    return;
  }
  addStatistics(parent, view);
  addLargest(parent, view);
  addNightlyMeans(parent, view, nights);
  addTargetDifferences(parent, view, nights);
  addPatterns(parent, view);
}

function addStatistics(parent, view) {
  const ways = [...view.dimensions, { key: 'year', title: 'Year' }];
  const panel = addPanel(parent, 'Statistics');
  const row = add(panel, 'div', { className: 'row' });
  const holder = add(panel, 'div');
  const show = () => {
    const { key, title } = ways.find(one => one.key === view.statisticsKey);
    const groups = Map.groupBy(view.points, point => (key === 'year' ? String(new Date(1000 * point.seconds).getUTCFullYear()) : point[key]));
    holder.replaceChildren();
    addTable(holder, `Statistics by ${title.toLowerCase()}`, [...groups.keys()].sort().map(name => ({ name, ...statistics(groups.get(name)) })), [
      [title, one => nameOrNone(one.name)],
      ...statisticsColumns(view.unit),
      ['Residual / sigma', one => fixed(one.scatter)],
    ], 25);
  };
  addSelect(row, 'Statistics by', ways.map(one => [one.key, one.title]), { value: view.statisticsKey, onchange: event => show(view.statisticsKey = event.target.value) });
  show();
}

function addLargest(parent, view) {
  const sigmas = point => Math.abs(point.residual / point.sigma);
  const used = view.points.filter(point => point.used);
  addTable(addPanel(parent, 'The largest residuals in use'), 'The largest residuals in use', used.sort((one, other) => sigmas(other) - sigmas(one)).slice(0, LARGEST_LISTED), [
    ['File and line', point => selectionBox([point], point.source)],
    ['Time', point => timeText(point.seconds)],
    ...view.dimensions.slice(0, 2).map(({ key, title }) => [title, point => point[key]]),
    [`Residual (${view.unit})`, point => signed(point.residual)],
    ['In sigmas', point => fixed(sigmas(point), 1)],
  ]);
}
