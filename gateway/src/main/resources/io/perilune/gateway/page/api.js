/* oxlint-disable no-unused-vars -- The scripts of a page are joined, and share these. */

const $ = id => document.getElementById(id);

/** With a body it is a POST. A refusal becomes an Error with the server's words. */
async function call(path, body) {
  const post = { method: 'POST', body: body instanceof Blob ? body : JSON.stringify(body), headers: { 'Content-Type': body instanceof Blob ? 'application/octet-stream' : 'application/json' } };
  const response = await fetch(`${location.origin}${location.pathname}v1/${path}`, body === undefined ? {} : post);
  if (!response.ok) {
    throw new Error(await response.json().then(failure => failure.message, () => `The server answered ${response.status}.`));
  }
  return response;
}

async function json(path, body) {
  return (await call(path, body)).json();
}

/** Each message of a stream, as it comes. */
async function* events(path, body) {
  const reader = (await call(path, body)).body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = '';
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    const lines = (rest + piece.value).split('\n');
    rest = lines.pop();
    for (const event of lines.map(text => JSON.parse(text))) {
      if (event.error) {
        throw new Error(event.error.message);
      }
      yield event;
    }
  }
}

function bytesOf(base64) {
  return Uint8Array.from(atob(base64), character => character.charCodeAt(0));
}

/** Runs the form's work with its button off, and shows a failure in the given place. */
function onSubmit(form, messages, work) {
  form.onsubmit = async event => {
    event.preventDefault();
    const button = form.querySelector('button');
    button.disabled = true;
    messages.replaceChildren();
    try {
      await work();
    } catch (failure) {
      add(messages, 'p', { className: 'error', role: 'alert' }, failure.message);
    }
    button.disabled = false;
  };
}

function addRows(parent, headings, rows) {
  addTable(parent, headings[0], rows, headings.map((heading, j) => [heading, row => row[j]]));
}

function addChoice(parent, value, text, checked) {
  const label = add(parent, 'label');
  add(label, 'input', { type: 'checkbox', value, checked });
  label.append(' ', text);
}

function chosen(parent, checked) {
  return [...parent.querySelectorAll('input')].filter(box => box.checked === checked).map(box => box.value);
}
