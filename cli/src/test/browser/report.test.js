// Opens the reports that the command writes.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { after, before, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { assertNear, audit, axesOf, freshFolder, ink, launch, MARKUP, MODEL, open, parseCsv, PERILUNE, rowsOf, run } from './harness.js';

const OUT = freshFolder('reports');
const CAMPAIGN = 'format: csv, targets: [APOLLO11, APOLLO15, LUNOKHOD2], from: 1969-07-01, to: 1970-10-01, interval_hours: 2.5, min_elevation_deg: 45, sigma: 0.02';
const LIGHT_M_S = 299792458;

/** Errors in metres that are put into the file, by its line. The fit keeps the smaller ones and leaves the larger out. */
const PLANTED = new Map([[40, 0.173], [120, -0.21], [200, 0.26], [201, -0.19], [260, 0.31], [330, -0.28], [410, 0.2], [470, -0.33], [530, 0.35], [590, 0.23]]);
const PLANTED_FILE = `${MARKUP}.csv`;

let browser;
let residuals;

function perilune(...words) {
  return run(OUT, PERILUNE, words);
}

function openFile(path) {
  return open(browser, pathToFileURL(`${OUT}/${path}`).href);
}

/** Grasse wobbles by 4 cm in 40 days and LUNOKHOD2 is 5 cm nearer than it should be. Neither is fitted. */
async function fitRanges() {
  writeFileSync(`${OUT}/truth.yaml`, `${MODEL}reduction: {station_motion: [{station: GRASSE, period_days: 40, name: wobble}]}
simulation: {seed: 1, truth_offsets: {motion.GRASSE.wobble.up_cos: 0.04, reflector.LUNOKHOD2.x: 0.05},
  campaigns: [{series: a, station: GRASSE, columns: {wavelength_nm: 1064}, ${CAMPAIGN}}, {series: b, station: APOLLO, ${CAMPAIGN}}]}`);
  await perilune('simulate', 'truth.yaml', '--out', '.');
  const lines = readFileSync(`${OUT}/b.simulated.csv`, 'utf8').split('\n').map(text => text.split(','));
  PLANTED.forEach((metres, line) => lines[line - 1].splice(4, 1, Number(lines[line - 1][4]) + 2 * metres / LIGHT_M_S));
  writeFileSync(`${OUT}/${PLANTED_FILE}`, lines.map(cells => cells.join(',')).join('\n'));
  writeFileSync(`${OUT}/ranges.yaml`, `${MODEL}title: SIMULATED ranges
observations: [{files: [a.simulated.csv, '${PLANTED_FILE}']}]
solver: {outlier_threshold: 8}
estimate: [{parameters: [station.APOLLO.x, station.APOLLO.y]}]`);
  await perilune('fit', 'ranges.yaml', '--out', 'ranges');
  residuals = parseCsv(readFileSync(`${OUT}/ranges/residuals.csv`, 'utf8'));
}

async function fitTransits() {
  writeFileSync(`${OUT}/transits.yaml`, `title: '</script>${MARKUP}'
model: {preset: de430}
earth_orientation: {none: true}
reduction: {time: {knots: [1968-01-01, 1969-01-01, 1970-01-01]}}
simulation: {campaigns: [{series: moon, kind: transit, station: 6USNAVAL, targets: [MOON], from: 1968-01-05, to: 1969-12-25, interval_hours: 120, sigma: 0.6}]}
estimate: [{parameters: [delta_t.1968-01-01, delta_t.1969-01-01, delta_t.1970-01-01]}]`);
  await perilune('fit', 'transits.yaml', '--out', 'transits');
  await perilune('compare', 'slade1971', 'de430', '--from', '1969-01-01', '--to', '1969-04-01', '--out', 'compared');
}

function rmsCm(rows) {
  return 100 * Math.sqrt(rows.reduce((sum, row) => sum + row.residual ** 2, 0) / rows.length);
}

before(async () => {
  [browser] = await Promise.all([launch(), fitRanges(), fitTransits()]);
});

after(() => browser?.close());

test('pointing at each of ten outliers names its row of residuals.csv', async () => {
  const { page, close } = await openFile('ranges/report.html');
  const plot = page.getByRole('group', { name: /residuals against time/ });
  const place = await axesOf(plot);
  const outliers = [...PLANTED.keys()].map(line => residuals.find(row => row.source === `${PLANTED_FILE}:${line}`));
  assert.deepEqual(new Set(outliers.map(row => row.used)), new Set(['true', 'false']));
  for (const row of outliers) {
    const [x, y] = place(row.time, 100 * row.residual);
    await page.mouse.move(x + 2, y - 2);
    assert.deepEqual(await plot.getByRole('status').locator('div').allTextContents(), [
      `${row.residual > 0 ? '+' : ''}${(100 * row.residual).toFixed(2)} cm, with a sigma of 2 cm`,
      `${row.time.slice(0, 19).replace('T', ' ')} UTC`,
      `APOLLO to ${row.target}, green`,
      row.source,
      `Line ${row.line} of residuals.csv`,
      ...(row.used === 'true' ? [] : ['Left out: it is an outlier']),
    ]);
  }
  await audit(page, 'report');
  await close();
});

test('the keyboard finds the highest residual, and selects it for a job to leave out', async () => {
  const { page, close } = await openFile('ranges/report.html');
  const highest = residuals.reduce((best, row) => (Number(row.residual) > best.residual ? row : best));
  const plot = page.getByRole('group', { name: /residuals against time/ });
  await plot.press('ArrowDown');
  assert.match(await plot.getByRole('status').innerText(), new RegExp(`Line ${highest.line} of`));
  await plot.press('Enter');
  assert.equal(await page.locator('pre').first().textContent(), `exclude:\n  - {"points":["${highest.source}"]}`);
  await close();
});

test('statistics, filters and differences agree with residuals.csv and with what was simulated', async () => {
  const { page, close } = await openFile('ranges/report.html');
  const used = residuals.filter(row => row.used === 'true');
  const ways = { Station: row => row.station, Reflector: row => row.target, 'Laser colour': row => (row.station === 'GRASSE' ? 'infrared' : 'green'), Year: row => row.time.slice(0, 4) };
  const assertStatistics = async (way, rows) => {
    await page.getByLabel('Statistics by').first().selectOption({ label: way });
    assert.deepEqual((await rowsOf(page, `Statistics by ${way.toLowerCase()}`)).map(one => [one[way], one['RMS (cm)']]),
      [...new Set(rows.map(ways[way]))].sort().map(name => [name, rmsCm(rows.filter(row => ways[way](row) === name)).toFixed(2)]));
  };
  for (const way of Object.keys(ways)) {
    await assertStatistics(way, used);
  }

  await page.getByLabel('Colour by').selectOption({ label: 'Reflector' });
  await page.getByRole('group', { name: 'Laser colour' }).getByLabel('green').uncheck();
  const grasse = used.filter(row => row.station === 'GRASSE');
  await page.getByRole('group', { name: `${grasse.length} residuals against lunar phase` }).waitFor();
  await assertStatistics('Reflector', grasse);
  assertNear((await page.getByText('The highest peak').innerText()).match(/at (\S+) days/)[1], 40, 1);
  // The Moon's x axis points at the Earth, so LUNOKHOD2's ranges are 5 cm shorter than the others'. The noise is 0.25 cm.
  const means = await page.getByRole('table', { name: /^Differences from/ }).locator('td:nth-child(3)').allTextContents();
  assertNear(Math.min(0, ...means) - Math.max(0, ...means), -5, 0.75);
  const [worst] = await rowsOf(page, 'The nights that stand out most');
  const start = Date.parse(`${worst['Nights that stand out most'].slice(-16)}Z`);
  const night = grasse.filter(row => Math.abs(Date.parse(`${row.time}Z`) - start - 6 * 3600e3) <= 6 * 3600e3);
  assertNear(worst['Mean (cm)'], 100 * night.reduce((sum, row) => sum + Number(row.residual), 0) / night.length, 0.006);
  await close();
});

test('a report is one file, which zooms, selects by dragging and shows ΔT′', async () => {
  const { page, close } = await openFile('transits/report.html');
  assert.equal(await page.locator('h1').innerText(), `</script>${MARKUP}`);
  await page.getByRole('heading', { name: 'ΔT′' }).waitFor();
  await page.getByRole('heading', { name: 'Histogram' }).nth(1).waitFor();
  const whole = await ink(page);
  assert.ok(whole.slice(0, -1).every(pixels => pixels > 50));
  const box = await page.locator('.u-over').first().boundingBox();
  await page.mouse.move(box.x + 100, box.y + 100);
  await page.mouse.down();
  await page.mouse.move(box.x + 200, box.y + 100, { steps: 5 });
  await page.mouse.up();
  assert.ok((await ink(page))[0] < whole[0] / 3);
  await page.getByRole('button', { name: 'Zoom out' }).click();
  assertNear((await ink(page))[0], whole[0], whole[0] / 20);

  // A drag selects what it covers: here every right ascension above an arcsecond.
  await page.getByLabel('Dragging').first().selectOption('select');
  const high = parseCsv(readFileSync(`${OUT}/transits/residuals.csv`, 'utf8')).filter(row => row.kind === 'right_ascension' && row.residual > 1);
  const [, y] = (await axesOf(page.getByRole('group', { name: /residuals against time/ }).first()))('1969-01-01T00:00:00', 1);
  const over = await page.locator('.u-over').first().boundingBox();
  await page.mouse.move(over.x + 2, y);
  await page.mouse.down();
  await page.mouse.move(over.x + over.width - 2, over.y + 2, { steps: 3 });
  await page.mouse.up();
  assert.ok(high.length > 1);
  assert.equal(await page.locator('pre').first().textContent(), `exclude:\n  - ${JSON.stringify({ points: high.map(row => row.source) })}`);
  await close();
});

test('a comparison is plotted', async () => {
  const { page, close } = await openFile('compared/differences.html');
  await page.locator('canvas').first().waitFor();
  assert.ok((await ink(page)).every(pixels => pixels > 500));
  await audit(page, 'differences');
  await close();
});
