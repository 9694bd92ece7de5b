/* oxlint-disable no-unused-vars -- The scripts of a page are joined, and share these. */

const STATES = { FIT_STATE_RUNNING: 'Running', FIT_STATE_DONE: 'Done', FIT_STATE_FAILED: 'Failed', FIT_STATE_CANCELLED: 'Cancelled' };

/** How often in a row the page tries to get a fit's news again, and how long it waits each time. */
const RECONNECTIONS = 30;
const RECONNECT_MS = 2000;

function titleOf(fit) {
  return fit.title || 'A fit with no title';
}

/** The fits that the server has. */
async function showFits(parent, _, signal) {
  add(parent, 'h1', {}, 'Fits');
  const fits = [];
  let page_token = '';
  do {
    const page = await json(`fits?${queryText({ page_size: 1000, page_token })}`, undefined, { signal });
    fits.push(...page.fits);
    page_token = page.next_page_token;
  } while (page_token);
  const changed = await inStore('changes', store => store.getAllKeys());
  const messages = make('div');
  const ticked = new Set();
  const compare = action(messages, 'Comparing…', () => {
    if (ticked.size !== 2) {
      throw new Error('Tick two fits to compare them.');
    }
    const [one, other] = fits.filter(fit => ticked.has(fit)).map(fit => fit.id);
    goTo('compare', { one, other });
  });
  const tick = fit => make('label', { className: 'choice' }, make('input', {
    type: 'checkbox',
    ariaLabel: `Compare ${titleOf(fit)}`,
    checked: ticked.has(fit),
    onchange: () => ticked.delete(fit) || ticked.add(fit),
  }));
  if (fits.length === 0) {
    add(parent, 'p', {}, 'There is no fit yet. ', link('Start one', 'fit'), ' from your own files, or try the sample.');
  } else {
    addTable(parent, 'Fits', fits, [
      ['Fit', fit => link(titleOf(fit), `fits/${fit.id}`)],
      ['Started (UTC)', fit => timeText(secondsOf(fit.lifetime.create_time))],
      ['State', fit => STATES[fit.state] + (changed.includes(fit.id) ? ', and changed here' : '')],
      ['Used', fit => (fit.history.length > 0 ? grouped(fit.history.at(-1).used) : '–')],
      ['Residual / sigma', fit => fixed(fit.history.at(-1)?.scatter_after)],
      ['Compare', fit => (fit.state === 'FIT_STATE_DONE' ? tick(fit) : '')],
      ['Delete', fit => deleteButton(fit, messages)],
    ], 25);
  }
  add(parent, 'div', { className: 'row' }, ...(fits.length > 1 ? [button('Compare the two that are ticked', compare)] : []), sampleButton(messages));
  parent.append(messages);
}

function deleteButton(fit, messages) {
  return button('Delete', action(messages, 'Deleting…', async () => {
    if (confirm(`Delete “${titleOf(fit)}” with all its results?`)) {
      await call(`fits/${fit.id}`, undefined, { method: 'DELETE' });
      await inStore('changes', store => store.delete(fit.id));
      goTo('fits');
    }
  }), { ariaLabel: `Delete ${titleOf(fit)}` });
}

async function getFit(id, signal) {
  if (!/^[\w-]+$/.test(id)) {
    throw new Error(`“${id}” is not the id of a fit.`);
  }
  return (await json(`fits/${id}`, undefined, { signal })).fit;
}

/** One fit, while it runs and afterwards. Its id is in the address, so a reload finds it again. */
async function showFit(parent, _, signal, id) {
  const heading = add(parent, 'h1', {}, 'A fit');
  let fit = await getFit(id, signal);
  heading.textContent = titleOf(fit);
  if (fit.state === 'FIT_STATE_RUNNING') {
    const running = add(parent, 'div');
    fit = await follow(running, fit, signal).finally(() => running.remove());
  }
  if (fit.state !== 'FIT_STATE_DONE') {
    addIterations(parent, fit.history);
    add(parent, 'p', {}, link('Back to the files and choices', 'fit'));
    throw new Error(fit.failure?.message ?? 'The fit was cancelled.');
  }
  await showResult(parent, fit, signal);
}

/** Shows a fit's progress, and gives the fit once it has ended. */
async function follow(parent, first, signal) {
  const [progress, stage, iterations, messages] = [make('progress', { ariaLabel: 'Progress' }), make('span', { role: 'status' }), make('div'), make('div')];
  add(parent, 'div', { className: 'row' }, button('Cancel', action(messages, 'Cancelling…', () => call(`fits/${first.id}/cancel`, {}))), progress, stage);
  addHint(parent, 'The fit goes on if you leave or reload the page.');
  parent.append(iterations, messages);
  let [fit, failures] = [first, 0];
  while (fit.state === 'FIT_STATE_RUNNING') {
    try {
      for await ({ fit } of events(`fits/${first.id}/events`, undefined, { signal })) {
        failures = 0;
        stage.textContent = fit.progress?.stage || 'Waiting its turn';
        progress.value = fit.progress?.fraction ?? 0;
        iterations.replaceChildren();
        addIterations(iterations, fit.history);
      }
    } catch (failure) {
      // A stream that is cut ends in a TypeError.
      if (!(failure instanceof TypeError || [0, 502, 503, 504].includes(failure.status)) || ++failures > RECONNECTIONS) {
        throw failure;
      }
      stage.textContent = 'The server is away. Trying again…';
      await new Promise(resolve => setTimeout(resolve, RECONNECT_MS));
    }
  }
  return fit;
}

function addIterations(parent, history) {
  if (history.length > 0) {
    addTable(parent, 'Iterations', history, [
      ['Iteration', one => one.number],
      ['Used', one => grouped(one.used)],
      ['Residual / sigma before', one => digits(one.scatter_before, 4)],
      ['After', one => digits(one.scatter_after, 4)],
      ['Largest step (sigmas)', one => digits(one.largest_adjustment_sigmas)],
      ['In the parameter', one => one.largest_adjustment_parameter],
    ]);
  }
}
