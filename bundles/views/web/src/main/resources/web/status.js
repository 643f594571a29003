import {badge, draw, duration, element, emptyRow} from './dom.js';

const LEVELS = {ok: ['good', 'OK'], warning: ['warn', 'Warning'], critical: ['bad', 'Critical']};
export const CARRIES = {
  located: ['good', 'Located'], own: ['plain', 'The caller’s own'], default: ['warn', 'Default'], none: ['bad', 'None'],
};

export function showHealth(level) {
  const [tone, word] = LEVELS[level] ?? ['plain', 'Unknown'];
  draw('health', word, () => [badge(tone, `Health: ${word}`)]);
  document.title = level === 'ok' ? 'LIS Discovery' : `${word} · LIS Discovery`;
}

export function showStatus(status, tryCaller) {
  showHealth(status.health);
  draw('findings', status.findings, () => status.findings.map(finding));
  draw('sources', status.sources, () => status.sources.length
    ? status.sources.map(source)
    : [element('li', 'quiet', 'None is installed. Callers are located without them.')]);
  draw('totals', status.totals, () => totals(status.totals));
  draw('calls', status.calls, () => status.calls.length
    ? status.calls.map(each => call(each, tryCaller))
    : [emptyRow(6, 'There has been none.')]);
}

export function clearStatus() {
  for (const id of ['findings', 'sources', 'totals', 'calls']) {
    draw(id, null, () => []);
  }
}

function row(name, mark, ...lines) {
  return element('li', '', element('div', 'head', element('strong', '', name), mark), ...lines);
}

function finding({check, level, reason, advice}) {
  return row(check, badge(...LEVELS[level]), element('p', '', reason), advice && element('p', 'quiet', advice));
}

function source({name, gives, selected, lastResult}) {
  const last = selected ? lastResult ?? 'not asked yet' : 'not selected';
  return row(name, element('span', 'quiet', gives), element('p', selected && lastResult ? '' : 'quiet', last));
}

function totals(figures) {
  return [
    ['Calls since the start', figures.calls],
    ['Without a location', figures.callsWithoutLocation],
    ['From the cache', figures.cacheHits],
    ['Lookups under way', figures.lookupsInFlight],
    ['Cached locations', figures.cachedLocations],
  ].map(([name, count]) => element('div', '', element('dt', '', name), element('dd', '', count.toLocaleString())));
}

function call({time, caller, carries, outcome, cached, millis, reason, callId}, tryCaller) {
  const when = element('time', '', new Date(time).toLocaleString(undefined, {dateStyle: 'short', timeStyle: 'medium'}));
  when.dateTime = when.title = time;
  const again = element('button', 'link', caller);
  again.title = 'Try this address';
  again.addEventListener('click', () => tryCaller(caller));
  return element('tr', '',
    element('td', '', when),
    element('td', '', again),
    element('td', '', badge(...CARRIES[carries] ?? ['plain', carries])),
    element('td', 'number', duration(millis)),
    element('td', 'text', reason ?? (cached ? 'from the cache' : outcome.replace('-', ' '))),
    element('td', 'text quiet', callId));
}
