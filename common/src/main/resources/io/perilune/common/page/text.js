/* oxlint-disable no-unused-vars -- The scripts of a page are joined, and share these. */

const DAY = 86400;

function digits(value, count = 3) {
  if (value === undefined || value === null || Number.isNaN(value)) {
    return '–';
  }
  const rounded = Number(Number(value).toPrecision(count));
  return rounded !== 0 && Math.abs(rounded) < 1e-4 ? rounded.toExponential() : String(rounded);
}

/** With this many decimals, and no sign before a zero. */
function fixed(value, decimals = 2) {
  return Number.isFinite(value) ? value.toFixed(decimals).replace(/^-(?=[0.]*$)/, '') : '–';
}

function signed(value, decimals = 2) {
  return (value > 0 ? '+' : '') + fixed(value, decimals);
}

/** An estimate, to the second digit of its sigma. */
function toItsSigma({ value, sigma }) {
  return digits(value, Math.min(17, Math.max(2, 2 + Math.ceil(Math.log10(Math.abs(value / sigma))) || 2)));
}

function grouped(number) {
  return number.toLocaleString('en');
}

/** As in "1 night" and "3,000 nights". */
function counted(number, noun) {
  return `${grouped(number)} ${noun}${number === 1 ? '' : 's'}`;
}

/** A name such as `laser_range`, as the start of a sentence. */
function inWords(name) {
  return name.replaceAll('_', ' ').replace('doppler', 'Doppler').replace('vlbi', 'VLBI').replace(/^./, first => first.toUpperCase());
}

/** Seconds since 1970 in whatever scale they were counted, as a date and a time. */
function timeText(seconds) {
  return new Date(1000 * seconds).toISOString().slice(0, -5).replace('T', ' ');
}

function dateText(seconds) {
  return timeText(seconds).slice(0, -9);
}

function secondsOfMjd(mjd) {
  return (mjd - 40587) * DAY;
}

/** For each unit of residuals, the multiples that people use, from the largest. */
const MULTIPLES = {
  m: [['km', 1e-3], ['m', 1], ['cm', 100]],
  s: [['s', 1], ['ms', 1e3], ['µs', 1e6], ['ns', 1e9], ['ps', 1e12]],
  'm/s': [['m/s', 1], ['mm/s', 1e3], ['µm/s', 1e6]],
  Hz: [['Hz', 1], ['mHz', 1e3]],
  arcsec: [['arcsec', 1], ['mas', 1e3]],
};

/** The multiple of a unit in which a typical value reads well, as {name, factor}. */
function readableUnit(unit, typical) {
  const multiples = MULTIPLES[unit] ?? [[unit, 1]];
  const [name, factor] = multiples.find(([, times]) => typical * times >= 0.3) ?? multiples.at(-1);
  return { name, factor };
}
