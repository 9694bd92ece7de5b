// Drives the web page, on one server that asks for a key.
import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { after, before, test } from 'node:test';
import { simulate, testFits } from './fits.js';
import { freshFolder, KEY, launch, open, serve } from './harness.js';
import { SKYLINE, testViews } from './views.js';

const OUT = freshFolder('page');

let browser;
let server;

function visit(address) {
  return open(browser, server.address + address, { places: [server.address], httpCredentials: { username: '', password: KEY } });
}

before(async () => {
  mkdirSync(`${OUT}/horizons`);
  writeFileSync(`${OUT}/horizons/${SKYLINE}`, 'azimuth_deg,elevation_deg\n0,5\n120,5\n240,5\n');
  server = await serve({ PERILUNE_AUTH_API_KEYS: KEY }, '--data', OUT);
  [browser] = await Promise.all([launch(), server.ready, simulate(OUT)]);
});

after(async () => {
  server?.stop();
  await browser?.close();
});

testViews(visit);
testFits(visit, OUT);

test('the page needs the key, and another site cannot use the one that the browser remembers', async () => {
  const status = async (path, password, headers) => (await fetch(server.address + path, { headers: { Authorization: `Basic ${btoa(`:${password}`)}`, ...headers } })).status;
  assert.deepEqual(await Promise.all([status('v1/fits', KEY), status('', 'wrong'), status('v1/fits', 'wrong'), status('v1/fits', KEY, { Origin: 'http://elsewhere.invalid' })]), [200, 401, 401, 401]);
});
