/* oxlint-disable no-unused-vars -- The scripts of a page are joined, and share these. */

/** The first view: the Moon's disc at one time, and the ways on from there. */
async function showMoon(parent, query, signal) {
  add(parent, 'h1', {}, query.has('at') ? 'The Moon’s disc' : 'The Moon now');
  const values = addQuestionForm(parent, 'moon', query, ['site', 'at', 'model']);
  const { site, at, model } = values;
  const answer = add(parent, 'div');
  addInvitations(parent);
  const place = { title: 'The Moon’s place', route: 'places', query: { site, from: at, to: at, model } };
  const [{ rows: [row] }] = await askAll(answer, [place], signal);
  const inScale = seconds => `${timeText(seconds)} ${row.time_scale}`;
  const questions = [
    place,
    { title: 'Phases', route: 'phases', query: { from: at, to: inScale(row.seconds + 30 * DAY), model } },
    { route: 'state', query: { at, body: 'sun', center: 'moon', frame: 'MOON_ME', model } },
    { route: 'orientation', query: { at, frame: 'MOON_ME', model } },
    { route: 'orientation', query: { at, frame: 'OF_DATE', model } },
  ];
  const answers = await askAll(answer, questions, signal);
  const [, phases, sun, moonAxes, ofDate] = answers;
  const north = [0, 3, 6].map(first => dot(moonAxes.matrix.slice(first, first + 3), ofDate.matrix.slice(6)));
  const disc = new Disc(direction(row.libration_latitude_deg, row.libration_longitude_deg), north, sun.position_km);
  const phase = `${fixed(100 * row.illuminated, 1)}%, ${['first_quarter', 'full'].includes(phases.rows[0].event) ? 'waxing' : 'waning'}`;

  const both = add(answer, 'div', { className: 'moon' });
  const [picture, facts] = [add(both, 'div'), add(both, 'div')];
  const { sites } = await builtIn();
  disc.draw(add(picture, 'canvas', { role: 'img', ariaLabel: `The Moon’s disc, lit ${phase}. The list beside it says how it is turned.` }), sites.filter(one => one.kind === 'reflector'));
  addHint(picture, 'The sky’s north is up, and the dots are the laser reflectors. The maria are a sketch, and eclipses are not drawn.');
  addFacts(facts, [
    ['Lit', phase],
    ['Elevation', `${fixed(row.elevation_deg)}°`],
    ['Azimuth', `${fixed(row.azimuth_deg)}°`],
    ['Distance', `${grouped(Math.round(row.distance_km))} km`],
    ['Right ascension', `${fixed(row.ra_deg, 4)}°`],
    ['Declination', `${fixed(row.dec_deg, 4)}°`],
    ['Libration (E, N)', `${fixed(row.libration_longitude_deg)}°, ${fixed(row.libration_latitude_deg)}°`],
    ['Angle of the axis', `${fixed(disc.positionAngleDeg([0, 0, 1]), 1)}°`],
    ['Angle of the lit limb', `${fixed(disc.positionAngleDeg(disc.sun), 1)}°`],
  ]);
  const later = (text, name, days) => button(text, () => goTo('moon', { ...values, at: inScale(row.seconds + days * DAY) }), { name });
  add(facts, 'div', { className: 'row' }, later('A day earlier', 'earlier', -1), later('A day later', 'later', 1));
  addTable(facts, 'The next phases', phases.rows.slice(0, 4), [
    ['Next phases', one => link(inWords(one.event), 'moon', { ...values, at: inScale(Math.round(one.seconds)) })],
    timeColumn('Time', phases.rows),
  ]);
  addSameData(parent, 'moon', values, questions, answers);
}

function addInvitations(parent) {
  add(parent, 'h2', {}, 'Try next');
  const cards = add(parent, 'div', { className: 'cards' });
  const addCard = (opener, text) => addHint(add(cards, 'div', {}, opener), text);
  const messages = add(parent, 'div');
  addCard(link('The Earth from the Moon’s south pole', 'sky', { lunar_site: '-89.45,222.7,1900' }), 'How high it and the Sun stand, over any site that you name.');
  addCard(link('Sunlight, the Earth and stations', 'windows'), 'When a lander has power, and who can hear it.');
  addCard(sampleButton(messages), 'Half a year of simulated laser ranges, with one bad night to find.');
  addCard(link('Fit your own observations', 'fit'), 'From files to residuals and a SPICE kernel.');
}
