// Measures the report with 35,000 SIMULATED ranges beside one with a tenth as many, in one run. Run `make test-browser` once first.
import { readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { freshFolder, launch, open, PERILUNE, run } from './harness.js';

const OUT = freshFolder('bench');
const RUNS = 7;

/** In the page: the milliseconds of each action, with the drawing that it causes. */
async function measure() {
  const frame = () => new Promise(resolve => requestAnimationFrame(() => setTimeout(resolve)));
  const timed = async work => {
    const start = performance.now();
    await work();
    return performance.now() - start;
  };
  const analysed = () => new Promise(resolve => new MutationObserver(resolve).observe(document.querySelector('section').lastChild, { childList: true })).then(frame);
  const over = document.querySelector('.u-over');
  const { x, y, width, height } = over.getBoundingClientRect();
  const pointer = (type, part) => over.dispatchEvent(new PointerEvent(type, { clientX: x + part * width, clientY: y + height / 2 }));
  return {
    'Opening, to the first plot': performance.getEntriesByType('navigation')[0].domComplete,
    'Pointing at a residual': await timed(() => Array.from({ length: 100 }, (_, i) => pointer('pointermove', i / 100))) / 100,
    'Selecting one': await timed(() => frame(pointer('pointerdown', 0.5), pointer('pointerup', 0.5))),
    'Filtering, to the last plot': await timed(() => Promise.all([analysed(), document.querySelector('fieldset[name=target] input').click()])),
  };
}

const counts = [3500, 35_000];
for (const count of counts) {
  const campaign = `targets: [APOLLO11, APOLLO14, APOLLO15, LUNOKHOD1, LUNOKHOD2], from: 2005-01-01, to: 2020-01-01, interval_hours: 2, min_elevation_deg: 20, sigma: 0.02, count: ${count / 2}`;
  writeFileSync(`${OUT}/job.yaml`, `earth_orientation: {none: true}
simulation: {campaigns: [{series: a, station: GRASSE, ${campaign}}, {series: b, station: APOLLO, ${campaign}}]}
estimate: [{parameters: [reflector.APOLLO15.*]}]`);
  await run(OUT, PERILUNE, ['fit', 'job.yaml', '--out', String(count)], { PERILUNE_JAVA_OPTS: '' });
  console.log(`${count}: ${readFileSync(`${OUT}/${count}/residuals.csv`, 'utf8').split('\n').length - 2} residuals, ${readFileSync(`${OUT}/${count}/report.html`).length} bytes of report`);
}

const browser = await launch();
const runs = counts.map(() => []);
for (let i = 0; i < RUNS * counts.length; i++) {
  const { page, close } = await open(browser, pathToFileURL(`${OUT}/${counts[i % 2]}/report.html`).href);
  await page.getByRole('heading', { name: 'By elevation' }).waitFor();
  runs[i % 2].push(await page.evaluate(measure));
  await close();
}
await browser.close();
console.table(Object.keys(runs[0][0]).map(action => {
  const [few, many] = runs.map(all => all.map(times => times[action]).sort((one, other) => one - other)[RUNS >> 1]);
  return { action, '3,500 (ms)': Number(few.toFixed(1)), '35,000 (ms)': Number(many.toFixed(1)), ratio: Number((many / few).toFixed(1)) };
}));
