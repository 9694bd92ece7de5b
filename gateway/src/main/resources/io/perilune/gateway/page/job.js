/* oxlint-disable no-unused-vars -- The scripts of a page are joined, and share these. */

/** What the server chose for the files, as `perilune fit FILE...` would. It is null until they have been read. */
let suggestion = null;

/** The groups that the user has switched, by title. */
const SWITCHED = new Map();

/** The files, with no more of a job than the page's own fields give. */
function given() {
  const held = filesWith('observations');
  const time = filesWith('time');
  const job = {
    model: { preset: $('preset').value },
    observations: [{ files: held.map(file => file.name), sigma_floor_m: Number($('floor').value) }],
    earth_orientation: time.length > 0 ? { files: time.map(file => file.name) } : { none: true },
  };
  return { job, files: references([...held, ...time]) };
}

function showLack(lack) {
  if ($('cancel').hidden) {
    $('start').disabled = lack !== '';
    $('stage').textContent = lack;
  }
}

async function showGroups() {
  const held = filesWith('observations');
  const reading = [...FILES.values()].some(file => !file.upload_id && !file.error);
  suggestion = null;
  $('groups').replaceChildren();
  showLack(reading || held.length > 0 ? 'Reading the files…' : 'Add observations first.');
  if (reading || held.length === 0) {
    return;
  }
  const request = given();
  const answer = await json('jobs/suggest', request).catch(failure => ({ error: failure.message }));
  // An answer for files or fields that have changed meanwhile is of no use.
  if (JSON.stringify(request) !== JSON.stringify(given())) {
    return;
  }
  suggestion = answer;
  $('groups').replaceChildren();
  answer.choices?.forEach(({ title, taken }) => addChoice($('groups'), title, title, SWITCHED.get(title) ?? taken));
  const needsEop = filesWith('time').length === 0 && held.some(file => !file.observations.simulated);
  showLack(answer.error ?? (needsEop ? 'Add an IERS file of the Earth’s orientation, such as finals2000A.all.' : ''));
}

/** The request that starts the fit. */
function fitRequest() {
  const more = $('more').value.split(/[\s,]+/).filter(name => name !== '');
  const estimate = [
    ...suggestion.choices.filter(choice => chosen($('groups'), true).includes(choice.title)).flatMap(choice => choice.estimate),
    ...(more.length > 0 ? [{ parameters: more }] : []),
  ];
  return { job: { ...suggestion.job, estimate }, files: given().files };
}

async function loadPreset() {
  const { parameters } = await json('parameters/job', { job: { model: { preset: $('preset').value } } });
  const known = parameters.filter(one => one.adjustable).map(one => one.name);
  $('known').replaceChildren(...known.map(name => new Option(name)));
  $('station').replaceChildren(...known.filter(name => /^station\.[^.]+\.x$/.test(name)).map(name => new Option(name.split('.')[1])));
  showGroups();
}

$('groups').onchange = event => SWITCHED.set(event.target.value, event.target.checked);
$('floor').onchange = showGroups;
$('preset').onchange = () => loadPreset().catch(failure => add($('fit-messages'), 'p', { className: 'error' }, failure.message));
$('preset').onchange();
