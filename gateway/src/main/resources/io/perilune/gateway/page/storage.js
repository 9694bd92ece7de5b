/* oxlint-disable no-unused-vars -- The scripts of a page are joined, and share these. */

/** What this browser keeps between visits: small choices in localStorage, and files in IndexedDB. */
const STORAGE = `perilune ${new URL(BASE).pathname}`;

function remembered(name) {
  return JSON.parse(localStorage.getItem(STORAGE) ?? '{}')[name];
}

function remember(name, value) {
  localStorage.setItem(STORAGE, JSON.stringify({ ...JSON.parse(localStorage.getItem(STORAGE) ?? '{}'), [name]: value }));
}

let database;

/** Makes one request of a store, `files` or `changes`, and gives its result once that is safe on the disk. */
async function inStore(name, request) {
  database ??= new Promise((resolve, reject) => Object.assign(indexedDB.open(STORAGE), {
    onupgradeneeded: ({ target }) => ['files', 'changes'].forEach(store => target.result.createObjectStore(store)),
    onsuccess: ({ target }) => resolve(target.result),
    onerror: ({ target }) => reject(new Error(`This browser does not let the page keep files: ${target.error.message}`)),
  }));
  const transaction = (await database).transaction(name, 'readwrite');
  const made = request(transaction.objectStore(name));
  return new Promise((resolve, reject) => Object.assign(transaction, {
    oncomplete: () => resolve(made.result),
    onabort: () => reject(new Error(`This browser could not keep the files: ${transaction.error?.message || transaction.error?.name}`)),
  }));
}

async function forgetEverything() {
  localStorage.removeItem(STORAGE);
  await Promise.all(['files', 'changes'].map(name => inStore(name, store => store.clear())));
}
