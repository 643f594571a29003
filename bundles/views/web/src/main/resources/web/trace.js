import {badge, byId, duration, element, sentence} from './dom.js';

const OUTCOMES = {
  'located': ['good', 'Located'],
  'found': ['good', 'LIS found'],
  'no-location': ['bad', 'No location was given'],
  'not-found': ['bad', 'Not found'],
  'timed-out': ['warn', 'No answer in time'],
  'not-tried': ['bad', 'Not tried'],
};
const TONES = {ok: 'good', warning: 'warn', failed: 'bad', absent: 'plain', skipped: 'plain'};

export function showMessage(className, text) {
  byId('verdict').replaceChildren(...text ? [element('p', className, sentence(text))] : []);
  byId('trace').replaceChildren();
}

export function showReport(report, user) {
  byId('verdict').replaceChildren(verdict(report, user));
  byId('trace').replaceChildren(...[
    facts(report),
    report.steps.length > 0 && timeline(report),
    report.pidf && disclosure('PIDF-LO document', report.pidf),
    disclosure('Report as JSON', JSON.stringify(report, null, 2)),
  ].filter(Boolean));
}

function verdict(report, user) {
  const [tone, word] = OUTCOMES[report.outcome] ?? ['plain', report.outcome];
  const {address, port, transport} = report.target;
  const whom = (address ?? user ?? 'this host') + (port ? `, ${transport.toUpperCase()} port ${port}` : '');
  const how = `${whom} · ${duration(report.millis)}${report.cached ? ' · from the cache' : ''}`;
  const place = report.summary ?? (report.pidf ? 'A document without a known form of location' : 'By reference only');
  return element('div', `verdict ${tone}`,
    element('p', 'head', element('strong', '', word), element('span', '', how)),
    report.outcome === 'located' && element('p', 'place', place),
    report.advice && element('p', '', report.advice));
}

// No URI becomes a link: a caller's own DNS chose them.
function facts(report) {
  const origin = report.address ? `${report.address} (${report.source})` : report.source;
  const pairs = [
    ['Place', report.place],
    ['Matched', report.match],
    ['LIS', report.lis],
    ['Found by', origin && origin + (report.domain ? ` at ${report.domain}` : '')],
    ...report.locationUris.map(uri => ['Location URI', uri]),
    ['Route', report.route && `${report.route.uri} (${report.route.source})`],
  ].filter(([, value]) => value);
  return pairs.length > 0 && element('dl', 'facts',
    ...pairs.flatMap(([name, value]) => [element('dt', '', name), element('dd', 'code', value)]));
}

// A step has a duration but no start, and steps may overlap. So every bar starts at zero, and they are not added up.
function timeline({steps, millis, cached}) {
  const scale = Math.max(millis, ...steps.map(step => step.millis));
  const caption = 'In order of precedence. A bar shows how long its step took, not when: steps may run side by side.'
    + (cached ? ' Some are those of the lookup that filled the cache.' : '');
  return element('div', '',
    element('h3', '', 'Steps'),
    element('p', 'quiet', caption),
    element('ol', 'timeline', ...steps.map(each => step(each, scale))));
}

function step({step: kind, subject, status, result, millis}, scale) {
  const tone = TONES[status] ?? 'plain';
  return element('li', tone,
    element('div', '',
      element('p', '', element('strong', '', kind), ' ', element('bdi', 'code', subject)),
      element('p', '', badge(tone, status), ' ', element('bdi', '', result))),
    millis > 0 && bar(millis, scale));
}

function bar(millis, scale) {
  const filled = element('span', 'bar');
  filled.style.width = `${100 * millis / scale}%`;
  return element('div', 'time', element('span', 'track', filled), element('span', 'number', duration(millis)));
}

function disclosure(title, text) {
  return element('details', '', element('summary', '', title), element('pre', '', text));
}
