// Elements are built from text nodes only. The page's security policy forbids every way of parsing markup.

export const byId = id => document.getElementById(id);

/** Makes an element. Strings among the children become text; what is null or false is left out. */
export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) {
    made.className = className;
  }
  made.append(...children.filter(child => child !== null && child !== false));
  return made;
}

/** A word in a tone: good, warn, bad or plain. Colour is never the only sign. */
export const badge = (tone, word) => element('span', `badge ${tone}`, word);

export function duration(millis) {
  if (millis >= 1000) {
    return `${(millis / 1000).toFixed(2)}\u00a0s`;
  }
  return `${millis < 10 ? millis.toFixed(1) : Math.round(millis)}\u00a0ms`;
}

export const sentence = text => text.charAt(0).toUpperCase() + text.slice(1);

const drawn = new Map();

/** Redraws a part only if it has changed, so that a refresh disturbs no selection, focus or screen reader. */
export function draw(id, data, children) {
  const text = JSON.stringify(data);
  if (drawn.get(id) !== text) {
    drawn.set(id, text);
    byId(id).replaceChildren(...children());
  }
}

export function emptyRow(columns, text) {
  const cell = element('td', 'quiet', text);
  cell.colSpan = columns;
  return element('tr', '', cell);
}
