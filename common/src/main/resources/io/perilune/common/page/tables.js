/* oxlint-disable no-unused-vars -- The scripts of a page are joined, and share these. */

/**
 * A table of items. Each column is its heading, and the function that gives an item's cell as text or as an element.
 * A table that is too wide for its place lists each row's cells under their headings, so that nothing scrolls sideways.
 */
function addTable(parent, name, items, columns, pageSize = Infinity) {
  const holder = add(parent, 'div', { className: 'table' });
  const table = add(holder, 'table', { ariaLabel: name });
  const headings = add(add(table, 'thead'), 'tr');
  const body = add(table, 'tbody');
  const fit = () => {
    table.classList.remove('stacked');
    table.classList.toggle('stacked', table.offsetWidth > holder.clientWidth);
  };
  const show = first => {
    const rows = items.slice(first, first + pageSize).map(item => columns.map(([, cell]) => cell(item)));
    const classes = columns.map((_, j) => cellClass(rows.map(cells => cells[j])));
    headings.replaceChildren(...columns.map(([heading], j) => make('th', { scope: 'col', className: classes[j] }, heading)));
    body.replaceChildren();
    for (const cells of rows) {
      const row = add(body, 'tr');
      cells.forEach((cell, j) => add(row, 'td', { className: classes[j] }, cell).setAttribute('data-heading', columns[j][0]));
    }
    fit();
  };
  show(0);
  if (items.length > pageSize) {
    addPager(holder, items.length, pageSize, show);
  }
  onWidth(holder, fit);
  return table;
}

function cellClass(cells) {
  if (cells.some(cell => cell instanceof Node)) {
    return 'prose';
  }
  if (cells.every(cell => /^([+-]?\d[\d,.]*(e[+-]\d+)?%?|–|)$/.test(cell))) {
    return 'number';
  }
  return cells.some(cell => String(cell).length > 28) ? 'prose' : '';
}

function addPager(parent, count, pageSize, show) {
  const page = make('input', { type: 'range', ariaLabel: 'Page', min: 1, max: Math.ceil(count / pageSize), value: 1, oninput: () => turn(0) });
  const place = make('span', { className: 'hint', role: 'status' });
  const turn = pages => {
    page.stepUp(pages);
    const first = (page.value - 1) * pageSize;
    place.textContent = `Rows ${grouped(first + 1)} to ${grouped(Math.min(count, first + pageSize))} of ${grouped(count)}`;
    show(first);
  };
  add(parent, 'div', { className: 'row' }, button('Previous', () => turn(-1)), button('Next', () => turn(1)), page, place);
  turn(0);
}

/** Calls back whenever an element's width has changed, and once more when it has left the page. */
function onWidth(element, changed, removed = () => {}) {
  let width = element.clientWidth;
  const observer = new ResizeObserver(() => {
    if (!element.isConnected) {
      observer.disconnect();
      removed();
    } else if (element.clientWidth !== width && element.clientWidth > 0) {
      width = element.clientWidth;
      // The change may alter the height that is being observed.
      setTimeout(changed);
    }
  });
  observer.observe(element);
}
