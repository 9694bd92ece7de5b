/** The views by the first part of their address, as in `#/sky?from=2027-01-01`. Those with a name are in the menu. */
const VIEWS = new Map([
  ['moon', { name: 'Moon', show: showMoon }],
  ['places', { name: 'From the Earth', show: showPlaces }],
  ['sky', { name: 'From the Moon', show: showSky }],
  ['windows', { name: 'Windows', show: showWindows }],
  ['fit', { name: 'New fit', show: showNewFit }],
  ['fits', { name: 'Fits', show: (parent, query, signal, id) => (id ? showFit : showFits)(parent, query, signal, id) }],
  ['compare', { show: showComparison }],
  ['api', { name: 'API', show: showExplorer }],
]);

const SIGN_OUT = add(document.querySelector('header'), 'button', { onclick: signOut, hidden: true }, 'Sign out');

/** Ends the requests of the view that is shown. */
let leaving;

function showUnknown(parent) {
  add(parent, 'h1', {}, 'There is no such view');
  add(parent, 'p', {}, link('Go to the first one', 'moon'), '.');
}

async function showView() {
  // The first release's address of a fit was its id alone.
  const address = location.hash.replace(/^#(?=[\w-]+$)/, '#/fits/').replace(/^#\/?/, '') || (location.pathname.endsWith('/explorer') ? 'api' : 'moon');
  const [path, query = ''] = address.split(/\?(.*)/);
  const [name, id] = path.split('/');
  const [first, focused] = [leaving === undefined, document.activeElement.name];
  leaving?.abort();
  leaving = new AbortController();
  const { signal } = leaving;

  document.querySelector('nav').replaceChildren(...[...VIEWS].filter(([, view]) => view.name).map(([key, view]) =>
    Object.assign(link(view.name, key), { ariaCurrent: key === name ? 'page' : null })));
  SIGN_OUT.hidden = credential() === null;
  const [parent, messages] = [make('div'), make('div')];
  document.querySelector('main').replaceChildren(parent, messages);
  const show = mustSignIn() ? showSignIn : VIEWS.get(name)?.show ?? showUnknown;
  const shown = attempt(messages, 'Working…', () => show(parent, new URLSearchParams(query), signal, id));
  const heading = parent.querySelector('h1');
  if (!first) {
    Object.assign(heading, { tabIndex: -1 }).focus();
  }
  await shown;
  if (!signal.aborted) {
    document.title = `${heading.textContent} · Perilune`;
    // The control that asked for this view is new, and takes the focus back.
    if (focused && document.activeElement === heading) {
      document.getElementsByName(focused)[0]?.focus();
    }
  }
}

addEventListener('hashchange', showView);
finishSignIn().then(showView);
