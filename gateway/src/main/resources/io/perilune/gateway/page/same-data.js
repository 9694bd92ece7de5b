/* oxlint-disable no-unused-vars -- The scripts of a page are joined, and share these. */

/** The names that the Python package has for the fields of a query. */
const PYTHON_NAMES = { from: 'start', to: 'end' };

/** The routes whose answers are not rows, and so have no CSV. */
const NOT_TABLES = ['state', 'orientation'];

function pathOf({ route, query }) {
  return `${route}?${queryText({ ...query, format: NOT_TABLES.includes(route) ? '' : 'csv' })}`;
}

function curlOf(question) {
  return `curl -H "Authorization: Bearer $PERILUNE_API_KEY" '${`${BASE}v1/${pathOf(question)}`.replaceAll("'", '%27')}'`;
}

/** A string in JSON is one in Python too. */
function pythonOf({ route, query }) {
  const { site, lunar_site, ...rest } = query;
  const named = ['events', 'windows'].includes(route) ? { site: site ?? lunar_site, body: 'moon', ...rest } : query;
  const given = Object.entries(named).filter(([, value]) => value !== '' && value !== undefined);
  return `print(server.${route}(${given.map(([name, value]) => `${PYTHON_NAMES[name] ?? name}=${JSON.stringify(value)}`).join(', ')}))`;
}

/** Ends a view with what its answers came from, and with the other ways to get them. */
function addSameData(parent, view, values, questions, answers) {
  add(parent, 'h2', {}, 'Take it with you');
  addDownloads(parent, questions.filter(({ route }) => !NOT_TABLES.includes(route)).map(question => ({
    text: `${question.title} (CSV)`,
    name: `${question.title.toLowerCase().replaceAll(/[^a-z\d]+/g, '-')}.csv`,
    blob: async () => (await call(pathOf(question))).blob(),
  })));
  const curl = addDetails(parent, 'The same with curl');
  addCode(curl, questions.map(curlOf).join('\n'));
  addHint(curl, 'A server that asks for no key passes over the header.');
  addCode(addDetails(parent, 'The same in Python'), ['import perilune', '', `server = perilune.Client(${JSON.stringify(BASE)})`, ...questions.map(pythonOf)].join('\n'));
  const [{ model, eop }] = answers;
  addHint(parent, link('The address of this view', view, values), ` holds every choice above. The model is ${model}${eop.length > 0 ? `, with ${eop.join(', ')}` : ''}.`);
  // The view has already said where there is nothing to list.
  new Set(answers.flatMap(answer => answer.warnings).filter(text => !text.startsWith('there is nothing to list'))).forEach(text => addHint(parent, `Note: ${text}.`));
}
