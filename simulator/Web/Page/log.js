// The serial line, and a command line with a history.
import { $, make } from './dom.js';
import { on, typeLine } from './server.js';

const KEPT_LINES = 1000;
const log = $('log'), input = $('line'), history = [];
let recalled = 0, followsEnd = true;

function scrollToEnd() {
  if (followsEnd) log.scrollTop = log.scrollHeight;
}

const kindOf = ({ kind, text }) =>
  kind !== 'heard' ? kind : text === 'ok' ? 'ok' : /^(error|notice|damage) /.test(text) ? 'error' : '';

on('state', ({ log: lines, isNewStage, mode }) => {
  if (isNewStage) {
    log.replaceChildren();
    log.ariaLive = mode === 'demo' ? 'off' : 'polite';
    input.placeholder = mode === 'port' ? 'help' : 'help, or @help for the world';
    followsEnd = true;
  }
  if (!lines.length) return;
  log.append(...lines.map(line => make('p', { className: kindOf(line) }, line.text)));
  while (log.childElementCount > KEPT_LINES) log.firstChild.remove();
  scrollToEnd();
});

log.addEventListener('scroll', () => { followsEnd = log.scrollHeight - log.scrollTop - log.clientHeight < 30; });
new ResizeObserver(scrollToEnd).observe(log);

async function send(text) {
  if (!text.trim()) return;
  recalled = history.push(text);
  followsEnd = true;
  if (!await typeLine(text) && !input.value) input.value = text;
}

$('command').addEventListener('submit', event => {
  event.preventDefault();
  const text = input.value;
  input.value = '';
  send(text);
});

// The browser would join pasted lines into one. As in a terminal, each whole line is sent.
input.addEventListener('paste', event => {
  const text = event.clipboardData.getData('text');
  if (!/[\r\n]./s.test(text.trim())) return;
  event.preventDefault();
  const lines = (input.value + text).split(/[\r\n]+/);
  input.value = lines.pop();
  lines.forEach(send);
});

input.addEventListener('keydown', event => {
  const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
  if (!step) return;
  event.preventDefault();
  recalled = Math.max(0, Math.min(history.length, recalled + step));
  input.value = history[recalled] ?? '';
});
