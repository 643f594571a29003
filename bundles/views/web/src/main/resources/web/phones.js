import {badge, byId, draw, element} from './dom.js';
import {CARRIES} from './status.js';

/** Shows the phones that a call would not locate. With null, or while the survey is off, the section is hidden. */
export function showPhones(survey) {
  // The time of expiry changes with each REGISTER, and a redraw would undo the selection of a row.
  const phones = (survey?.phones ?? []).map(each => ({...each, expires: null}));
  const headers = [...new Set(phones.map(each => each.header).filter(Boolean))];
  byId('survey').hidden = !survey?.enabled;
  byId('unlocated').hidden = phones.length === 0;
  draw('census', survey?.summary ?? '', () => [survey?.summary ?? '']);
  draw('phones', phones, () => phones.map(phone));
  draw('headers', headers, () => headers.map(header => element('p', 'quiet',
    'Fill in where the phone is, and add its row to the places file. The columns are ', element('code', '', header))));
}

function phone({user, userAgent, address, carries, reason, row}) {
  return element('tr', '',
    element('td', 'text', element('bdi', '', user), element('p', 'quiet', element('bdi', '', userAgent))),
    element('td', '', address ?? 'unknown'),
    element('td', '', badge(...CARRIES[carries])),
    element('td', 'text', reason),
    element('td', '', row && element('code', 'paste', row)));
}
