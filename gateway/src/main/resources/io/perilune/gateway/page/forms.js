/* oxlint-disable no-unused-vars -- The scripts of a page are joined, and share these. */

const PRESETS = [['perilune1', 'perilune1 (our fit)'], ['de440', 'de440 (JPL, 2020)'], ['de430', 'de430 (JPL, 2013)'], ['slade1971', 'slade1971 (the thesis)']];

let suggestionLists = 0;

/** A labelled input. Its `suggestions` are a list, or the promise of one. */
function addField(parent, text, { wide = false, suggestions, ...properties }) {
  const input = make('input', { autocomplete: 'off', spellcheck: false, ...properties });
  add(parent, 'label', { className: `field${wide ? ' wide' : ''}` }, text, input);
  if (suggestions) {
    const list = add(parent, 'datalist', { id: `suggestions-${suggestionLists++}` });
    input.setAttribute('list', list.id);
    Promise.resolve(suggestions).then(names => list.append(...names.map(name => new Option(name))));
  }
  return input;
}

function addError(parent, message) {
  return add(parent, 'p', { className: 'error', role: 'alert' }, message.replace(/^[a-z]+ /, start => start[0].toUpperCase() + start.slice(1)));
}

/** Does some work, with a sign in `messages` meanwhile and its failure there afterwards. */
async function attempt(messages, doing, work) {
  const sign = make('p', { className: 'hint waiting', role: 'status', ariaBusy: 'true' }, doing);
  messages.replaceChildren(sign);
  try {
    await work();
  } catch (failure) {
    if (failure.name !== 'AbortError') {
      addError(messages, failure.message);
    }
  }
  sign.remove();
}

/** A handler that attempts its work, and does nothing while that is still under way. */
function action(messages, doing, work) {
  let running = false;
  return async event => {
    event?.preventDefault();
    if (!running) {
      running = true;
      await attempt(messages, doing, work);
      running = false;
    }
  };
}

/** A form with one button. `fill` adds its fields, and gives the work that the button does. */
function addActionForm(parent, text, doing, fill) {
  const form = add(parent, 'form');
  const work = fill(form);
  add(form, 'div', { className: 'row' }, make('button', { className: 'primary' }, text));
  form.onsubmit = action(add(parent, 'div'), doing, work);
}

function saveFile(name, blob) {
  const link = make('a', { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** A button for each download, which is {text, name, blob}. The blob is asked for only when it is wanted, with the user's credential. */
function addDownloads(parent, downloads) {
  const messages = make('div');
  add(parent, 'div', { className: 'row' }, ...downloads.map(({ text, name, blob }) =>
    button(text, action(messages, `Fetching ${name}…`, async () => saveFile(name, await blob())), { title: name })));
  parent.append(messages);
}

/** The address of a view. */
function addressOf(view, fields = {}) {
  const query = queryText(fields);
  return `#/${view}${query ? '?' : ''}${query}`;
}

function link(text, view, fields) {
  return make('a', { href: addressOf(view, fields) }, text);
}

/** Shows a view, and afresh if it is the one that is shown. */
function goTo(view, fields) {
  history[location.hash === addressOf(view, fields) ? 'replaceState' : 'pushState'](null, '', BASE + addressOf(view, fields));
  showView();
}

let catalogue;

/** The built-in parameters and sites. They serve only as suggestions and marks, so the views do without them if they are refused. */
function builtIn() {
  catalogue ??= json('parameters/job', { job: {} }).catch(() => ({ parameters: [], sites: [] }));
  return catalogue;
}

async function siteNames(onEarth) {
  return (await builtIn()).sites.filter(site => (site.kind === 'station') === onEarth && 'latitude_deg' in site).map(site => site.name);
}
