// The views that need no files.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertNear, audit, downloaded, ink, KEY, MARKUP, parseCsv, PROJECT, rowsOf, run } from './harness.js';

/** A name that would end a quoted string in a shell or in Python. */
export const SKYLINE = `'"$(exit 1)\`false\` ${MARKUP}.csv`;

/** Runs Python on the real package, with stand-ins for NumPy and pandas, and prints the rows of each table that it would make. */
const WITHOUT_PANDAS = `import json, sys, unittest.mock
for name in ["numpy", "numpy.typing", "pandas"]:
    sys.modules[name] = unittest.mock.MagicMock()
exec(sys.argv[1], {"print": id})
print(json.dumps([call.args[0] if call.args else [] for call in sys.modules["pandas"].DataFrame.call_args_list]))`;

async function fact(page, term) {
  return page.locator('dt', { hasText: term }).locator('+ dd').innerText();
}

async function commands(page) {
  await page.getByText('The same with curl').click();
  await page.getByText('The same in Python').click();
  return page.locator('pre').allTextContents();
}

/** The view's downloads, its curl and its Python give the same rows. This gives those of each table. */
async function assertSameEverywhere(page) {
  const [curl, python] = await commands(page);
  const env = { PERILUNE_API_KEY: KEY, PYTHONPATH: `${PROJECT}/python`, PYTHONDONTWRITEBYTECODE: '1', no_proxy: '127.0.0.1' };
  const files = [];
  for (const control of await page.getByRole('button', { name: '(CSV)' }).all()) {
    files.push(String(await downloaded(page, control)));
  }
  assert.ok(files.length > 1 && (await run(PROJECT, 'sh', ['-ec', curl], env)).startsWith(files.join('')));
  const frames = JSON.parse(await run(PROJECT, 'python3', ['-W', 'ignore', '-c', WITHOUT_PANDAS, python], env));
  const tables = files.map(parseCsv);
  const plain = rows => rows.map(row => Object.entries(row).filter(([name]) => name !== 'line').map(([, cell]) => (Number.isNaN(Number(cell)) ? cell : Number(cell))));
  assert.deepEqual(frames.map(plain), tables.map(plain));
  return tables;
}

/** `visit` opens an address of the page. */
export function testViews(visit) {
  test('an empty page leads to the Earth’s elevation at a polar site', async () => {
    const { page, close } = await visit('');
    await page.getByRole('img', { name: 'The Moon’s disc' }).waitFor();
    await page.getByRole('link', { name: 'The Earth from the Moon’s south pole' }).click();
    await page.getByRole('table', { name: 'The Earth' }).waitFor();
    await page.getByLabel('Site on the Moon').fill('-90,0');
    await page.getByLabel('From', { exact: true }).fill('1992-04-12 TT');
    await page.getByLabel('To', { exact: true }).fill('1992-05-12');
    await page.getByLabel('To', { exact: true }).press('Enter');
    await page.getByRole('cell', { name: '1992-04-12 00:00:00' }).first().waitFor();
    // Meeus, Astronomical Algorithms, examples 47.a and 53.a: the Earth was 368,410 km away over 4.20 N, and the Sun over 1.46 N.
    const [[earth], [sun]] = [await rowsOf(page, 'The Earth'), await rowsOf(page, 'The Sun')];
    assertNear(earth['Elevation (°)'], -4.20 - 1737.4 / 368_410 * 180 / Math.PI, 0.04);
    assertNear(sun['Elevation (°)'], -1.46, 0.04);
    const plot = page.getByRole('group', { name: /^Elevation.*The Earth runs/ });
    await plot.press('Home');
    assertNear((await plot.getByRole('status').innerText()).match(/The Earth: (\S+)/)[1], earth['Elevation (°)'], 0.001);
    assert.ok((await ink(page)).every(pixels => pixels > 200));

    await page.reload();
    assert.deepEqual((await rowsOf(page, 'The Earth'))[0], earth);
    const [rows] = await assertSameEverywhere(page);
    assert.deepEqual([rows.length, Number(rows[0].elevation_deg).toFixed(3)], [30 * 24 + 1, earth['Elevation (°)']]);
    await audit(page, 'sky');
    await close();
  });

  test('the disc is turned and lit as Meeus has it', async () => {
    // Examples 48.a and 53.a are geocentric, and at this site the Moon was in the zenith.
    const { page, close } = await visit('#/moon?site=13.77,-65.5&at=1992-04-12+TT');
    assertNear(parseFloat(await fact(page, 'Elevation')), 90, 0.3);
    assertNear(parseFloat(await fact(page, 'Angle of the axis')), 15.08, 0.1);
    assertNear(parseFloat(await fact(page, 'Angle of the lit limb')), 285.0, 0.15);
    assert.equal(await fact(page, /^Lit/), '67.9%, waxing');
    const { fraction, angle } = await page.locator('canvas').evaluate(canvas => {
      const { data, width } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      let [disc, lit, east, north] = [0, 0, 0, 0];
      for (let i = 0; i < width * width; i++) {
        const [x, y] = [i % width - width / 2, width / 2 - Math.floor(i / width)];
        const isLit = data[4 * i] > 36 && Math.hypot(x, y) < 0.43 * width;
        disc += data[4 * i] > 12 ? 1 : 0;
        [lit, east, north] = isLit ? [lit + 1, east - x, north + y] : [lit, east, north];
      }
      return { fraction: lit / disc, angle: Math.atan2(east, north) * 180 / Math.PI + 360 };
    });
    assertNear(fraction, 0.6786, 0.01);
    assertNear(angle, 285.0, 1);
    await audit(page, 'moon');
    await assertSameEverywhere(page);
    await close();
  });

  test('the places and the windows show what their downloads hold', async () => {
    const { page, close } = await visit('#/places?site=69.65,18.96&from=2015-09-26&to=2015-10-10');
    const [shown] = await rowsOf(page, 'Places');
    await audit(page, 'places');
    const [[first]] = await assertSameEverywhere(page);
    assert.deepEqual([shown['Time (UTC)'], shown['Declination (°)']], ['2015-09-26 00:00:00', Number(first.dec_deg).toFixed(5)]);

    // The Moon was totally eclipsed on 2015-09-28. The middle of its near side always has the Earth in view.
    await page.goto(page.url().replace(/#.*/, '#/windows?lunar_site=0,0&from=2015-09-26&to=2015-10-10&stations=DSS-14'));
    const totals = await rowsOf(page, 'Totals');
    assert.deepEqual(totals.map(one => one['In view']), ['Sunlight', 'The Earth', 'DSS-14']);
    assert.equal(totals[1]['Part of the time'], '100.0%');
    assert.match((await rowsOf(page, 'Eclipses')).find(one => one.Contact === 'Total start')['Time (UTC)'], /^2015-09-28 /);
    const timeline = page.getByRole('group', { name: 'A timeline' });
    await timeline.locator('.u-over').hover({ position: { x: 100, y: 15 } });
    assert.match(await timeline.getByRole('status').innerText(), /^Sunlight, for .*\nFrom 2015-09-26 00:00:00/);
    await audit(page, 'windows');
    const tables = await assertSameEverywhere(page);
    assert.deepEqual(tables.slice(0, 3).map(rows => String(rows.length)), totals.map(one => one.Windows));
    await close();
  });

  test('a user’s names stay text in every view, and in its commands', async () => {
    const { page, close } = await visit('');
    const base = page.url();
    for (const view of ['moon?site', 'places?site', 'sky?lunar_site', 'windows?stations', 'compare?one']) {
      await page.goto(`${base}#/${view}=${encodeURIComponent(`<img>${view[0]}&amp;`)}`);
      await page.getByRole('alert').filter({ hasText: `<img>${view[0]}&amp;` }).waitFor();
      assert.equal(await page.locator('img').count(), 0);
    }
    // The server has a skyline of this name, which stands 5 degrees high all round.
    await page.goto(`${base}#/sky?${new URLSearchParams({ from: '2015-09-26', to: '2015-09-27', horizon: SKYLINE })}`);
    assert.equal((await rowsOf(page, 'The Sun'))[0]['Horizon (°)'], '5.000');
    assert.equal(Number((await assertSameEverywhere(page))[0][0].horizon_deg), 5);
    await close();
  });

  test('every example of the explorer can be sent, but for the one that needs a kernel', async () => {
    const { page, close } = await visit('#/none');
    await page.goto(page.url().replace('#/none', 'explorer'));
    await page.locator('details').first().waitFor();
    await audit(page, 'explorer');
    const refused = await page.locator('details').evaluateAll(async routes => {
      const answers = [];
      for (const route of routes) {
        await route.querySelector('form').onsubmit(new Event('submit'));
        answers.push(`${route.querySelector('pre').textContent} from ${route.querySelector('summary').textContent}`);
      }
      return answers.filter(answer => !answer.startsWith('200') || answer.includes('{"error"'));
    });
    assert.match(refused[0], /^404[^}]*the id of an uploaded SPK.* from POST \/v1\/ephemerides\/import$/s);
    assert.deepEqual(refused.slice(1), []);
    await close();
  });
}
