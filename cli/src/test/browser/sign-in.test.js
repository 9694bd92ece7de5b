// Signs in to the page, on a server that has a mock OIDC issuer and a key.
import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { audit, downloaded, KEY, launch, MARKUP, open, serve } from './harness.js';
import { AUDIENCE, CLIENT, startIssuer } from './issuer.js';

let browser;
let issuer;
let server;

/** Opens an address while the issuer behaves in some way. */
function visit(address, behaviour = {}) {
  Object.assign(issuer, { tokenSeconds: 600, renews: true, alter: answer => answer, grants: [] }, behaviour);
  return open(browser, server.address + address, { places: [server.address, issuer.url] });
}

function signIn(page) {
  return page.getByRole('button', { name: 'Sign in at 127.0.0.1' }).click();
}

before(async () => {
  issuer = await startIssuer();
  server = await serve({ PERILUNE_AUTH_API_KEYS: KEY, PERILUNE_AUTH_OIDC_ISSUER: issuer.url, PERILUNE_AUTH_OIDC_AUDIENCE: AUDIENCE, PERILUNE_AUTH_OIDC_CLIENT_ID: CLIENT });
  issuer.redirectUri = server.address;
  [browser] = await Promise.all([launch(), server.ready]);
});

after(async () => {
  server?.stop();
  await browser?.close();
});

test('only the page itself needs no credential', async () => {
  const status = async (path, method) => (await fetch(server.address + path, { method })).status;
  assert.deepEqual(await Promise.all([status(''), status('', 'POST'), status('explorer'), status('v1/fits'), status('v1/openapi.json'), status('q/metrics')]), [200, 401, 401, 401, 401, 401]);
});

test('signing in leads to the view that was wanted, and signing out forgets the files', async () => {
  const { page, close } = await visit('#/fit');
  await page.getByRole('heading', { name: 'Sign in' }).waitFor();
  await audit(page, 'sign-in');
  await signIn(page);
  await page.locator('input[type=file]').setInputFiles({ name: 'job.yaml', mimeType: 'text/yaml', buffer: Buffer.from('title: Mine') });
  await page.getByText('What job.yaml says').waitFor();
  assert.equal(page.url(), `${server.address}#/fit`);
  await page.reload();
  await page.getByRole('link', { name: 'API' }).click();
  assert.ok('/v1/sky' in JSON.parse(await downloaded(page, page.getByRole('button', { name: 'OpenAPI' }))).paths);
  assert.deepEqual(issuer.grants, ['authorization_code']);

  await page.getByRole('button', { name: 'Sign out' }).click();
  await page.getByRole('heading', { name: 'Sign in' }).waitFor();
  await page.getByRole('link', { name: 'New fit' }).click();
  await signIn(page);
  await page.getByText('once there are some').waitFor();
  await close();
});

test('a token that has expired is renewed, or else the user signs in again', async () => {
  const { page, close } = await visit('#/fits', { tokenSeconds: -3600, renews: false });
  await signIn(page);
  assert.match(await page.getByRole('alert').innerText(), /wrong, or has expired/);
  issuer.renews = true;
  await signIn(page);
  await page.getByText('There is no fit yet').waitFor();
  assert.deepEqual(issuer.grants, ['authorization_code', 'authorization_code', 'refresh_token']);
  await close();
});

test('an answer for another sign-in gets no token, and the issuer’s refusal is shown as text', async () => {
  const { page, close } = await visit('#/fits', { alter: answer => ({ ...answer, state: 'another' }) });
  await signIn(page);
  assert.match(await page.getByRole('alert').innerText(), /does not belong to a sign-in that was started here/);
  issuer.alter = ({ state }) => ({ state, error: 'access_denied', error_description: MARKUP });
  await signIn(page);
  await page.getByText(`The issuer refused: ${MARKUP}`).waitFor();
  assert.deepEqual(issuer.grants, []);
  await close();
});

test('a key signs in too', async () => {
  const { page, close } = await visit('#/fits');
  for (const [key, answer] of [['not-the-key-of-this-server', 'wrong, or has expired'], [KEY, 'There is no fit yet']]) {
    await page.getByText('Use an API key instead').click();
    await page.getByLabel('API key').fill(key);
    await page.getByRole('button', { name: 'Use this key' }).click();
    await page.getByText(answer).waitFor();
  }
  await close();
});
