// Drives the web page and the reports in Chromium, on SIMULATED observations. Pictures go to build/browser.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { resolve } from 'node:path';
import { after, before, test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium } from 'playwright-core';

const PROJECT = resolve(import.meta.dirname, '../../../..');
const PERILUNE = `${PROJECT}/build/perilune/bin/perilune`;
const OUT = `${PROJECT}/build/browser`;
const KEY = 'a-key-for-one-test-only';
const MARKUP = '<img src=x onerror=alert(1)>&amp;';
const MODEL = 'model: {preset: de430, epoch: 1970-01-01}\nearth_orientation: {none: true}\n';
const CAMPAIGN = 'targets: [APOLLO11, APOLLO15, LUNOKHOD2], from: 1969-01-01, to: 1971-01-01, interval_hours: 13, min_elevation_deg: 20, sigma: 0.02';

let browser;
let server;
let address;

function perilune(...words) {
  return execFileSync(PERILUNE, words, { cwd: OUT, encoding: 'utf8', stdio: 'pipe' });
}

/** A page on which any script error, dialog or request to another place is a fault. */
async function open(url) {
  const page = await browser.newPage({ viewport: { width: 1200, height: 5000 }, httpCredentials: { username: '', password: KEY } });
  const faults = [];
  page.on('pageerror', error => faults.push(error.message));
  page.on('dialog', dialog => dialog.dismiss().then(() => faults.push('a dialog opened')));
  await page.route('**', route => (route.request().url().startsWith(url) ? route.continue() : route.abort().then(() => faults.push(route.request().url()))));
  await page.goto(url);
  return { page, faults };
}

/** For each plot, how many pixels have a colour. */
function ink(view) {
  return view.locator('canvas').evaluateAll(all => all.map(canvas => {
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((red, i) => i % 4 === 0 && data[i + 3] > 0 && Math.abs(red - data[i + 2]) > 40).length;
  }));
}

before(async () => {
  rmSync(OUT, { recursive: true, force: true });
  mkdirSync(OUT, { recursive: true });
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  address = `http://127.0.0.1:${port}/`;
  server = spawn(PERILUNE, ['serve', '--port', port], { env: { ...process.env, PERILUNE_AUTH_API_KEYS: KEY }, stdio: 'ignore' });
  writeFileSync(`${OUT}/ranges.yaml`, `${MODEL}reduction: {station_motion: [{station: GRASSE, period_days: 40, name: wobble}]}
simulation: {seed: 1, truth_offsets: {moon.state.x: 0.001, motion.GRASSE.wobble.up_cos: 0.04},
  campaigns: [{series: a, station: GRASSE, format: crd, ${CAMPAIGN}}, {series: b, station: APOLLO, ${CAMPAIGN}}]}`);
  perilune('simulate', 'ranges.yaml', '--out', 'ranges');
  browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' });
  for (let tries = 0; !(await fetch(`${address}q/health/ready`).then(answer => answer.ok, () => false)); tries++) {
    assert.ok(tries < 600 && server.exitCode === null, 'the server did not start');
    await sleep(100);
  }
});

after(async () => {
  server?.kill();
  await browser?.close();
});

test('files are uploaded, fitted, plotted and solved again', async () => {
  copyFileSync(`${OUT}/ranges/b.simulated.txt`, `${OUT}/${MARKUP}.txt`);
  writeFileSync(`${OUT}/notes.txt`, 'Not observations');
  const { page, faults } = await open(address);
  await page.locator('#station option').first().waitFor({ state: 'attached' });
  await page.screenshot({ path: `${OUT}/empty.png` });
  await page.setInputFiles('#pick', [`${OUT}/ranges/a.simulated.np2`, `${OUT}/${MARKUP}.txt`, `${OUT}/notes.txt`]);
  assert.match(await page.locator('#files .error').innerText(), /^notes.txt: it is in no format/);
  await page.getByRole('row', { name: 'notes.txt' }).getByRole('button').click();
  await page.getByRole('button', { name: 'Run the fit' }).click();

  const report = page.frameLocator('#report');
  await report.getByText('The highest peak').waitFor({ timeout: 120_000 });
  assert.ok((await page.locator('#iterations tbody tr').count()) >= 2);
  assert.equal(await report.locator('td').getByText(`${MARKUP}.txt`, { exact: true }).count(), 1);
  assert.match(await report.locator('.notice').first().innerText(), /SIMULATED/);
  assert.deepEqual((await ink(report)).map(pixels => pixels > 50), Array(8).fill(true));
  // The station's wobble was simulated and not fitted.
  assert.ok(Math.abs((await report.getByText('The highest peak').innerText()).match(/at (\S+) days/)[1] - 40) < 1);
  await page.screenshot({ path: `${OUT}/fitted.png` });

  const parameters = await report.getByRole('table', { name: 'Parameters' }).locator('tbody tr').count();
  await page.getByText('Switch series').click();
  await page.locator('#series').getByLabel('a.simulated.np2').uncheck();
  await page.locator('#solved').getByLabel('moon.spin.z').uncheck();
  await page.getByRole('button', { name: 'Solve again' }).click();
  await report.getByText('Solved from saved equations').waitFor();
  assert.equal(await report.getByRole('cell', { name: 'a.simulated.np2' }).count(), 0);
  assert.ok((await report.getByRole('table', { name: 'Parameters' }).locator('tbody tr').count()) < parameters);
  const [download] = await Promise.all([page.waitForEvent('download'), page.getByRole('link', { name: 'solution.json' }).click()]);
  assert.deepEqual(JSON.parse(readFileSync(await download.path())).series.map(one => one.series), [`${MARKUP}.txt`]);

  // The Moon was new on 1969-07-14 and at first quarter on the 22nd, when half of it is lit.
  await page.fill('#time', '1969-07-22 12:10');
  await page.getByRole('button', { name: 'Look up' }).click();
  assert.ok(Math.abs((await page.getByRole('row', { name: 'illuminated' }).getByRole('cell').last().innerText()) - 0.5) < 0.02);
  await page.screenshot({ path: `${OUT}/solved.png` });
  await page.reload();
  await report.getByRole('cell', { name: 'a.simulated.np2', exact: true }).waitFor();
  assert.deepEqual(faults, []);
});

test('every example of the explorer can be sent, but for the one that needs a kernel', async () => {
  const { page, faults } = await open(address);
  await page.getByRole('link', { name: 'same API' }).click();
  await page.locator('details').first().waitFor();
  const refused = [];
  for (const route of await page.locator('details').all()) {
    await route.locator('summary').click();
    await route.getByRole('button').click();
    const answer = await route.locator('pre').filter({ hasText: /^(?!Waiting)./ }).innerText({ timeout: 120000 });
    if (!answer.startsWith('200') || answer.includes('{"error"')) {
      refused.push(`${await route.locator('summary').innerText()}: ${answer}`);
    }
  }
  await page.screenshot({ path: `${OUT}/explorer.png` });
  assert.match(refused.join('\n'), /^POST \/v1\/ephemerides\/import: 404[^}]*the id of an uploaded SPK/);
  assert.deepEqual([refused.slice(1), faults], [[], []]);
});

test('another site cannot use the key that the browser remembers', async () => {
  const status = async (password, headers) => (await fetch(`${address}v1/fits`, { headers: { Authorization: `Basic ${btoa(`:${password}`)}`, ...headers } })).status;
  assert.deepEqual([await status(KEY), await status('wrong'), await status(KEY, { Origin: 'http://elsewhere.invalid' })], [200, 401, 401]);
});
