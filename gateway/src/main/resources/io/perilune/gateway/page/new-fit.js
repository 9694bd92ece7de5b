/* oxlint-disable no-unused-vars -- The scripts of a page are joined, and share these. */

/** The files are read again once the user has stopped typing for this long. */
const TYPING_PAUSE_MS = 500;

/** The form of a fit: its files, the user's own places, and what to estimate. */
async function showNewFit(parent) {
  add(parent, 'h1', {}, 'A new fit');
  const sampleMessages = make('div');
  add(parent, 'div', { className: 'row' }, 'No files at hand?', sampleButton(sampleMessages));
  parent.append(sampleMessages);
  await loadFiles();

  const [list, byHand, groups, messages] = [make('div'), make('div'), make('div'), make('div')];
  let [queue, typing] = [Promise.resolve(), undefined];
  const showFiles = () => {
    byHand.hidden = filesAs('job').length > 0;
    addFileList(list, refresh, addPlace);
  };
  // Each piece of work waits for the one before, so that an old answer never replaces a newer one.
  const enqueue = (doing, work) => {
    clearTimeout(typing);
    queue = queue.then(() => attempt(messages, doing, work));
    return queue;
  };
  const refresh = change => enqueue('Reading the files…', async () => {
    await change?.();
    await readFiles(showFiles);
    await showGroups(groups);
  });
  const typed = () => {
    clearTimeout(typing);
    typing = setTimeout(() => refresh(), TYPING_PAUSE_MS);
  };

  add(parent, 'h2', {}, 'Files');
  const hint = 'Observations (CRD, MINI, TDM, CSV, transits, planetary ranges), an IERS file such as finals2000A.all, ephemerides, or a job with the files that it names. This browser keeps them.';
  addDropZone(parent, 'Drop files or folders here, or click to choose files', hint, arriving => refresh(async () => {
    for (const file of await arriving) {
      await keepFile({ ...file, replaced: FILES.has(file.name) });
    }
  }));
  parent.append(list, byHand);
  const addPlace = addPlaceFields(addPanel(byHand, 'Your own stations and landers', 'h2'), typed);
  addChoiceFields(addPanel(byHand, 'Model and weights', 'h2'), typed);
  parent.append(make('h2', {}, 'What is estimated'), groups);
  add(parent, 'div', { className: 'row' }, button('Run the fit', () => enqueue('Starting the fit…', async () => {
    await readFiles(showFiles);
    goTo(`fits/${(await json('fits', await fitRequest())).fit.id}`);
  }), { className: 'primary' }));
  parent.append(messages);
  await refresh();
}

/** Reads each file that is new. What a file holds depends on the places that are known, so a change to those has it read again. */
async function readFiles(progressed) {
  progressed();
  const reduction = filesAs('job').length > 0 ? { reflector_frame: 'PERILUNE1' } : { ...ownPlaces(), reflector_frame: reflectorFrame() };
  const places = JSON.stringify(reduction);
  const unread = [...FILES.values()].filter(file => !file.role || ((file.description || file.reason) && file.places !== places));
  for (const { name, blob, replaced } of unread) {
    await keepFile({ name, blob, replaced, places, ...await identify({ name, blob }, reduction) });
    progressed();
  }
  // A job or an ephemeris among them changes which places are known.
  if (unread.length > 0) {
    await readFiles(progressed);
  }
}

function addFileList(parent, refresh, addPlace) {
  parent.replaceChildren();
  if (FILES.size === 0) {
    return;
  }
  const holds = ({ role, description: held, replaced }) => (!role ? 'Not read yet' : [
    ...(held?.count > 0 ? [`${counted(held.count, `${held.simulated ? 'SIMULATED ' : ''}observation`)} (${held.kinds.map(inWords).join(', ').toLowerCase()})`, held.stations.join(', '), `${held.first_date} to ${held.last_date}`] : []),
    ...(held?.count === 0 ? ['Nothing that can be used yet'] : []),
    ...(replaced ? ['It replaced a file of this name'] : []),
  ].join('; '));
  const roleOf = file => (!file.role ? '' : Object.assign(make('select', { ariaLabel: `The use of ${file.name}` }, ...ROLES.map(([role, text]) => new Option(text, role))), {
    value: file.role,
    onchange: ({ target }) => refresh(() => keepFile({ ...file, role: target.value, reason: undefined, description: undefined })),
  }));
  addTable(parent, 'Files', [...FILES.values()], [
    ['File', file => make('span', {}, file.name)],
    ['Holds', holds],
    ['Used as', roleOf],
    ['Remove', file => button('Remove', () => refresh(() => removeFile(file.name)), { ariaLabel: `Remove ${file.name}` })],
  ], 15);
  if (FILES.size > 1) {
    add(parent, 'div', { className: 'row' }, button('Remove all', () => refresh(() => Promise.all([...FILES.keys()].map(removeFile)))));
  }
  // A job may declare the places that are unknown here, and may name files of any kind.
  if (filesAs('job').length === 0) {
    addFlaws(parent, addPlace);
  }
}

function addFlaws(parent, addPlace) {
  const descriptions = filesAs('observations').flatMap(file => file.description ?? []);
  filesAs('other').forEach(file => addError(parent, `${file.reason ?? file.name}. It is used only if a job file names it.`));
  for (const name of new Set(descriptions.flatMap(one => one.unknown_stations))) {
    addNotice(parent, `The station ${name} is not built in. `).append(button('Give its place', () => addPlace('station', name)));
  }
  const flaws = descriptions.flatMap(one => one.warnings);
  if (flaws.length > 0) {
    const details = addDetails(parent, `${counted(flaws.length, 'warning')} about the files`);
    details.open = descriptions.some(one => one.count === 0 && one.unknown_stations.length === 0);
    flaws.forEach(text => addNotice(details, text));
  }
}

/** Gives the function that adds a place of some kind and name. */
function addPlaceFields(parent, changed) {
  addHint(parent, 'For those that the files name and that are not built in. Degrees are north and east. A height is above the ellipsoid, or on the Moon above 1737.4 km.');
  const holder = add(parent, 'div');
  const addGroup = place => {
    const group = add(holder, 'div', { className: 'fields', role: 'group', ariaLabel: `Your ${place.kind}` });
    const field = (text, key, properties) => addField(group, text, {
      ...properties,
      value: place[key],
      oninput: ({ target }) => {
        place[key] = target.value;
        choose();
        if (Object.values(place).every(value => value !== '')) {
          changed();
        }
      },
    });
    const name = field(`The ${place.kind}’s name`, 'name');
    [['Latitude (°)', 'latitude'], ['Longitude (°)', 'longitude'], ['Height (m)', 'height']].forEach(([text, key]) => field(text, key, { type: 'number', step: 'any' }));
    group.append(button('Remove', () => {
      choose({ places: CHOICES.places.filter(other => other !== place) });
      group.remove();
      changed();
    }));
    return name;
  };
  const addPlace = (kind, name = '') => {
    choose({ places: [...CHOICES.places, { kind, name, latitude: '', longitude: '', height: '' }] });
    addGroup(CHOICES.places.at(-1)).focus();
  };
  CHOICES.places.forEach(addGroup);
  add(parent, 'div', { className: 'row' }, button('Add a station', () => addPlace('station')), button('Add a lander', () => addPlace('lander')));
  return addPlace;
}

function addChoiceFields(parent, changed) {
  const bound = key => ({ value: CHOICES[key], oninput: ({ target }) => changed(choose({ [key]: target.value })) });
  const usual = add(parent, 'div', { className: 'fields' });
  addField(usual, 'Title', { ...bound('title'), wide: true, placeholder: 'the stations and the dates' });
  addSelect(usual, 'Model', PRESETS, bound('preset')).parentElement.classList.add('wide');
  addField(usual, 'Added to ranges’ sigmas (cm)', { ...bound('floor_cm'), type: 'number', min: 0, step: 'any' });
  addField(usual, 'More parameters to estimate', { ...bound('more'), wide: true, placeholder: 'moon.tide.l2, gravity.*', suggestions: builtIn().then(({ parameters }) => namesOf(parameters.filter(one => one.adjustable))) });
  const rare = add(addDetails(parent, 'How to read the files'), 'div', { className: 'fields' });
  addField(rare, 'Sigmas that the files do not state', { ...bound('sigmas'), wide: true, placeholder: 'range=2, range_rate=0.001' });
  addSelect(rare, 'A CRD’s rms is of', [['', 'The photons'], ['point', 'The point']], bound('crd_rms'));
  addSelect(rare, 'A range rate is of', [['', 'Half the trip'], ['round_trip', 'The round trip']], bound('range_rate'));
  addSelect(rare, 'Reflectors’ frame', [['', 'The model’s'], ...['PERILUNE1', 'DE440', 'DE430', 'INPOP21a'].map(name => [name, name])], bound('reflector_frame'));
}

async function showGroups(parent) {
  const jobFile = onlyJob([...FILES.values()]);
  if (jobFile || filesAs('observations').length === 0) {
    parent.replaceChildren();
    addHint(parent, jobFile ? `What ${jobFile.name} says. It also gives the model, the places and the weights.` : 'The server chooses what the observations can bear, once there are some.');
    return;
  }
  const { job, choices, notes } = await suggestJob();
  parent.replaceChildren();
  const boxes = add(parent, 'div', { className: 'choices' });
  for (const choice of choices) {
    addCheckbox(boxes, choice.title, { checked: isTaken(choice), onchange: ({ target }) => choose({ groups: { ...CHOICES.groups, [choice.title]: target.checked } }) });
  }
  const besides = [
    ...(job.ephemeris_files.length > 0 ? ['the ephemeris files take the place of the model'] : []),
    ...(job.earth_orientation.none ? ['with no IERS file, UT1 is UTC and there is no polar motion'] : []),
  ];
  add(parent, 'ul', { className: 'hint' }, ...[...notes, ...besides].map(text => make('li', {}, `${text[0].toUpperCase()}${text.slice(1)}.`)));
}
