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

/** Selects the points, or lets them go if they all were selected. */
function toggleSelection(points) {
  const given = new Set(points);
  setSelection(points.every(isSelected) ? [...SELECTION.points].filter(point => !given.has(point)) : [...SELECTION.points, ...points]);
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

/** The selection as a job's `exclude`. A sample does not show that the whole of a night is selected, so there it lists points. */
function exclusions() {
  const byNight = [...Map.groupBy(SELECTION.points, point => point.night)];
  const isWhole = ([night, selected]) => !SAMPLED && selected.length > 1 && selected.length === NIGHTS.get(night).length;
  const single = new Set(byNight.filter(night => !isWhole(night)).flatMap(([, selected]) => selected.map(sourceOf)));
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
