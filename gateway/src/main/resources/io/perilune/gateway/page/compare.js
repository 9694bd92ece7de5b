/* oxlint-disable no-unused-vars -- The scripts of a page are joined, and share these. */

/** The orbits are compared at about this many times. */
const COMPARED_TIMES = 3000;

/** Two fits side by side. Each is taken with this browser's changes, and one that is compared with itself also without them. */
async function showComparison(parent, query, signal) {
  add(parent, 'h1', {}, 'Two fits compared');
  const ids = ['one', 'other'].map(name => query.get(name) ?? '');
  const results = await Promise.all(ids.map(async (id, n) => Result.of(await getFit(id, signal), n === 0 || id !== ids[0])));
  const [one, other] = results.map(result => result.solution);
  const dates = await results[0].dates();
  signal.throwIfAborted();
  results.forEach(({ fit, changes, solution }, n) => add(parent, 'p', {}, make('b', {}, `${'AB'[n]}: `), link(titleOf(fit), `fits/${fit.id}`),
    changes.length > 0 ? `, after ${counted(changes.length, 'change')}` : '', solution.simulated ? ' (SIMULATED)' : ''));

  add(parent, 'h2', {}, 'Residuals');
  const series = [one, other].flatMap((solution, n) => solution.series.map(part => ({ ...part, fit: 'AB'[n] })));
  const unitOf = part => readableUnit(part.unit, series.find(first => first.kind === part.kind).weighted_rms);
  addTable(parent, 'Residuals', series, [
    ['Series', part => `${part.fit}: ${part.series}`],
    ['Kind', part => inWords(part.kind)],
    ['Used', part => grouped(part.used)],
    ['Weighted RMS', part => `${fixed(part.weighted_rms * unitOf(part).factor)} ${unitOf(part).name}`],
    ['Residual / sigma', part => fixed(part.scatter)],
  ]);
  addParameterDifferences(parent, one, other);
  if (one.model && other.model) {
    addOrbitForm(addPanel(parent, 'Orbits: A less B', 'h2'), results, dates);
  }
}

/** B's sigma is the measure, since two solutions that share observations do not have independent errors. */
function addParameterDifferences(parent, one, other) {
  const [ofA, ofB] = [one, other].map(solution => new Map([...solution.parameters, ...solution.derived].map(estimate => [estimate.name, estimate])));
  const rows = [...new Set([...ofA.keys(), ...ofB.keys()])].map(name => {
    const [a, b] = [ofA.get(name), ofB.get(name)];
    return { name, a, b, sigmas: (a?.value - b?.value) / b?.sigma };
  });
  const [largest] = rows.filter(row => Number.isFinite(row.sigmas)).sort((first, second) => Math.abs(second.sigmas) - Math.abs(first.sigmas));
  const withError = estimate => (estimate ? `${toItsSigma(estimate)} ± ${digits(estimate.sigma, 2)}` : '–');
  add(parent, 'h2', {}, 'Parameters');
  if (['preset', 'epoch'].some(key => one.job.model?.[key] !== other.job.model?.[key])) {
    addNotice(parent, 'The two have different presets or epochs, so their initial conditions cannot be compared. Compare their orbits below.');
  }
  addHint(parent, largest ? `The largest difference is ${fixed(Math.abs(largest.sigmas))} of B’s sigma, in ${largest.name}.` : 'They have no parameter in common.');
  addTable(parent, 'Parameters', rows, [
    ['Parameter', row => row.name],
    ['A', row => withError(row.a)],
    ['B', row => withError(row.b)],
    ['Unit', row => (row.a ?? row.b).unit.replace(/^1$/, '')],
    ['A less B, in B’s sigmas', row => signed(row.sigmas)],
  ], 50);
}

function addOrbitForm(parent, results, dates) {
  const plots = make('div');
  addActionForm(parent, 'Compare the orbits', 'Integrating both…', form => {
    const fields = add(form, 'div', { className: 'fields' });
    const ends = [['From (TDB)', dates.from], ['To (TDB)', dates.to]].map(([text, value]) => addField(fields, text, { value, required: true, pattern: '-?\\d{4}-\\d\\d-\\d\\d', title: 'A date, as in 2027-01-01.' }));
    return async () => {
      const [from, to] = ends.map(input => input.value);
      const step_s = 3600 * Math.max(1, Math.ceil((secondsOf(to) - secondsOf(from)) / COMPARED_TIMES / 3600));
      const [id, reference_id] = await Promise.all(results.map(result => result.integrate({ from, to })));
      const differences = await json(`ephemerides/${id}/compare`, { reference_id, body: 'moon', center: 'earth', span: { start: `${from} TDB`, end: `${to} TDB` }, step_s });
      plots.replaceChildren();
      addDifferences(plots, differences, step_s);
    };
  });
  parent.append(plots);
}
