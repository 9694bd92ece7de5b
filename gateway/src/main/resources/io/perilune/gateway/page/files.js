/* oxlint-disable no-unused-vars -- The scripts of a page are joined, and share these. */

/** By name: {name, upload_id}, with `observations`, `time`, `error`, or none of them while it is being read. */
const FILES = new Map();

function filesWith(key) {
  return [...FILES.values()].filter(file => file[key]);
}

function references(files) {
  return files.map(({ upload_id }) => ({ upload_id }));
}

/** Each file is known by its content: as observations, or else as IERS data. */
async function identify(file) {
  const { upload } = await json(`uploads?temporary=true&name=${encodeURIComponent(file.name)}`, file);
  const files = [{ upload_id: upload.id }];
  try {
    return { ...files[0], observations: (await json('observations/describe', { files })).descriptions[0] };
  } catch (asObservations) {
    await call('time-data', { files, temporary: true }).catch(asTime => {
      throw /eop|finals|leap|tai/i.test(file.name) ? asTime : asObservations;
    });
    return { ...files[0], time: true };
  }
}

async function addFiles(files) {
  files.forEach(({ name }) => FILES.set(name, { name }));
  showFiles();
  for (const file of files) {
    const found = await identify(file).catch(failure => ({ error: failure.message }));
    if (FILES.has(file.name)) {
      FILES.set(file.name, { name: file.name, ...found });
    }
    showFiles();
  }
}

function showFiles() {
  $('files').replaceChildren();
  const rows = [...FILES.values()].map(({ name, observations: held, time, error }) => {
    const remove = Object.assign(document.createElement('button'), { className: 'plain', textContent: 'Remove' });
    remove.onclick = () => {
      FILES.delete(name);
      showFiles();
    };
    return held
      ? [name, `${held.count} ${held.simulated ? 'SIMULATED ' : ''}${held.kinds.join(', ')}`, held.stations.join(', '), `${held.first_date} to ${held.last_date}`, remove]
      : [name, time ? 'Earth orientation or leap seconds' : error ? 'Not used' : 'Reading…', '', '', remove];
  });
  if (rows.length > 0) {
    addRows($('files'), ['File', 'Holds', 'Stations', 'Dates', ''], rows);
  }
  filesWith('error').forEach(file => add($('files'), 'p', { className: 'error', role: 'alert' }, file.error));
  showGroups();
}

$('pick').onchange = () => {
  addFiles([...$('pick').files]);
  $('pick').value = '';
};
document.ondragover = event => {
  event.preventDefault();
  $('drop').classList.add('over');
};
document.ondragleave = () => $('drop').classList.remove('over');
document.ondrop = event => {
  event.preventDefault();
  $('drop').classList.remove('over');
  addFiles([...event.dataTransfer.files]);
};
