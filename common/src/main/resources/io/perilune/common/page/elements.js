/* oxlint-disable no-unused-vars -- The scripts of a page are joined, and share these. */
'use strict';

/** Makes an element. Strings among the children become text, never markup. */
function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

function add(parent, tag, properties = {}, ...children) {
  return parent.appendChild(make(tag, properties, ...children));
}

function button(text, onclick, properties = {}) {
  return make('button', { type: 'button', onclick, ...properties }, text);
}

function addHint(parent, ...children) {
  return add(parent, 'p', { className: 'hint' }, ...children);
}

function addNotice(parent, text) {
  return add(parent, 'p', { className: 'notice' }, text);
}

/** A part that is closed until the user opens it. */
function addDetails(parent, title) {
  return add(parent, 'details', {}, make('summary', {}, title));
}

/** A part with a heading, which can stand beside another in a `pair`. */
function addPanel(parent, title, level = 'h3') {
  return add(parent, 'div', {}, make(level, {}, title));
}

/** A list of terms with their values. */
function addFacts(parent, facts) {
  const list = add(parent, 'dl', { className: 'facts' });
  facts.forEach(([term, value]) => add(list, 'div', {}, make('dt', {}, term), make('dd', {}, value)));
  return list;
}

function addCheckbox(parent, text, properties) {
  return add(parent, 'label', { className: 'choice' }, make('input', { type: 'checkbox', ...properties }), make('span', {}, text)).firstChild;
}

/** Each option is a value and its text. */
function addSelect(parent, text, options, properties) {
  const select = make('select', {}, ...options.map(([value, shown]) => new Option(shown, value)));
  add(parent, 'label', { className: 'field' }, text, Object.assign(select, properties));
  return select;
}

/** Text to copy, such as a command. */
function addCode(parent, text) {
  const copy = button('Copy', async () => {
    getSelection().selectAllChildren(code);
    const copied = await navigator.clipboard?.writeText(text).then(() => true, () => false);
    copy.textContent = copied ? 'Copied' : 'Selected';
  });
  const code = make('pre', {}, text);
  return add(parent, 'div', { className: 'code' }, copy, code);
}
