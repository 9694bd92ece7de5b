// What the browser tests share. All their observations are SIMULATED, and their files go to build/browser.
// With PICTURES=true, so does a picture of every view at both widths.
import assert from 'node:assert/strict';
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import axe from 'axe-core';
import { chromium } from 'playwright-core';

export const PROJECT = resolve(import.meta.dirname, '../../../..');
export const PERILUNE = `${PROJECT}/build/perilune/bin/perilune`;
export const KEY = 'a-key-for-one-test-only';
export const MARKUP = '<img src=x onerror=alert(1)>&amp;';
export const MODEL = 'model: {preset: de430, epoch: 1970-01-01}\nearth_orientation: {none: true}\n';

/** These runs are too short to repay Java's optimizing compiler. */
const ENV = { ...process.env, PERILUNE_JAVA_OPTS: '-XX:TieredStopAtLevel=1' };
const OUT = `${PROJECT}/build/browser`;
const WIDE = { width: 1200, height: 900 };
const NARROW = { width: 390, height: 844 };

/** An empty folder for one file of tests. */
export function freshFolder(name) {
  rmSync(`${OUT}/${name}`, { recursive: true, force: true });
  mkdirSync(`${OUT}/${name}`, { recursive: true });
  return `${OUT}/${name}`;
}

/** Runs a program, and gives its output. */
export async function run(cwd, program, words, env = {}) {
  return (await promisify(execFile)(program, words, { cwd, env: { ...ENV, ...env }, maxBuffer: 1 << 26 })).stdout;
}

/** The browser can reach nothing but the loopback. It keeps a page's frames in the page's process, so that a picture shows them whole. */
export function launch() {
  return chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium', args: ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1', '--no-proxy-server', '--disable-site-isolation-trials'] });
}

/** Starts `perilune serve` on a free port. Its `ready` settles once it answers. */
export async function serve(env, ...options) {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  const address = `http://127.0.0.1:${port}/`;
  const server = spawn(PERILUNE, ['serve', '--port', port, ...options], { env: { ...ENV, ...env }, stdio: 'ignore' });
  const wait = async () => {
    for (let tries = 0; !(await fetch(`${address}q/health/ready`).then(answer => answer.ok, () => false)); tries++) {
      assert.ok(tries < 900 && server.exitCode === null, 'the server did not start');
      await sleep(100);
    }
  };
  return { address, ready: wait(), stop: () => server.kill() };
}

/**
 * A page in a browser of its own. Any script error, alert, or request to another place than `places` is a fault, and
 * `close` fails on it. The page records where each text is drawn on a canvas, so that a test can read the axes as a person does.
 */
export async function open(browser, url, { places = [url.replace(/#.*/, '')], ...options } = {}) {
  const context = await browser.newContext({ viewport: WIDE, ...options });
  context.setDefaultTimeout(90_000);
  const page = await context.newPage();
  const faults = [];
  page.on('pageerror', error => faults.push(error.message));
  page.on('dialog', dialog => (dialog.type() === 'confirm' ? dialog.accept() : dialog.dismiss().then(() => faults.push('an alert opened'))));
  page.on('request', request => (places.some(place => request.url().replace(/^blob:/, '').startsWith(place)) ? undefined : faults.push(request.url())));
  await page.addInitScript(() => {
    const { fillText } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.fillText = function (text, x, y) {
      (this.canvas.texts ??= new Map()).set(`${this.textAlign} ${text}`, { x, y });
      fillText.call(this, text, x, y);
    };
  });
  await page.goto(url);
  return { page, close: () => context.close().then(() => assert.deepEqual(faults, [])) };
}

/** Where a time and a value lie on the screen, by the first and last labels of each of a plot's axes. */
export async function axesOf(plot) {
  await plot.scrollIntoViewIfNeeded();
  const canvas = plot.locator('canvas');
  const texts = await canvas.evaluate(one => Object.fromEntries(one.texts));
  const corner = await canvas.boundingBox();
  const axis = (pattern, parse, along) => {
    const labels = Object.keys(texts).filter(key => pattern.test(key));
    const [[a, atA], [b, atB]] = [labels[0], labels.at(-1)].map(key => [parse(key.split(' ')[1]), texts[key][along]]);
    return value => corner[along] + atA + (atB - atA) * (value - a) / (b - a);
  };
  const [x, y] = [axis(/^center \d{4}/, Date.parse, 'x'), axis(/^right -?\d/, Number, 'y')];
  return (time, value) => [x(Date.parse(`${time.slice(0, 19)}Z`)), y(value)];
}

/** For each canvas, how many pixels have a colour. */
export function ink(view) {
  return view.locator('canvas').evaluateAll(all => all.map(canvas => {
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    let count = 0;
    for (let i = 0; i < data.length; i += 4) {
      count += data[i + 3] > 0 && Math.abs(data[i] - data[i + 2]) > 40 ? 1 : 0;
    }
    return count;
  }));
}

/** The rows of a table on the page, each by its headings. */
export async function rowsOf(view, name) {
  const table = view.getByRole('table', { name, exact: true });
  await table.waitFor();
  return table.evaluate(({ tHead, tBodies }) => [...tBodies[0].rows].map(row =>
    Object.fromEntries([...row.cells].map((cell, j) => [tHead.rows[0].cells[j].textContent, cell.textContent]))));
}

/** The rows of a CSV that has no quotes, each by its header and with its `line`. */
export function parseCsv(text) {
  const [header, ...rows] = text.trim().split('\n').map(row => row.split(','));
  return rows.map((cells, i) => ({ line: i + 2, ...Object.fromEntries(header.map((name, j) => [name, cells[j]])) }));
}

/** The bytes that a click downloads. */
export async function downloaded(page, control) {
  const [download] = await Promise.all([page.waitForEvent('download'), control.click()]);
  return readFileSync(await download.path());
}

export function assertNear(actual, expected, within) {
  assert.ok(Math.abs(actual - expected) <= within, `${actual} is not within ${within} of ${expected}`);
}

/** Whatever is beyond the right edge, or scrolls or is cut off sideways. */
function sideways() {
  const root = document.documentElement;
  const isCut = one => one.scrollWidth > one.clientWidth + 1 && (one === root || getComputedStyle(one).overflowX !== 'visible');
  return [root, ...document.body.querySelectorAll(':not(input, textarea)')]
    .filter(one => one.checkVisibility() && (isCut(one) || one.getBoundingClientRect().right > root.clientWidth + 1))
    .map(one => one.outerHTML.slice(0, 100));
}

/** By all of axe's usual rules. A frame that it could not enter is a fault too. */
async function axeFaults() {
  const { violations, incomplete } = await window.axe.run({ resultTypes: ['violations'], pingWaitTime: 20_000 });
  return [...violations, ...incomplete.filter(rule => rule.id === 'frame-tested')].flatMap(({ id, nodes }) => nodes.map(node => `${id}: ${node.html}: ${node.failureSummary}`));
}

/** Sees a view narrow in the dark and wide in the light. In both, axe must find no fault and nothing may scroll sideways. */
export async function audit(page, name) {
  await Promise.all(page.frames().map(frame => frame.evaluate(`${axe.source}; axe.configure({ allowedOrigins: ['<unsafe_all_origins>'] })`)));
  for (const [viewport, colorScheme] of [[NARROW, 'dark'], [WIDE, 'light']]) {
    await page.setViewportSize(viewport);
    await page.emulateMedia({ colorScheme });
    for (const frame of page.frames()) {
      // A frame is not laid out again while it is out of sight.
      await frame.locator('main').evaluate(main => main.scrollIntoView());
      await frame.waitForFunction(`(${sideways})().length === 0`, null, { timeout: 5000, polling: 50 }).catch(() => {});
      assert.deepEqual((await frame.evaluate(sideways)).slice(0, 3), [], `${name} at ${viewport.width} px`);
    }
    assert.deepEqual(await page.evaluate(axeFaults), [], `${name} at ${viewport.width} px`);
    if (process.env.PICTURES) {
      await page.screenshot({ path: `${OUT}/${name}-${viewport.width}.png`, fullPage: true });
    }
  }
}
