/* oxlint-disable no-unused-vars -- The scripts of a page are joined, and share these. */

// OAuth's authorization-code flow with PKCE (RFC 7636), for a public client. The gateway checks the access token, so the
// page never reads one. The credential lasts as long as the tab.

const CREDENTIAL = `${STORAGE} credential`;
const PENDING = `${STORAGE} sign-in`;

/** Why the user has to sign in again. */
let signInFailure = '';
let renewal;

function credential() {
  return JSON.parse(sessionStorage.getItem(CREDENTIAL));
}

function keepCredential({ access_token, refresh_token }) {
  sessionStorage.setItem(CREDENTIAL, JSON.stringify({ access_token, refresh_token }));
}

/** With no OIDC client, the browser itself asks for a key and sends it. */
function authorization() {
  return credential() ? { Authorization: `Bearer ${credential().access_token}` } : {};
}

function mustSignIn() {
  return SIGN_IN !== null && credential() === null;
}

function credentialRefused(message) {
  if (credential()) {
    sessionStorage.removeItem(CREDENTIAL);
    signInFailure = message;
    showView();
  }
}

async function fromIssuer(url, options) {
  const response = await fetch(url, options).catch(() => {
    throw new Error(`The issuer could not be reached at ${url}. It must allow calls from ${location.origin}.`);
  });
  const answer = await response.json().catch(() => ({}));
  if (!response.ok) {
    throw new Error(`The issuer refused: ${answer.error_description ?? answer.error ?? response.status}`);
  }
  return answer;
}

async function discover() {
  const found = await fromIssuer(`${SIGN_IN.issuer.replace(/\/$/, '')}/.well-known/openid-configuration`);
  if (found.issuer !== SIGN_IN.issuer || !/^https?:/.test(found.authorization_endpoint)) {
    throw new Error(`The document at ${SIGN_IN.issuer} does not describe that issuer.`);
  }
  return found;
}

async function getToken(grant) {
  const tokens = await fromIssuer((await discover()).token_endpoint, { method: 'POST', body: new URLSearchParams({ ...grant, client_id: SIGN_IN.client_id }) });
  if (!tokens.access_token) {
    throw new Error('The issuer gave no access token.');
  }
  keepCredential({ refresh_token: grant.refresh_token, ...tokens });
}

/** Says whether there is a new credential. Calls that were refused together share one renewal, since a refresh token may serve only once. */
async function renewCredential() {
  const { refresh_token } = credential() ?? {};
  if (!refresh_token) {
    return false;
  }
  renewal ??= getToken({ grant_type: 'refresh_token', refresh_token }).then(() => true, () => false).finally(() => {
    renewal = undefined;
  });
  return renewal;
}

function base64Url(bytes) {
  return btoa(String.fromCharCode(...new Uint8Array(bytes))).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

async function startSignIn() {
  if (!isSecureContext) {
    throw new Error('Signing in needs HTTPS, or a server on this machine.');
  }
  const [state, verifier] = [0, 1].map(() => base64Url(crypto.getRandomValues(new Uint8Array(32))));
  const code_challenge = base64Url(await crypto.subtle.digest('SHA-256', new TextEncoder().encode(verifier)));
  const { client_id, scope, audience } = SIGN_IN;
  const url = new URL((await discover()).authorization_endpoint);
  Object.entries({ response_type: 'code', client_id, redirect_uri: BASE, scope, audience, state, code_challenge, code_challenge_method: 'S256' })
    .forEach(([name, value]) => url.searchParams.set(name, value));
  sessionStorage.setItem(PENDING, JSON.stringify({ state, verifier, hash: location.hash }));
  location.assign(url);
}

/** If the issuer has just sent the browser back, this takes its answer and returns to the view that was wanted. */
async function finishSignIn() {
  const answer = new URLSearchParams(location.search);
  if (SIGN_IN === null || !(answer.has('code') || answer.has('error'))) {
    return;
  }
  const pending = JSON.parse(sessionStorage.getItem(PENDING));
  sessionStorage.removeItem(PENDING);
  history.replaceState(null, '', BASE + (pending?.hash ?? ''));
  if (!pending || answer.get('state') !== pending.state || (answer.get('iss') ?? SIGN_IN.issuer) !== SIGN_IN.issuer) {
    signInFailure = 'That answer does not belong to a sign-in that was started here. Sign in again.';
  } else if (answer.has('error')) {
    signInFailure = `The issuer refused: ${answer.get('error_description') ?? answer.get('error')}`;
  } else {
    await getToken({ grant_type: 'authorization_code', code: answer.get('code'), redirect_uri: BASE, code_verifier: pending.verifier }).catch(failure => {
      signInFailure = failure.message;
    });
  }
}

/** The next person at this browser finds none of the files either. */
async function signOut() {
  if (confirm('Sign out, and remove the files, choices and changes that this browser keeps?')) {
    sessionStorage.removeItem(CREDENTIAL);
    await forgetEverything().finally(() => location.replace(BASE));
  }
}

function showSignIn(parent) {
  add(parent, 'h1', {}, 'Sign in');
  add(parent, 'p', {}, 'Perilune gives the Moon’s place, its sky and its orbit. This server asks who you are first.');
  if (signInFailure) {
    addError(parent, signInFailure);
    signInFailure = '';
  }
  addActionForm(parent, `Sign in at ${new URL(SIGN_IN.issuer).host}`, 'Going to the issuer…', () => startSignIn);
  addActionForm(addDetails(parent, 'Use an API key instead'), 'Use this key', 'Signing in…', form => {
    const key = addField(add(form, 'div', { className: 'fields' }), 'API key', { type: 'password', wide: true, required: true, pattern: ' *[!-~]+ *', title: 'A key has only ASCII, with no spaces.' });
    return () => {
      keepCredential({ access_token: key.value.trim() });
      showView();
    };
  });
}
