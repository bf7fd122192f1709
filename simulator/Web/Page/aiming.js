// Turning the telescope by drag, buttons and keys.
import { RADIAN } from './camera.js';
import { $, chosen, make, repeatWhileHeld, whenChanged } from './dom.js';
import { act, latest, on } from './server.js';
import { focalOf, isAway } from './telescope.js';

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const COARSE_DEGREES = 1, CLICK_PIXELS = 4;

const isOurs = () => latest.state?.mode === 'field';
const step = () => chosen('step') / 3600;
const turn = ([right, up], degrees) => act('turn', { x: right * degrees, y: up * degrees });

for (const [id, focal] of Object.entries(focalOf)) {
  const canvas = $(id);
  let last = null, hasMoved;
  const turnByPixels = (right, down) => act('turn', {
    x: Math.atan(right / focal()) / RADIAN / Math.max(0.2, Math.cos(latest.state.instrument.elevation * RADIAN)),
    y: -Math.atan(down / focal()) / RADIAN,
  });
  canvas.addEventListener('pointerdown', event => {
    if (!isOurs() || event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    [last, hasMoved] = [event, false];
  });
  canvas.addEventListener('pointermove', event => {
    if (!last) return;
    const right = last.clientX - event.clientX, down = last.clientY - event.clientY;
    hasMoved ||= Math.hypot(right, down) > CLICK_PIXELS;
    if (!hasMoved) return;
    turnByPixels(right, down);
    last = event;
  });
  canvas.addEventListener('pointerup', event => {
    if (!last) return;
    const box = canvas.getBoundingClientRect();
    if (!hasMoved) turnByPixels(event.clientX - box.left - box.width / 2, event.clientY - box.top - box.height / 2);
    last = null;
  });
  canvas.addEventListener('pointercancel', () => { last = null; });
}

$('finder').addEventListener('click', () => $('eyepiece').focus({ preventScroll: true }));
for (const button of $('pad').children) repeatWhileHeld(button, () => turn(button.dataset.turn.split(',').map(Number), step()));
$('change-face').addEventListener('click', () => act('face'));
$('staff-on').addEventListener('click', () => act('staff-on'));

document.addEventListener('keydown', event => {
  if (!isOurs() || event.ctrlKey || event.metaKey || event.altKey || event.target.matches('#line, select')) return;
  const isAiming = event.target.closest('#telescope, #panel') && !event.target.matches('input');
  if (event.key?.toUpperCase() === 'F' && !event.repeat) act('face');
  else if (ARROWS[event.key] && isAiming) turn(ARROWS[event.key], event.shiftKey ? COARSE_DEGREES : step());
  else return;
  event.preventDefault();
});

const offer = whenChanged(names => $('find').replaceChildren(...['', ...names].map(text =>
  make('button', { ariaLabel: `Find ${text || 'the staff'}`, onclick: () => act('find', { text }) }, text || 'Staff'))));

on('scene', ({ marks }) => offer(marks.filter(isAway).slice(0, 4).map(mark => mark.name)));
