// The job's points as a table, which is also the way to the plan's actions without a mouse.
import { $, make, millimetres } from './dom.js';
import { act, latest, on } from './server.js';

let shown;

function row({ id, code, north, east, height, ellipse, off, warnings, source }) {
  const send = (verb, label) => make('button', { ariaLabel: `${label} to ${id}`, onclick: () => act(verb, { text: id }) }, label);
  const cells = [north, east, height].map(value => value?.toFixed(3) ?? '');
  cells.push(ellipse ? millimetres(ellipse.major) : '');
  if (!$('off-heading').hidden) cells.push(off === null || source === 'typed' ? '' : millimetres(off));
  cells.push([code, ...warnings].filter(Boolean).join(' '));
  return make('tr', {}, make('th', { scope: 'row' }, id), ...cells.map(text => make('td', {}, text)),
    make('td', { className: 'field' }, ...(north === null ? [] : [send('staff', 'Staff'), send('move', 'Tripod')])));
}

function update() {
  if (!latest.job || $('points').hidden || shown === latest.job) return;
  shown = latest.job;
  $('off-heading').hidden = !$('show-truth').checked || latest.state.mode === 'port';
  $('point-rows').replaceChildren(...shown.points.toReversed().map(row));
}

on('job', update);
new ResizeObserver(update).observe($('points'));
$('show-truth').addEventListener('change', () => {
  shown = null;
  update();
});
