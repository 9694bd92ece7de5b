/* oxlint-disable no-unused-vars -- The scripts of a page are joined, and share these. */

/** The page may stand behind a proxy that gives it a longer path. */
const BASE = location.origin + location.pathname.replace(/explorer$/, '');

/** What the server would not do, in its own words. */
class Refusal extends Error {
  constructor(message, status) {
    super(message);
    this.status = status;
  }
}

/** Sends a request under /v1/ with the user's credential, which is renewed once if it has expired. */
async function send(path, options = {}) {
  const attempt = () => fetch(`${BASE}v1/${path}`, { ...options, headers: { ...options.headers, ...authorization() } }).catch(failure => {
    throw failure instanceof TypeError ? new Refusal('The server could not be reached.', 0) : failure;
  });
  const response = await attempt();
  return response.status === 401 && await renewCredential() ? attempt() : response;
}

/** With a body it is a POST: of a file, a form or JSON. A refusal is thrown. */
async function call(path, body, options = {}) {
  const content = body instanceof FormData ? { body }
    : body instanceof Blob ? { body, headers: { 'Content-Type': 'application/octet-stream' } }
      : { body: JSON.stringify(body), headers: { 'Content-Type': 'application/json' } };
  const response = await send(path, body === undefined ? options : { method: 'POST', ...content, ...options });
  if (response.ok) {
    return response;
  }
  const { message = `The server answered ${response.status}.` } = await response.json().catch(() => ({}));
  if (response.status === 401) {
    credentialRefused(message);
  }
  throw new Refusal(message, response.status);
}

async function json(path, body, options) {
  return (await call(path, body, options)).json();
}

/** Each message of a stream, as it comes. */
async function* events(path, body, options) {
  const reader = (await call(path, body, options)).body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = '';
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    const lines = (rest + piece.value).split('\n');
    rest = lines.pop();
    for (const event of lines.map(text => JSON.parse(text))) {
      if (event.error) {
        throw new Refusal(event.error.message, event.error.code === 'UNAVAILABLE' ? 503 : 400);
      }
      yield event;
    }
  }
}

/** The files that a stream brings in pieces, as blobs by name. */
async function filesOfStream(path, body) {
  const pieces = new Map();
  for await (const { name, chunk } of events(path, body)) {
    if (name) {
      const text = atob(chunk);
      pieces.set(name, [...(pieces.get(name) ?? []), new Uint8Array(text.length).map((_, i) => text.charCodeAt(i))]);
    }
  }
  return new Map([...pieces].map(([name, parts]) => [name, new Blob(parts)]));
}

/** Uploads a file that expires by itself, and gives what a request names it by. */
async function upload(name, blob) {
  return { upload_id: (await json(`uploads?temporary=true&name=${encodeURIComponent(name)}`, blob)).upload.id };
}

/** A job file with the files that it names, each as {name, blob}. */
function jobForm(job, files) {
  const form = new FormData();
  form.append('job', job.blob, job.name);
  files.forEach(({ name, blob }) => form.append('file', blob, name));
  return form;
}

/** It leaves empty values out, keeps commas and colons readable, and has nothing that a shell's quotes would end at. */
function queryText(fields) {
  return String(new URLSearchParams(Object.entries(fields).filter(([, value]) => value !== '' && value !== undefined))).replaceAll('%2C', ',').replaceAll('%3A', ':');
}
