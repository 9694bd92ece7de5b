/* oxlint-disable no-unused-vars -- The scripts of a page are joined, and share these. */

/** What the user has chosen for a fit with no job file. `groups` has the choices of parameters that were switched, by title. */
const CHOICES = {
  title: '', preset: 'perilune1', floor_cm: '1.2', more: '', sigmas: '', crd_rms: '', range_rate: '', reflector_frame: '', places: [], groups: {},
  ...remembered('choices'),
};

function choose(changes = {}) {
  remember('choices', Object.assign(CHOICES, changes));
}

function wordsOf(text) {
  return text.split(/[\s,]+/).filter(word => word !== '');
}

function numberOf(text, what) {
  if (text.trim() === '' || !Number.isFinite(Number(text))) {
    throw new Error(`${what} needs a number.`);
  }
  return Number(text);
}

/** The user's own stations and landers. */
function ownPlaces() {
  const ofKind = (kind, key) => CHOICES.places.filter(place => place.kind === kind).map(place => {
    if (place.name.trim() === '') {
      throw new Error(`A ${kind} needs the name that the files call it by.`);
    }
    const [latitude_deg, longitude_deg, height_m] = ['latitude', 'longitude', 'height'].map(part => numberOf(place[part], `The ${part} of ${place.name}`));
    return { name: place.name.trim(), [key]: { latitude_deg, longitude_deg, height_m } };
  });
  return { stations: ofKind('station', 'geodetic'), landers: ofKind('lander', 'on_map') };
}

/** The frames differ in which reflectors they have. The server's own choice for a file that it only describes is DE430's. */
function reflectorFrame() {
  return CHOICES.reflector_frame || (CHOICES.preset === 'perilune1' && filesAs('ephemeris').length === 0 ? 'PERILUNE1' : '');
}

function statedSigmas() {
  return Object.fromEntries(wordsOf(CHOICES.sigmas.replaceAll(/\s*=\s*/g, '=')).map(word => {
    const [kind, sigma = ''] = word.split(/=(.*)/);
    return [kind, numberOf(sigma, `The sigma of “${kind}”, as in range=2,`)];
  }));
}

/** The files, with no more of a job than the page's own fields give. The server chooses the rest, as for `perilune fit FILE...`. */
async function suggestJob() {
  const [observations, time, ephemeris] = ['observations', 'time', 'ephemeris'].map(role => filesAs(role));
  const { title, preset, crd_rms, range_rate, reflector_frame } = CHOICES;
  if (observations.length === 0) {
    throw new Error('Add observations or a job file first.');
  }
  const real = observations.filter(file => !file.description?.simulated);
  if (time.length === 0 && real.some(file => file.description?.kinds.includes('laser_range'))) {
    throw new Error('Real laser ranges need the Earth’s orientation. Add an IERS file, such as finals2000A.all.');
  }
  const job = {
    title,
    ...(ephemeris.length > 0 ? { ephemeris_files: namesOf(ephemeris) } : { model: { preset } }),
    observations: [{ files: namesOf(observations), sigma_floor_m: numberOf(CHOICES.floor_cm, 'What is added to each range’s sigma') / 100, sigmas: statedSigmas(), crd_rms, range_rate }],
    earth_orientation: { files: namesOf(time), none: time.length === 0 && real.length === 0 },
    reduction: { ...ownPlaces(), reflector_frame },
  };
  const files = await references([...observations, ...time, ...ephemeris]);
  return { ...await json('jobs/suggest', { job, files }), files };
}

function isTaken(choice) {
  return CHOICES.groups[choice.title] ?? choice.taken;
}

/** The job file among some files, if there is one. */
function onlyJob(files) {
  const jobs = files.filter(file => file.role === 'job');
  if (jobs.length > 1) {
    throw new Error(`There are several job files: ${namesOf(jobs).join(', ')}. Keep one.`);
  }
  return jobs[0];
}

/** The body of the request that starts the fit. */
async function fitRequest() {
  const all = [...FILES.values()];
  const jobFile = onlyJob(all);
  if (jobFile) {
    return jobForm(jobFile, all.filter(file => file !== jobFile));
  }
  const { job, choices, files } = await suggestJob();
  const more = wordsOf(CHOICES.more);
  const estimate = [...choices.filter(isTaken).flatMap(choice => choice.estimate), ...(more.length > 0 ? [{ parameters: more }] : [])];
  return { job: { ...job, estimate }, files };
}
