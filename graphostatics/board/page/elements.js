// Building the page. All words are set as text, never as markup.

export const byId = (id) => document.getElementById(id);

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function setText(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

const lastShown = new WeakMap();

// Gives the parent one child for each entry. A child is kept while its key is, and with it the focus and the touch.
// It is updated only when its entry changes, unless the user can change it too.
export function keepInStep(parent, entries, { key, make, update, isAlwaysUpdated = false }) {
  const existing = new Map([...parent.children].map((child) => [child.dataset.key, child]));
  const keys = new Set(entries.map((entry, index) => key(entry, index)));
  for (const [oldKey, child] of existing) {
    if (!keys.has(oldKey)) child.remove();
  }
  entries.forEach((entry, index) => {
    const child = existing.get(key(entry, index)) ?? make(entry);
    child.dataset.key ??= key(entry, index);
    if (parent.children[index] !== child) parent.insertBefore(child, parent.children[index] ?? null);
    const shown = JSON.stringify(entry);
    if (isAlwaysUpdated || lastShown.get(child) !== shown) update(child, entry);
    lastShown.set(child, shown);
  });
}

export function fillList(list, texts) {
  keepInStep(list, texts, { key: (_, index) => String(index), make: () => element("li"), update: setText });
}

export function fillSelect(select, labels, values = labels) {
  const wanted = JSON.stringify([labels, values]);
  if (select.dataset.options === wanted) return;
  select.dataset.options = wanted;
  select.replaceChildren(...labels.map((label, index) => new Option(label, values[index])));
}
