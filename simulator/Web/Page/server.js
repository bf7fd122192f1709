// The page keeps no survey of its own. It shows the server's state, and sends it what the user does, in order.
import { toast } from './dom.js';

const POLL_MS = 100;
const listeners = { state: [], job: [], scene: [], pressure: [] };
const fetching = new Set();
const waiting = [];
let lastLogLine = 0;

/** The newest state, and the larger parts that are fetched only when their revisions change. */
export const latest = { state: null, job: null, scene: null, pressure: null };

export function on(part, listener) {
  listeners[part].push(listener);
}

/** Resolves to whether it was done. */
export function act(verb, values = {}) {
  // A drag gives turns faster than they can be sent, so those that have to wait are added up.
  const last = waiting.length > 1 ? waiting.at(-1) : null;
  if (verb === 'turn' && last?.body.verb === 'turn') {
    last.body.x = (last.body.x + values.x) % 360;
    last.body.y = Math.max(-180, Math.min(180, last.body.y + values.y));
    return last.done;
  }
  const entry = { body: { verb, ...values } };
  entry.done = new Promise(resolve => { entry.resolve = resolve; });
  if (waiting.push(entry) === 1) sendWaiting();
  return entry.done;
}

export const typeLine = text => act('line', { text });

export async function get(path, options) {
  const response = await fetch(path, options);
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

export async function poll() {
  const state = await get(`api/state?after=${lastLogLine}`).catch(() => null);
  if (state) take(state);
  else toast('alidade web does not answer. Is it still running?');
  setTimeout(poll, !state ? 2000 : document.hidden ? 1000 : POLL_MS);
}

async function sendWaiting() {
  document.body.dataset.busy = '';
  for (; waiting.length; waiting.shift()) {
    const { body, resolve } = waiting[0];
    const options = { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(body) };
    const state = await get(`api/act?after=${lastLogLine}`, options).catch(error => toast(`That was not done. ${error.message}`));
    if (state?.refusal) toast(state.refusal);
    if (state) take(state);
    resolve(Boolean(state) && !state.refusal);
  }
  delete document.body.dataset.busy;
}

function take(state) {
  if (state.order < latest.state?.order) return;

  // Another stage has another log, which is asked for from its beginning.
  state.isNewStage = state.stage !== latest.state?.stage;
  if (state.isNewStage) lastLogLine = 0;
  if (lastLogLine === 0 && !state.isWholeLog) state.log = [];
  state.log = state.log.filter(line => line.number > lastLogLine);
  lastLogLine = state.log.at(-1)?.number ?? lastLogLine;
  publish('state', state);
  for (const [part, revision] of Object.entries(state.revisions)) {
    if (revision === null || revision === latest[part]?.revision || fetching.has(part)) continue;
    fetching.add(part);
    get(`api/${part}`).catch(() => null).then(value => {
      fetching.delete(part);
      if (value) publish(part, value);
    });
  }
}

function publish(part, value) {
  latest[part] = value;
  for (const listener of listeners[part]) {
    try {
      listener(value);
    } catch (error) {
      reportError(error);
    }
  }
}
