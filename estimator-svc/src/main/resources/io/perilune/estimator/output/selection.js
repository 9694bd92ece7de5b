/* oxlint-disable no-unused-vars -- The scripts of a page are joined, and share these. */

/** Inside the gateway's page, which can solve the fit again. */
const FRAMED = window.parent !== window;

/** The points that the user has marked to be left out. It sends `change`. */
const SELECTION = Object.assign(new EventTarget(), { points: new Set() });

function setSelection(points) {
  SELECTION.points = new Set(points);
  SELECTION.dispatchEvent(new Event('change'));
}

function isSelected(point) {
  return SELECTION.points.has(point);
}

/** Selects the points, or lets them go if they all were selected. A line of a file is left out whole, as with both angles of a transit. */
function toggleSelection(points) {
  const sources = new Set(points.map(point => point.source));
  const isGiven = point => sources.has(point.source);
  setSelection(points.every(isSelected) ? [...SELECTION.points].filter(point => !isGiven(point)) : [...SELECTION.points, ...POINTS.filter(isGiven)]);
}

/** Calls back at each change of the selection, for as long as the element is on the page. */
function onSelection(element, changed) {
  const listener = () => (element.isConnected ? changed() : SELECTION.removeEventListener('change', listener));
  SELECTION.addEventListener('change', listener);
}

function selectionBox(points, name) {
  const box = make('input', { type: 'checkbox', ariaLabel: `Select ${name}`, checked: points.every(isSelected), onchange: () => toggleSelection(points) });
  onSelection(box, () => Object.assign(box, { checked: points.every(isSelected) }));
  return make('label', { className: 'choice' }, box, make('span', {}, name));
}

/** The selection as a job's `exclude`. A night whose points are all selected is named as a night. */
function exclusions() {
  const byNight = [...Map.groupBy(SELECTION.points, point => point.night)];
  const isWhole = ([night, selected]) => selected.length > 1 && selected.length === NIGHTS.get(night).length;
  const single = new Set(byNight.filter(night => !isWhole(night)).flatMap(([, selected]) => selected.map(point => point.source)));
  return [
    ...byNight.filter(isWhole).map(([night]) => ({ station: POINTS[night].station, night: timeText(POINTS[night].seconds).replace(' ', 'T') })),
    ...(single.size > 0 ? [{ points: [...single] }] : []),
  ];
}

/** Says what is selected, and offers what can be done with it. */
function addSelectionBar(parent, whenEmpty) {
  const bar = add(parent, 'div', { className: 'box selection' });
  const status = make('span', { role: 'status' });
  const leaveOut = () => window.parent.postMessage({ exclude: exclusions(), count: SELECTION.points.size }, '*');
  const actions = [
    ...(FRAMED ? [button('Leave out and solve again', leaveOut, { className: 'primary' })] : []),
    button('Select whole nights', () => setSelection([...new Set([...SELECTION.points].map(point => point.night))].flatMap(night => NIGHTS.get(night)))),
    button('Clear', () => setSelection([])),
  ];
  add(bar, 'div', { className: 'row' }, status, ...actions);
  const forJob = add(bar, 'div');
  const show = () => {
    const { size } = SELECTION.points;
    status.textContent = size === 0 ? whenEmpty : `${counted(size, 'point')} selected.`;
    actions.forEach(action => Object.assign(action, { hidden: size === 0 }));
    forJob.replaceChildren();
    if (size > 0 && !FRAMED) {
      addCode(addDetails(forJob, 'The lines that leave them out of a job'), ['exclude:', ...exclusions().map(one => `  - ${JSON.stringify(one)}`)].join('\n'));
    }
  };
  onSelection(bar, show);
  show();
}

/** A scatter plot that shows and changes the selection. `membersOf` gives the residuals that one of its points stands for. */
function addSelectable(parent, membersOf, options) {
  const holder = add(parent, 'div');
  const scatter = addScatter(holder, {
    isRinged: one => SELECTION.points.size > 0 && membersOf(one).every(isSelected),
    onPick: picked => toggleSelection(picked.flatMap(membersOf)),
    ...options,
  });
  onSelection(holder, () => scatter.redraw());
}
