/* oxlint-disable no-unused-vars -- The scripts of a page are joined, and share these. */

/** The columns that a solution's errors add to a prediction. */
const ERROR_COLUMNS = { ra_sigma_arcsec: 'Error in right ascension (″)', dec_sigma_arcsec: 'Error in declination (″)' };

/** Gives the function that lists the names whose boxes are off. */
function addSwitches(parent, title, names) {
  const boxes = add(add(parent, 'fieldset', {}, make('legend', {}, title)), 'div', { className: 'choices' });
  const all = [...new Set(names)].map(name => addCheckbox(boxes, name, { value: name, checked: true }));
  return () => all.filter(box => !box.checked).map(box => box.value);
}

function addSolveForm(parent, result) {
  addActionForm(parent, 'Solve again', 'Solving again…', form => {
    addHint(form, 'From the saved equations, with nothing integrated. To leave out points or nights, select them in the report.');
    const series = addSwitches(form, 'Series', result.solution.series.map(one => one.series));
    const parameters = addSwitches(form, 'Parameters', namesOf(result.solution.parameters));
    return () => {
      const [without_series, hold] = [series(), parameters()];
      if (without_series.length + hold.length === 0) {
        throw new Error('Switch a series or a parameter off first.');
      }
      return result.solve(`Solved without ${[...without_series, ...hold].join(', ')}`, { without_series, hold });
    };
  });
}

function addUpdateForm(parent, result) {
  const { job } = result.solution;
  const { stations = [], landers, reflectors } = job.reduction ?? {};
  addHint(parent, 'Only the new observations are computed. The Earth’s orientation and other files of the job come from ', link('the files of a new fit', 'fit'), ', unless you add them here.');
  const series = addField(add(parent, 'div', { className: 'fields' }), 'The series that they join', {
    wide: true,
    placeholder: 'the only one, or the one that matches',
    suggestions: [...new Set(result.solution.series.map(one => one.series))],
  });
  const messages = make('div');
  addDropZone(parent, 'Drop new observations here, or click to choose them', 'New stations and biases need a job file that holds only what is new.', arriving => attempt(messages, 'Updating…', async () => {
    const added = [];
    for (const file of await arriving) {
      added.push({ ...file, ...await identify(file, { stations: stations.filter(one => !one.sinex), landers, reflectors }) });
    }
    await update(result, added, series.value.trim());
  }));
  parent.append(messages);
}

async function update(result, added, series) {
  await loadFiles();
  const jobFile = onlyJob(added);
  const [observations, time, unknown] = ['observations', 'time', 'other'].map(role => added.filter(file => file.role === role));
  const jobText = JSON.stringify(result.solution.job);
  const stray = unknown.find(file => !jobText.includes(JSON.stringify(file.name).slice(1)));
  if (!jobFile && (stray || observations.length === 0)) {
    throw new Error(stray?.reason ?? 'None of these files holds observations.');
  }
  const kept = filesAs('time', 'ephemeris', 'other').filter(file => !namesOf(added).includes(file.name));
  const saved = result.saved('solution.json', 'normals.binpb');
  const files = [...added.filter(file => file !== jobFile), ...kept, ...saved];
  const job = { observations: [{ series, files: namesOf(observations) }], ...(time.length > 0 ? { earth_orientation: { files: namesOf(time) } } : {}) };
  const path = `solutions/update?${queryText({ fit_id: saved.length > 0 ? '' : result.fit.id })}`;
  await result.add(`Updated with ${namesOf(added).join(', ')}`, await filesOfStream(path, jobFile ? jobForm(jobFile, files) : { job, files: await references(files) }));
}

function addLookUpForm(parent, { solution }) {
  const answer = make('div');
  addActionForm(parent, 'Look up', 'Looking it up…', form => {
    const fields = add(form, 'div', { className: 'fields' });
    const time = addField(fields, 'Time (UTC)', { value: timeText(Date.now() / 1000).slice(0, -3), required: true });
    const station = addField(fields, 'From the station', { value: solution.range_residuals[0]?.apparatus.station ?? 'APOLLO', required: true, suggestions: siteNames(true) });
    return async () => {
      await loadFiles();
      const job = { ...solution.job, earth_orientation: { files: namesOf(filesAs('time')) } };
      const request = { job, solution, files: await references(filesAs('time', 'ephemeris', 'other')), plan: { station: station.value, from: time.value, to: time.value } };
      let csv = '';
      answer.replaceChildren();
      for await (const { chunk, warnings } of events('jobs/predict', request)) {
        csv += atob(chunk);
        warnings.forEach(text => addHint(answer, `Note: ${text}.`));
      }
      const [names, cells] = csv.split('\n').map(row => row.split(','));
      addFacts(answer, names.map((name, j) => [COLUMNS[name]?.[0] ?? ERROR_COLUMNS[name] ?? inWords(name), cells[j]]).slice(2));
    };
  });
  parent.append(answer);
}
