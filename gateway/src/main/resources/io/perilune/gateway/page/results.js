/** The finished fit's id, and the solution that is shown. */
let shown = null;

function showIterations(fit) {
  $('stage').textContent = fit.progress?.stage ?? '';
  $('progress').value = fit.progress?.fraction ?? 0;
  $('iterations').replaceChildren();
  if (fit.history.length > 0) {
    addRows($('iterations'), ['Iteration', 'Used', 'Residual / sigma before', 'After', 'Largest step (sigmas)', 'In'], fit.history.map(one =>
      [one.number, one.used, digits(one.scatter_before, 4), digits(one.scatter_after, 4), digits(one.largest_adjustment_sigmas), one.largest_adjustment_parameter]));
  }
}

/** The files are blobs, by name. */
async function showResults(id, files) {
  shown = { id, solution: JSON.parse(await files.get('solution.json').text()) };
  $('downloads').querySelectorAll('a').forEach(link => URL.revokeObjectURL(link.href));
  $('downloads').replaceChildren();
  files.forEach((blob, name) => add($('downloads'), 'a', { href: URL.createObjectURL(blob), download: name }, name));
  $('results').hidden = false;
  $('report').srcdoc = await files.get('report.html').text();
}

/** Follows a fit to its end. Its id is in the address, so that a reload finds it again. */
async function follow(id) {
  history.replaceState(null, '', `${location.origin}${location.pathname}#${id}`);
  $('cancel').onclick = () => call(`fits/${id}/cancel`, {});
  $('cancel').hidden = $('progress').hidden = false;
  let fit;
  try {
    for await ({ fit } of events(`fits/${id}/events`)) {
      showIterations(fit);
    }
  } finally {
    $('cancel').hidden = $('progress').hidden = true;
    $('stage').textContent = '';
  }
  if (fit.state !== 'FIT_STATE_DONE') {
    throw new Error(fit.failure?.message ?? 'The fit was cancelled.');
  }
  const blobs = await Promise.all(fit.files.map(async name => [name, await (await call(`fits/${id}/files/${name}`)).blob()]));
  await showResults(id, new Map(blobs));
  $('series').replaceChildren();
  $('solved').replaceChildren();
  new Set(shown.solution.series.map(one => one.series)).forEach(name => addChoice($('series'), name, name, true));
  shown.solution.parameters.forEach(({ name }) => addChoice($('solved'), name, name, true));
}

onSubmit($('fit'), $('fit-messages'), async () => follow((await json('fits', fitRequest())).fit.id));

onSubmit($('solve'), $('solve-messages'), async () => {
  const pieces = new Map();
  for await (const { name, chunk } of events('equations/solve', { fit_ids: [shown.id], without_series: chosen($('series'), false), hold: chosen($('solved'), false) })) {
    pieces.set(name, [...(pieces.get(name) ?? []), bytesOf(chunk)]);
  }
  await showResults(shown.id, new Map([...pieces].map(([name, parts]) => [name, new Blob(parts)])));
});

onSubmit($('lookup'), $('place'), async () => {
  const time = filesWith('time');
  const earth_orientation = { files: time.map(file => file.name) };
  const request = {
    job: { ...(shown?.solution.job ?? { model: { preset: $('preset').value } }), earth_orientation },
    solution: shown?.solution,
    files: references(time),
    plan: { station: $('station').value, from: $('time').value, to: $('time').value },
  };
  let csv = '';
  for await (const { chunk, warnings } of events('jobs/predict', request)) {
    csv += atob(chunk);
    warnings.forEach(text => add($('place'), 'p', { className: 'notice' }, text));
  }
  const [names, values] = csv.split('\n').map(row => row.split(','));
  add($('place'), 'p', { className: 'hint' }, shown ? 'From the solution above, with its formal errors.' : 'From the preset.');
  addRows($('place'), ['Quantity', 'Value'], names.map((name, j) => [name, values[j]]));
});

window.onmessage = event => {
  if (event.source === $('report').contentWindow && event.data.reportHeight > 0) {
    $('report').style.height = `${event.data.reportHeight + 20}px`;
  }
};
$('time').value = new Date().toISOString().slice(0, 19);
if (/^#[\w-]+$/.test(location.hash)) {
  follow(location.hash.slice(1)).catch(failure => add($('fit-messages'), 'p', { className: 'error' }, failure.message));
}
