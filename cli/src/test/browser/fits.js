// Fits in the page, on SIMULATED observations.
import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { test } from 'node:test';
import { assertNear, audit, axesOf, downloaded, freshFolder, MARKUP, MODEL, parseCsv, PERILUNE, rowsOf, run } from './harness.js';

const RANGES = 'targets: [APOLLO11, APOLLO15, LUNOKHOD2], interval_hours: 1.7, min_elevation_deg: 40, sigma: 0.02';
const TRACKING = 'kind: range, targets: [MYLANDER], from: 1970-01-01, to: 1970-02-01, interval_hours: 2, min_elevation_deg: 15, sigma: 1';

let drops = 0;

/** Makes the files. Grasse's ranges of one night are 7 cm too long. */
export async function simulate(folder) {
  writeFileSync(`${folder}/truth.yaml`, `${MODEL}reduction:
  biases: [{station: GRASSE, name: bad, from: 1969-12-23T12:00:00, to: 1969-12-24T12:00:00}]
  stations: [{name: MYDISH, geodetic: {latitude_deg: -30, longitude_deg: 20, height_m: 1000}}]
  landers: [{name: MYLANDER, on_map: {latitude_deg: -40, longitude_deg: 31, height_m: 500}}]
simulation: {seed: 1, truth_offsets: {moon.state.x: 0.001, bias.GRASSE.bad: 0.07}, campaigns: [
  {series: a, station: GRASSE, format: crd, from: 1969-10-01, to: 1970-02-01, ${RANGES}},
  {series: b, station: APOLLO, from: 1969-10-01, to: 1970-02-01, ${RANGES}},
  {series: later, station: APOLLO, from: 1970-02-10, to: 1970-02-20, ${RANGES}},
  {series: lander, station: MYDISH, ${TRACKING}}]}`);
  await run(folder, PERILUNE, ['simulate', 'truth.yaml', '--out', '.']);
}

/** Writes files, given as their texts by path, and drags them onto the page as from a file manager. A path's folder is dragged whole. */
async function drop(page, texts) {
  const folder = freshFolder(`page/drop-${drops++}`);
  for (const [path, text] of Object.entries(texts)) {
    mkdirSync(dirname(`${folder}/${path}`), { recursive: true });
    writeFileSync(`${folder}/${path}`, text);
  }
  await page.locator('.drop').scrollIntoViewIfNeeded();
  const { x, y } = await page.locator('.drop').boundingBox();
  const data = { items: [], files: readdirSync(folder).map(name => `${folder}/${name}`), dragOperationsMask: 1 };
  const session = await page.context().newCDPSession(page);
  for (const type of ['dragEnter', 'dragOver', 'drop']) {
    await session.send('Input.dispatchDragEvent', { type, x: x + 20, y: y + 20, data });
  }
}

function click(view, name) {
  return view.getByRole('button', { name, exact: true }).first().click();
}

function download(page, name) {
  return downloaded(page, page.getByRole('button', { name, exact: true }));
}

/** The report, once the page has so many changes to the fit and all its plots are drawn. */
async function reportAfter(page, changes) {
  await page.waitForFunction(count => document.querySelectorAll('ol li').length === count && document.querySelector('iframe'), changes);
  const report = page.frameLocator('iframe');
  await report.getByRole('heading', { name: 'Histogram' }).first().waitFor();
  return report;
}

/** `visit` opens an address of the page, and the folder has what `simulate` made. */
export function testFits(visit, folder) {
  const text = name => readFileSync(`${folder}/${name}`, 'utf8');

  test('dropped files lead to a fit, to leaving out a night, and to a kernel', async t => {
    const { page, close } = await visit('#/fit');
    const title = `Mine: ${MARKUP}`;

    await t.test('a reload keeps the files and the choices', async () => {
      await drop(page, { 'a.np2': text('a.simulated.np2'), [`${MARKUP}.txt`]: text('b.simulated.txt'), 'notes.txt': 'Not observations' });
      assert.match(await page.getByRole('alert').innerText(), /^notes.txt: it is in no format/);
      await click(page, 'Remove notes.txt');
      await page.getByLabel('Title').fill(title);
      await page.getByRole('combobox', { name: /^Model/ }).selectOption('de430');
      await page.getByText(/observations \(laser_range\) from/).waitFor();
      await page.getByLabel(/bias/i).uncheck();
      await page.getByLabel(/Moon.s orbit/).check();
      await page.reload();
      assert.deepEqual([await page.getByLabel(/bias/i).isChecked(), await page.getByLabel('Title').inputValue(), await page.getByRole('combobox', { name: /^Model/ }).inputValue()], [false, title, 'de430']);
      assert.deepEqual((await rowsOf(page, 'Files')).map(one => [one.File, /SIMULATED/.test(one.Holds)]), [[`${MARKUP}.txt`, true], ['a.np2', true]]);
      await audit(page, 'new-fit');
    });

    await t.test('a night is picked in the plot and left out, and the kernel follows', async () => {
      await click(page, 'Run the fit');
      let report = await reportAfter(page, 0);
      assert.equal(await page.locator('h1').innerText(), title);
      const before = JSON.parse(await download(page, 'solution.json'));
      const isBad = row => row.station === 'GRASSE' && row.time > '1969-12-23T12' && row.time < '1969-12-24T12';
      const bad = parseCsv(String(await download(page, 'residuals.csv'))).filter(isBad);
      assert.ok(bad.length > 3 && bad.some(row => row.used === 'true'));
      assert.ok(!before.parameters.some(one => one.name.startsWith('bias')));
      const highest = bad.reduce((best, row) => (Number(row.residual) > best.residual ? row : best));
      await page.mouse.click(...(await axesOf(report.getByRole('group', { name: /residuals against time/ })))(highest.time, 100 * highest.residual));
      await click(report, 'Select whole nights');
      await click(report, 'Leave out and solve again');
      await reportAfter(page, 1);
      await page.reload();
      report = await reportAfter(page, 1);
      assert.match(await page.getByRole('list', { name: 'Changes' }).innerText(), new RegExp(`^Left out ${bad.length} points: the night of GRASSE from 1969-12-23`));
      const excluded = String(await download(page, 'residuals.csv')).split('\n').filter(row => row.includes('it is excluded'));
      assert.deepEqual(excluded.map(row => row.split(',')[0]), bad.map(row => row.time));
      await audit(page, 'fit');

      // The kernel has the new solution's state at its epoch, and not the old one's.
      const after = JSON.parse(await download(page, 'solution.json'));
      writeFileSync(`${folder}/ephemeris.bsp`, await download(page, 'ephemeris.bsp'));
      const { position_km } = JSON.parse(await run(folder, PERILUNE, ['state', '--ephemeris', 'ephemeris.bsp', '--at', `${after.job.model.epoch} TDB`, '--json']));
      const metresFrom = ({ parameters }) => 1000 * Math.hypot(...['x', 'y', 'z'].map((axis, i) => parameters.find(one => one.name === `moon.state.${axis}`).value - position_km[i]));
      assertNear(metresFrom(after), 0, 1e-4);
      assert.ok(metresFrom(before) > 1e-3, `it moved by only ${metresFrom(before)} m`);
      assert.ok(readFileSync(`${folder}/ephemeris.bsp`).includes('SIMULATED'));
    });

    await t.test('it is updated, solved without a series, and looked up', async () => {
      // The first release gave a fit this form of address.
      await page.goto(page.url().replace('#/fits/', '#'));
      await page.reload();
      await page.getByText('Update it').click();
      await page.getByLabel('The series that they join').fill(`${MARKUP}.txt`);
      await drop(page, { 'later.txt': text('later.simulated.txt') });
      await reportAfter(page, 2);
      await page.getByText('Solve again without').click();
      await page.getByRole('group', { name: 'Series' }).getByLabel('a.np2').uncheck();
      await page.getByLabel('moon.state.vz').uncheck();
      await click(page, 'Solve again');
      const report = await reportAfter(page, 3);
      const ranges = name => text(name).split('\n').filter(row => /^\d/.test(row.trim())).length;
      assert.deepEqual((await rowsOf(report, 'Series')).map(one => [one.Series, Number(one.Used) + Number(one['Left out'])]), [[`${MARKUP}.txt`, ranges('b.simulated.txt') + ranges('later.simulated.txt')]]);
      assert.ok(!(await rowsOf(report, 'Parameters')).some(one => one.Parameter === 'moon.state.vz'));
      await click(page, 'Undo the last change');
      await reportAfter(page, 2);

      // The Moon was new on 1969-07-14 and at first quarter on the 22nd, when half of it is lit.
      await page.getByText('Look up the Moon').click();
      await page.getByLabel('Time (UTC)').fill('1969-07-22 12:10');
      await click(page, 'Look up');
      assertNear(await page.locator('dt:text("Part lit") + dd').innerText(), 0.5, 0.02);
    });

    await t.test('it is compared with itself as it was', async () => {
      const now = JSON.parse(await download(page, 'solution.json')).parameters[0];
      const [was] = (await page.evaluate(async () => (await fetch(`v1/fits/${location.hash.match(/\w+$/)}/solution`)).json())).solution.parameters;
      await page.getByRole('link', { name: 'Compare with the fit as it was' }).click();
      assertNear((await rowsOf(page, 'Parameters'))[0]['A less B, in B’s sigmas'], (now.value - was.value) / was.sigma, 0.006);
      await click(page, 'Compare the orbits');
      const radial = (await page.getByText('The largest differences are: radial').innerText()).match(/radial (\S+) m/)[1];
      assert.ok(radial > 1e-4 && radial < 0.1, radial);
      await audit(page, 'compare');
    });
    await close();
  });

  test('the sample runs with one click and outlasts a reload, and fits are listed, compared and deleted', async () => {
    const { page, close } = await visit('');
    await click(page, 'Run a sample fit (simulated)');
    await page.getByRole('progressbar').waitFor();
    await page.reload();
    const report = await reportAfter(page, 0);
    assert.match(await report.locator('.notice').first().innerText(), /SIMULATED/);
    assert.match((await rowsOf(report, 'The nights that stand out most'))[0]['Nights that stand out most'], /^GRASSE, 2015-10-(30 [12]|31 0)/);

    await page.getByRole('link', { name: 'Fits', exact: true }).click();
    const titles = async () => (await rowsOf(page, 'Fits')).map(one => one.Fit);
    assert.deepEqual(await titles(), ['Sample: SIMULATED laser ranges with one bad night', `Mine: ${MARKUP}`]);
    await page.getByLabel('Compare Sample').check();
    await page.getByLabel('Compare Mine').check();
    await audit(page, 'fits');
    await click(page, 'Compare the two that are ticked');
    await page.getByText('different presets or epochs').waitFor();
    await page.goBack();
    await page.getByRole('button', { name: 'Delete Mine' }).click();
    await page.getByRole('link', { name: 'Mine' }).waitFor({ state: 'detached' });
    assert.deepEqual(await titles(), ['Sample: SIMULATED laser ranges with one bad night']);
    await close();
  });

  test('a job file is run, and a reload in the middle finds it still running', async () => {
    const { page, close } = await visit('#/fit');
    // It cannot converge, so it runs until it is cancelled.
    const job = name => `${MODEL}observations: [{files: [ranges/*.txt]}]
solver: {convergence: 1e-9, max_iterations: 1000, max_stalled_iterations: 0}
estimate: [{parameters: [${name}]}]`;
    await drop(page, { 'ranges/b.txt': text('b.simulated.txt'), 'job.yaml': job('moon.stat.*') });
    await page.getByText('What job.yaml says').waitFor();
    await click(page, 'Run the fit');
    assert.match(await page.getByRole('alert').innerText(), /^job.yaml:5: estimate/);
    await drop(page, { 'job.yaml': job('moon.state.*') });
    await page.getByText('It replaced a file of this name').waitFor();
    await click(page, 'Run the fit');
    const seen = (await rowsOf(page, 'Iterations')).length;
    await page.reload();
    await page.getByRole('table', { name: 'Iterations' }).getByRole('row').nth(seen + 1).waitFor();
    await click(page, 'Cancel');
    assert.equal(await page.getByRole('alert').innerText(), 'The fit was cancelled.');
    await page.getByRole('link', { name: 'Back to the files' }).click();
    assert.deepEqual((await rowsOf(page, 'Files')).map(one => one.File), ['b.txt', 'job.yaml']);
    await close();
  });

  test('a lander of one’s own is found from a station of one’s own', async () => {
    const { page, close } = await visit('#/fit');
    const give = async (kind, values) => {
      for (const [label, value] of Object.entries(values)) {
        await page.getByRole('group', { name: `Your ${kind}` }).getByLabel(label).fill(value);
      }
    };
    await page.getByRole('combobox', { name: /^Model/ }).selectOption('de430');
    await page.locator('input[type=file]').setInputFiles(`${folder}/lander.simulated.csv`);
    await click(page, 'Give its place');
    await give('station', { Latitude: '-30', Longitude: '20', Height: '1000' });
    await click(page, 'Add a lander');
    await give('lander', { name: 'MYLANDER', Latitude: '-40.02', Longitude: '31.03', Height: '300' });
    await click(page, 'Run the fit');
    const [found] = await rowsOf(await reportAfter(page, 0), 'Places on the map');
    assertNear(found['Latitude (°)'], -40, 0.001);
    assertNear(found['East longitude (°)'], 31, 0.001);
    await close();
  });

  test('a refusal for a role or a quota is shown in the server’s words, and the file is kept', async () => {
    const { page, close } = await visit('#/fit');
    const refuse = (pattern, status, code, message) => page.route(pattern, route => route.fulfill({ status, json: { code, message } }), { times: 1 });
    await refuse('**/v1/fits', 403, 'PERMISSION_DENIED', `${MARKUP} may only read`);
    await click(page, 'Run a sample fit (simulated)');
    assert.equal(await page.getByRole('alert').innerText(), `${MARKUP} may only read`);
    await refuse('**/v1/observations/describe', 429, 'RESOURCE_EXHAUSTED', 'the quota is used up');
    await drop(page, { 'b.txt': text('b.simulated.txt') });
    await page.getByRole('alert').filter({ hasText: 'The quota is used up' }).waitFor();
    await page.reload();
    await page.getByRole('cell', { name: 'SIMULATED' }).waitFor();
    await close();
  });
}
