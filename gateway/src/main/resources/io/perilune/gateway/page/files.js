/* oxlint-disable no-unused-vars -- The scripts of a page are joined, and share these. */

/** What a file can be to a fit. */
const ROLES = [['observations', 'Observations'], ['time', 'Earth orientation'], ['ephemeris', 'Ephemeris'], ['job', 'Job'], ['other', 'For a job to name']];

/** As the command tells a job from observations. */
const JOB_KEY = /^[\s{]*"?(title|model|observations|estimate|simulation|reduction|solver)"?\s*:/m;

/** An upload expires half an hour after its last use. */
const UPLOAD_LASTS_MS = 20 * 60_000;
const UPLOADED = new WeakMap();

/**
 * The files that the user has added for fits, by name. Each is {name, blob}, and once it has been read also has its `role`,
 * with a `description` if it holds observations and a `reason` if it is of no known format.
 */
const FILES = new Map();
let filesLoaded;

async function loadFiles() {
  filesLoaded ??= inStore('files', store => store.getAll()).then(all => all.forEach(file => FILES.set(file.name, file)));
  await filesLoaded;
}

async function keepFile(file) {
  FILES.set(file.name, file);
  await inStore('files', store => store.put(file, file.name));
}

async function removeFile(name) {
  FILES.delete(name);
  await inStore('files', store => store.delete(name));
}

function filesAs(...roles) {
  return [...FILES.values()].filter(file => roles.includes(file.role));
}

function namesOf(files) {
  return files.map(file => file.name);
}

/** What a request names these files by. It uploads those that the server may not have. */
async function references(files) {
  const named = [];
  for (const { name, blob } of files) {
    if (!(Date.now() < UPLOADED.get(blob)?.until)) {
      UPLOADED.set(blob, { reference: await upload(name, blob), until: Date.now() + UPLOAD_LASTS_MS });
    }
    named.push(UPLOADED.get(blob).reference);
  }
  return named;
}

/** Finds a file's role by its content. The reduction has the user's own stations and landers. */
async function identify(file, reduction) {
  if (/\.(ya?ml|json)$/i.test(file.name) || JOB_KEY.test(await file.blob.slice(0, 4096).text())) {
    return { role: 'job' };
  }
  const files = await references([file]);
  const tried = (path, body) => json(path, { files, ...body }).catch(failure => {
    if (failure.status !== 400) {
      throw failure;
    }
    return { refused: failure.message };
  });
  const { descriptions: [description] = [], refused } = await tried('observations/describe', { reduction, keep_unusable_files: true });
  // A file of another kind is left out as a whole, and one of observations line by line.
  if (description && (description.count > 0 || description.left_out.some(row => row.source !== file.name))) {
    return { role: 'observations', description };
  }
  const asTime = await tried('time-data', { temporary: true });
  if (!asTime.refused) {
    return { role: 'time' };
  }
  // A PCK, or a part of JPL's ASCII files, is not an ephemeris by itself.
  const asEphemeris = /\.(bpc|\d{3}(_\d+)?)$/.test(file.name) ? {} : await tried('ephemerides/import', { temporary: true });
  if (!asEphemeris.refused) {
    return { role: 'ephemeris' };
  }
  const asObservations = refused ?? `${file.name}: ${description?.left_out[0]?.reason ?? 'it has no observations'}`;
  const likeliest = /ephemeris|'oem'/.test(asObservations) ? asEphemeris.refused : /eop|finals|leap|tai/i.test(file.name) ? asTime.refused : asObservations;
  return { role: 'other', reason: likeliest };
}

/** A place to drop files and folders, or to choose files. The handler takes the promise of a list of {name, blob}. */
function addDropZone(parent, text, hint, received) {
  const input = make('input', { type: 'file', multiple: true });
  const zone = add(parent, 'label', { className: 'drop' }, input, make('b', {}, text), make('span', { className: 'hint' }, hint));
  input.onchange = () => {
    received(copies([...input.files].map(file => ({ path: file.name, file }))));
    input.value = '';
  };
  zone.ondragover = () => zone.classList.add('over');
  zone.ondragleave = () => zone.classList.remove('over');
  zone.ondrop = ({ dataTransfer }) => {
    zone.classList.remove('over');
    const found = [...dataTransfer.items].filter(item => item.kind === 'file').map(item => {
      const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
      return entry?.isDirectory ? filesUnder(entry) : [{ path: file.name, file }];
    });
    received(Promise.all(found).then(lists => copies(lists.flat())));
  };
}

// A file that misses the zone must not replace the page.
document.ondragover = document.ondrop = event => (event.dataTransfer.types.includes('Files') ? event.preventDefault() : undefined);

/** At any depth, but for the hidden ones. */
async function filesUnder(entry) {
  if (entry.isFile) {
    return [{ path: entry.fullPath.slice(1), file: await new Promise((resolve, reject) => entry.file(resolve, reject)) }];
  }
  const [reader, found] = [entry.createReader(), []];
  const next = () => new Promise((resolve, reject) => reader.readEntries(resolve, reject));
  for (let batch = await next(); batch.length > 0; batch = await next()) {
    found.push(...await Promise.all(batch.filter(one => !one.name.startsWith('.')).map(filesUnder)));
  }
  return found.flat();
}

/** Copies, which outlast a change to the file on the disk. A name keeps its folder only where two would be the same. */
function copies(found) {
  const byName = Map.groupBy(found, ({ file }) => file.name);
  return Promise.all(found.map(async ({ path, file }) => ({ name: byName.get(file.name).length > 1 ? path : file.name, blob: new Blob([await file.arrayBuffer()]) })));
}
