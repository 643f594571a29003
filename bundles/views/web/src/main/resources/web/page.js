import {byId, sentence} from './dom.js';
import {showPhones} from './phones.js';
import {showPlaces} from './places.js';
import {clearStatus, showHealth, showStatus} from './status.js';
import {showMessage, showReport} from './trace.js';

const REFRESH_MILLIS = 5000;
const PAGE_ROWS = 25;
const TOKEN_KEY = 'lis-token';

let token = storage(session => session.getItem(TOKEN_KEY));
let timer;
// An answer that arrives after a newer question, or after locking, is dropped.
let latestRefresh = 0;
let latestLookup = 0;
let latestListing = 0;
let listing = {search: '', offset: 0};

/** A browser may forbid storage; the token then lasts until the page is reloaded. */
function storage(use) {
  try {
    return use(sessionStorage);
  } catch {
    return null;
  }
}

/** Returns the status and the JSON of an answer. Status 0 means that there was none. */
async function get(path, limitMillis) {
  try {
    const headers = token ? {Authorization: `Bearer ${encodeURI(token)}`} : {};
    const response = await fetch(path, {headers, signal: AbortSignal.timeout(limitMillis)});
    return {status: response.status, body: await response.json()};
  } catch {
    return {status: 0, body: {message: 'the server does not answer'}};
  }
}

function notice(text) {
  byId('notice').hidden = !text;
  if (byId('notice').textContent !== text) {
    byId('notice').textContent = text;
  }
}

function setUnlocked(unlocked) {
  const changed = byId(unlocked ? 'unlocked' : 'locked').hidden;
  byId('unlocked').hidden = byId('lock').hidden = !unlocked;
  byId('locked').hidden = unlocked;
  if (changed) {
    byId('token').value = byId('token-problem').textContent = '';
    byId(unlocked ? 'address' : 'token').focus();
  }
}

function lock() {
  token = null;
  storage(session => session.removeItem(TOKEN_KEY));
  latestLookup++;
  latestListing++;
  listing = {search: '', offset: 0};
  clearStatus();
  showPhones(null);
  showPlaces([], 0);
  byId('find').reset();
  showMessage('', '');
  byId('try').reset();
  byId('updated').textContent = '';
  setUnlocked(false);
}

async function refresh() {
  clearTimeout(timer);
  const turn = ++latestRefresh;
  const {status, body} = await get('api/v1/status', 10000);
  const health = status === 200 ? body.health : (await get('health', 10000)).body.health;
  const survey = status === 200 ? await get('api/v1/phones', 10000) : null;
  if (turn !== latestRefresh) {
    return;
  }
  showHealth(health);
  if (status === 200) {
    storage(session => session.setItem(TOKEN_KEY, token));
    showStatus(body, tryCaller);
    if (survey.status === 200) {
      showPhones(survey.body);
    }
    byId('updated').textContent = `as of ${new Date().toLocaleTimeString()}`;
    setUnlocked(true);
    // A search may read a million rows, so it is not repeated unasked.
    if (!listing.search) {
      list('', listing.offset);
    }
    notice('');
  } else if (status === 401 || status === 403) {
    const refused = token !== null;
    lock();
    notice(status === 403 ? sentence(body.message) : '');
    if (refused) {
      byId('token-problem').textContent = 'That token is not accepted.';
    }
  } else {
    notice(`${sentence(body.message)}. What is shown may be out of date; trying again.`);
  }
  timer = setTimeout(refresh, REFRESH_MILLIS);
}

async function list(search, offset) {
  listing = {search, offset};
  const turn = ++latestListing;
  const {status, body} = await get(`api/v1/places?${new URLSearchParams({...listing, limit: PAGE_ROWS})}`, 30000);
  if (turn === latestListing && status === 200) {
    showPlaces(body.directories, offset);
  }
}

async function lookUp(action) {
  const fields = [...new FormData(byId('try'))].map(([name, value]) => [name, value.trim()]);
  const query = new URLSearchParams(fields.filter(([, value]) => value));
  if (!query.has('port')) {
    query.delete('transport');
  }
  if (action === 'discover') {
    query.delete('user');
    query.delete('bssid');
  }
  const turn = ++latestLookup;
  showMessage('quiet', 'looking…');
  const {status, body} = await get(`api/v1/${action}?${query}`, 75000);
  if (turn === latestLookup) {
    if (status === 200) {
      showReport(body, query.get('user'));
    } else {
      showMessage('problem', body.message);
    }
  }
}

/** Takes a caller as the list of calls writes it: "udp 192.0.2.75:5060", an address alone, or "this host". */
function tryCaller(caller) {
  const parts = /^(udp|tcp|sctp) \[?(.+?)]?:(\d+)$/.exec(caller);
  const {address, transport, port, user, bssid} = byId('try').elements;
  user.value = bssid.value = '';
  address.value = parts?.[2] ?? (caller === 'this host' ? '' : caller);
  transport.value = parts?.[1] ?? 'udp';
  port.value = parts?.[3] ?? '';
  address.focus();
  lookUp('locate');
}

byId('unlock').addEventListener('submit', event => {
  event.preventDefault();
  token = byId('token').value.trim();
  refresh();
});
byId('lock').addEventListener('click', () => {
  lock();
  refresh();
});
byId('try').addEventListener('submit', event => {
  event.preventDefault();
  lookUp(event.submitter?.value ?? 'locate');
});
byId('find').addEventListener('submit', event => {
  event.preventDefault();
  list(byId('search').value.trim(), 0);
});
byId('previous').addEventListener('click', () => list(listing.search, Math.max(0, listing.offset - PAGE_ROWS)));
byId('next').addEventListener('click', () => list(listing.search, listing.offset + PAGE_ROWS));
refresh();
