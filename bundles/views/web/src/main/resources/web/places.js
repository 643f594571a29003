import {badge, byId, draw, element, emptyRow} from './dom.js';

/** Shows one page of places. Without a directory the section is hidden and empty. */
export function showPlaces(directories, offset) {
  const places = directories.flatMap(directory => directory.places);
  const origins = directories.map(directory => ({...directory, places: null, more: null}));
  byId('directory').hidden = directories.length === 0;
  byId('previous').disabled = offset === 0;
  byId('next').disabled = !directories.some(directory => directory.more);
  draw('origins', origins, () => origins.map(origin));
  draw('places', places, () => places.length ? places.map(place) : [emptyRow(5, 'There is no such place.')]);
}

function origin({origin: file, loaded, rows, faults, warnings}) {
  const state = loaded ? `${rows.toLocaleString()} in force, read ${new Date(loaded).toLocaleString()}` : 'none in force';
  const refusal = faults.length > 0 && element('p', 'problem',
    `The file is refused${loaded ? ', and the last good one stays in force' : ''}.`);
  return element('div', '',
    element('p', 'quiet', element('bdi', 'code', file), `: ${state}`),
    refusal,
    element('ul', 'rows scroll',
      ...faults.map(text => remark('bad', 'Fault', text)),
      ...warnings.map(text => remark('warn', 'Warning', text))));
}

const remark = (tone, word, text) => element('li', '', badge(tone, word), ' ', element('bdi', '', text));

function place({row, name, site, matches, summary}) {
  return element('tr', '',
    element('td', 'number', String(row)),
    element('td', 'text', name),
    element('td', '', site),
    element('td', 'text', matches.join(', ')),
    element('td', 'text', summary));
}
