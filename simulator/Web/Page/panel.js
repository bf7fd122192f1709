// The display, dot for dot from its controller's memory, and the keys, the LED and the buzzer.
import { penOf } from './camera.js';
import { $, make, setText, toggle, whenChanged } from './dom.js';
import { act, latest, on } from './server.js';

const WIDTH = 128, HEIGHT = 64, BEEP_MS = 80;
const KEYS = [
  ['1', '-._/'], ['2', 'ABC'], ['3', 'DEF'], ['A', 'up'],
  ['4', 'GHI'], ['5', 'JKL'], ['6', 'MNO'], ['B', 'down'],
  ['7', 'PQRS'], ['8', 'TUV'], ['9', 'WXYZ'], ['C', 'back'],
  ['*', 'undo ·'], ['0', 'blank'], ['#', 'menu'], ['D', 'enter'],
];
const ALIASES = { ENTER: 'D', BACKSPACE: 'C', ESCAPE: 'C' };

const hasSound = toggle('sound', true);
const buttons = new Map([['T', $('trigger')]]);
let audio, beepsHeard, quietAt = 0;

function press(legend) {
  // A browser lets sound begin only on something that the user does.
  if (hasSound()) audio ??= new AudioContext();
  if (legend === 'T') act('trigger');
  else act('keys', { text: legend });
}

for (const [legend, hint] of KEYS) {
  const button = make('button', {}, legend === '*' ? '∗' : legend, make('small', {}, hint));
  button.dataset.key = legend;
  buttons.set(legend, button);
  $('keys').append(button);
}
for (const [legend, button] of buttons) button.addEventListener('click', () => press(legend));

document.addEventListener('keydown', event => {
  const isTyping = event.target.matches('#line, select');
  if (latest.state?.mode !== 'field' || isTyping || event.metaKey || event.ctrlKey !== event.altKey) return;
  if (event.key === 'Enter' && event.target.matches('button, a, input')) return;
  const key = event.key?.toUpperCase(), legend = ALIASES[key] ?? key, button = buttons.get(legend);
  if (!button) return;
  event.preventDefault();

  // A real key does not repeat, and a held * would undo the whole morning.
  if (event.repeat) return;

  // Enter must now mean D, and not the button that was last clicked.
  $('display').focus({ preventScroll: true });
  button.classList.add('down');
  setTimeout(() => button.classList.remove('down'), 110);
  press(legend);
});

function draw() {
  if (!latest.state?.instrument) return;
  const { display, contrast } = latest.state.instrument, bytes = atob(display), { pen, width } = penOf($('display')),
    dot = width / WIDTH;
  pen.clearRect(0, 0, WIDTH * dot, HEIGHT * dot);
  pen.fillStyle = `rgb(255 238 196 / ${Math.min(1, 0.55 + contrast / 400)})`;
  pen.beginPath();
  for (let i = 0; i < WIDTH * HEIGHT; i++) {
    if (bytes.charCodeAt(i >> 3) & (0x80 >> (i & 7))) pen.rect((i % WIDTH) * dot, Math.floor(i / WIDTH) * dot, dot, dot);
  }
  pen.fill();
  setText($('dark'), contrast === 0 ? 'The display is dark. If it only sleeps, any key wakes it and does nothing else.' : '');
}

const drawIfChanged = whenChanged(draw);
new ResizeObserver(draw).observe($('display'));

function beep() {
  const delay = Math.max(0, quietAt - performance.now());
  if (delay > 6 * BEEP_MS) return;
  quietAt = performance.now() + delay + 2 * BEEP_MS;
  setTimeout(() => $('beep').classList.add('on'), delay);
  setTimeout(() => $('beep').classList.remove('on'), delay + 1.4 * BEEP_MS);
  if (!audio || !hasSound()) return;
  const tone = new OscillatorNode(audio, { frequency: 2300 });
  tone.connect(new GainNode(audio, { gain: 0.05 })).connect(audio.destination);
  tone.start(audio.currentTime + delay / 1000);
  tone.stop(audio.currentTime + (delay + BEEP_MS) / 1000);
}

on('state', ({ instrument, isNewStage, mode }) => {
  if (!instrument) return;
  drawIfChanged(instrument.display, instrument.contrast);
  $('led').classList.toggle('on', instrument.led);
  const fresh = isNewStage ? 0 : Math.min(instrument.beeps - beepsHeard, mode === 'demo' ? 1 : 3);
  for (let i = 0; i < fresh; i++) beep();
  beepsHeard = instrument.beeps;
});
