/* oxlint-disable no-unused-vars -- The scripts of a page are joined, and share these. */

const LONGEST_SHOWN = 20000;

/** The ids that answers have given, such as fit_id, and the latest solution. */
const ANSWERED = new Map();

function noteAnswer(text) {
  for (const message of [text, ...text.split('\n')]) {
    try {
      for (const [key, value] of Object.entries(JSON.parse(message))) {
        if (key === 'solution') {
          ANSWERED.set(key, value);
        } else if (value?.id) {
          ANSWERED.set(`${key}_id`, value.id);
        }
      }
    } catch {
      // An answer is one message, or one on each line, or a file.
    }
  }
}

function filled(text) {
  return text.replace(/"\{solution}"|\{(\w+_id)}/g, (whole, id) => {
    if (!ANSWERED.has(id ?? 'solution')) {
      throw new Error(`Send an example that gives ${whole} first, or type one in its place.`);
    }
    return id ? ANSWERED.get(id) : JSON.stringify(ANSWERED.get('solution'));
  });
}

async function sendExample(verb, url, body) {
  if (!url.startsWith('/v1/')) {
    throw new Error('The path must start with /v1/.');
  }
  const response = await send(filled(url).slice('/v1/'.length), body === undefined ? { method: verb } : { method: verb, body: filled(body) });
  const text = await response.text();
  noteAnswer(text);
  return `${response.status} ${response.statusText}\n${text.slice(0, LONGEST_SHOWN)}${text.length > LONGEST_SHOWN ? '\n…' : ''}`;
}

function addRoute(parent, { path, verb, operation }) {
  const example = operation['x-example'];
  const route = add(parent, 'details', { className: 'route' });
  add(add(route, 'summary'), 'code', {}, `${verb} ${path}`);
  add(route, 'p', {}, operation.description);
  const fields = add(route, 'ul');
  operation.parameters.forEach(one => add(add(fields, 'li'), 'code', {}, one.name).after(`: ${one.description}`));
  const form = add(route, 'form');
  const url = add(add(form, 'label', { className: 'field' }, 'Path and query'), 'input', { value: example.url });
  const body = verb === 'POST' ? add(add(form, 'label', { className: 'field' }, 'Body'), 'textarea', { value: example.body, rows: 5 }) : undefined;
  add(form, 'button', {}, 'Send');
  const answer = add(route, 'pre', { role: 'status', tabIndex: 0 });
  form.onsubmit = async event => {
    event.preventDefault();
    answer.textContent = 'Waiting…';
    answer.textContent = await sendExample(verb, url.value, body?.value).catch(failure => failure.message);
  };
}

/** An example of every route, from the OpenAPI document. */
async function showExplorer(parent, _, signal) {
  add(parent, 'h1', {}, 'Perilune’s API');
  add(parent, 'p', {}, 'Each route has an example that you can change and send. The first ones need nothing else. In the others, a name in braces stands for what an earlier answer on this page gave.');
  addDownloads(parent, [{ text: 'The OpenAPI document, which describes every field', name: 'openapi.json', blob: async () => (await call('openapi.json')).blob() }]);
  Object.entries((await json('openapi.json', undefined, { signal })).paths)
    .flatMap(([path, verbs]) => Object.entries(verbs).map(([verb, operation]) => ({ path, verb: verb.toUpperCase(), operation })))
    .sort((one, other) => one.operation['x-example'].order - other.operation['x-example'].order)
    .forEach(route => addRoute(parent, route));
}
