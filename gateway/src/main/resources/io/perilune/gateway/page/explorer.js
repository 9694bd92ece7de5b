/* global add */

const LONGEST_SHOWN = 20000;
const base = location.origin + location.pathname.replace(/\/explorer$/, '');

/** The ids that answers have given, such as fit_id, and the latest solution. */
const known = new Map();

function remember(text) {
  for (const message of [text, ...text.split('\n')]) {
    try {
      for (const [key, value] of Object.entries(JSON.parse(message))) {
        if (key === 'solution') {
          known.set(key, value);
        } else if (value?.id) {
          known.set(`${key}_id`, value.id);
        }
      }
    } catch {
      // An answer is one message, or one on each line, or a file.
    }
  }
}

function filled(text) {
  return text.replace(/"\{solution}"|\{(\w+_id)}/g, (whole, id) => {
    if (!known.has(id ?? 'solution')) {
      throw new Error(`Send an example that gives ${whole} first, or type one in its place.`);
    }
    return id ? known.get(id) : JSON.stringify(known.get('solution'));
  });
}

async function send(verb, url, body) {
  if (!url.startsWith('/v1/')) {
    throw new Error('The path must start with /v1/.');
  }
  const response = await fetch(base + filled(url), body === undefined ? { method: verb } : { method: verb, body: filled(body) });
  const text = await response.text();
  remember(text);
  return `${response.status} ${response.statusText}\n${text.slice(0, LONGEST_SHOWN)}${text.length > LONGEST_SHOWN ? '\n…' : ''}`;
}

function addRoute({ path, verb, operation }) {
  const example = operation['x-example'];
  const route = add(document.getElementById('routes'), 'details');
  add(add(route, 'summary'), 'code', {}, `${verb} ${path}`);
  add(route, 'p', {}, operation.description);
  const fields = add(route, 'ul');
  operation.parameters.forEach(one => add(add(fields, 'li'), 'code', {}, one.name).after(`: ${one.description}`));
  const form = add(route, 'form');
  const url = add(add(form, 'label', {}, 'Path and query'), 'input', { value: example.url });
  const body = verb === 'POST' ? add(add(form, 'label', {}, 'Body'), 'textarea', { value: example.body, rows: 5 }) : undefined;
  add(form, 'button', {}, 'Send');
  const answer = add(route, 'pre', { role: 'status', tabIndex: 0 });
  form.onsubmit = async event => {
    event.preventDefault();
    answer.textContent = 'Waiting…';
    answer.textContent = await send(verb, url.value, body?.value).catch(failure => failure.message);
  };
}

fetch(`${base}/v1/openapi.json`).then(response => response.json()).then(api => Object.entries(api.paths)
  .flatMap(([path, verbs]) => Object.entries(verbs).map(([verb, operation]) => ({ path, verb: verb.toUpperCase(), operation })))
  .sort((one, other) => one.operation['x-example'].order - other.operation['x-example'].order)
  .forEach(addRoute));
