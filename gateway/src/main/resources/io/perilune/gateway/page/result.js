/* oxlint-disable no-unused-vars -- The scripts of a page are joined, and share these. */

/** The kernels of a fit, with the format that the server writes each in. */
const KERNELS = new Map([['ephemeris.bsp', 'spk'], ['moon_pa.bpc', 'pck'], ['moon_pa.tf', 'frame']]);

/**
 * A fit's result, after the changes that the user has made to it. Solving again and updating leave the server's fit as it
 * was, so this browser keeps each change, as {text, files}.
 */
class Result {
  static async of(fit, withChanges = true) {
    const result = Object.assign(new Result(), { fit, changes: (withChanges && await inStore('changes', store => store.get(fit.id))) || [] });
    return Object.assign(result, { solution: JSON.parse(await (await result.file('solution.json')).text()) });
  }

  get names() {
    return this.changes.length > 0 ? [...this.changes.at(-1).files.keys()] : this.fit.files;
  }

  async file(name) {
    return this.changes.length > 0 ? this.changes.at(-1).files.get(name) : (await call(`fits/${this.fit.id}/files/${name}`)).blob();
  }

  /** The first and last dates of its observations, with two days to spare. */
  async dates() {
    const { sets } = this.solution;
    const dates = sets.length > 0 ? sets.flatMap(set => [set.first_date, set.last_date]) : (await (await this.file('residuals.csv')).text()).match(/^-?\d+-\d\d-\d\d/gm);
    const [first, last] = extent(dates.map(secondsOf));
    return { from: dateText(first - 2 * DAY), to: dateText(last + 3 * DAY) };
  }

  /** Integrates its model from one date in TDB to another, and gives the id of the ephemeris. */
  async integrate({ from, to }) {
    const { model } = this.solution;
    await loadFiles();
    const files = model.asteroid_file || model.planet_files?.length > 0 ? await references(filesAs('ephemeris', 'other')) : [];
    let id;
    for await (const { ephemeris } of events('ephemerides/integrate', { model, span: { start: `${from} TDB`, end: `${to} TDB` }, files, temporary: true })) {
      id = ephemeris?.id;
    }
    return id;
  }

  /** The files of the latest change that a further one starts from. There are none while the server's fit is the latest. */
  saved(...names) {
    return this.changes.length > 0 ? names.map(name => ({ name, blob: this.changes.at(-1).files.get(name) })) : [];
  }

  /** Solves the saved equations again, with the given fields of a SolveRequest. */
  async solve(text, request) {
    const files = await references(this.saved('normals.binpb'));
    await this.add(text, await filesOfStream('equations/solve', { ...request, jackknife: this.solution.job.solver?.jackknife, files, fit_ids: files.length > 0 ? [] : [this.fit.id] }));
  }

  async add(text, files) {
    await this.#keep([...this.changes, { text, files }]);
  }

  async undo() {
    await this.#keep(this.changes.slice(0, -1));
  }

  async #keep(changes) {
    await inStore('changes', store => (changes.length > 0 ? store.put(changes, this.fit.id) : store.delete(this.fit.id)));
    // The user may have gone to another view meanwhile.
    if (location.hash.includes(this.fit.id)) {
      showView();
    }
  }
}

async function showResult(parent, fit, signal) {
  const result = await Result.of(fit);
  const report = await (await result.file('report.html')).text();
  signal.throwIfAborted();
  addChanges(parent, result);
  addResultFiles(parent, result);
  const tools = add(parent, 'div');
  addSolveForm(addDetails(tools, 'Solve again without some series or parameters'), result);
  addUpdateForm(addDetails(tools, 'Update it with new observations'), result);
  addLookUpForm(addDetails(tools, 'Look up the Moon’s place by this solution'), result);
  if (fit.history.length > 0) {
    addIterations(addDetails(tools, 'The iterations of the fit'), fit.history);
  }

  add(parent, 'h2', {}, 'Report');
  const messages = add(parent, 'div', { className: 'floating' });
  const frame = add(parent, 'iframe', { title: 'Report', sandbox: 'allow-scripts', srcdoc: report });
  let selected;
  const leaveOut = action(messages, 'Solving again…', () => result.solve(describeExclusions(selected), { exclude: selected.exclude }));
  addEventListener('message', ({ source, data }) => {
    if (source === frame.contentWindow && data.reportHeight > 0) {
      frame.style.height = `${data.reportHeight + 1}px`;
    } else if (source === frame.contentWindow && data.exclude) {
      selected = data;
      leaveOut();
    }
  }, { signal });
}

function describeExclusions({ exclude, count }) {
  const parts = exclude.flatMap(({ station, night, points }) => points ?? `the night of ${station} from ${night.replace('T', ' ')}`);
  return `Left out ${counted(count, 'point')}: ${parts.slice(0, 3).join('; ')}${parts.length > 3 ? `; and ${parts.length - 3} more` : ''}`;
}

function addChanges(parent, result) {
  if (result.changes.length > 0) {
    const { id } = result.fit;
    const box = add(parent, 'div', { className: 'box' });
    const messages = make('div');
    add(box, 'ol', { ariaLabel: 'Changes' }, ...result.changes.map(change => make('li', {}, change.text)));
    addHint(box, 'Everything below is after these changes. This browser keeps them, and the server keeps the fit as it was.');
    add(box, 'div', { className: 'row' }, button('Undo the last change', action(messages, 'Undoing…', () => result.undo())), link('Compare with the fit as it was', 'compare', { one: id, other: id }));
    box.append(messages);
  }
}

/** A change has no kernels of its own, so they are integrated from its solution when they are asked for. */
function addResultFiles(parent, result) {
  const { solution, names } = result;
  const comment = `Fitted to ${solution.simulated ? 'SIMULATED ' : ''}observations. ${solution.converged ? '' : 'The fit DID NOT CONVERGE. '}${solution.job.title}`;
  const kernel = async format => (await call(`ephemerides/${await result.integrate(await result.dates())}/kernel?${queryText({ format, comment })}`)).blob();
  const kernels = solution.model ? [...KERNELS].filter(([name]) => !names.includes(name)) : [];
  addDownloads(parent, [
    ...names.map(name => ({ text: name, name, blob: () => result.file(name) })),
    ...kernels.map(([name, format]) => ({ text: name, name, blob: () => kernel(format) })),
  ].sort((one, other) => one.name.localeCompare(other.name)));
  addHint(parent, solution.model ? 'The first three are SPICE kernels of the orbit and the rotation, over the dates of the observations.' : 'There are no kernels to download, since the solution has no model of its own.');
}
