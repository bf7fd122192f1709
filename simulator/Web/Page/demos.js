import { $, make, setText, whenChanged } from './dom.js';
import { act, latest, on } from './server.js';
import { showTab } from './tabs.js';

const offer = whenChanged(demos => $('demo-list').replaceChildren(...demos.map(({ name, purpose }) =>
  make('li', {}, make('button', { ariaLabel: `Play ${name}`, onclick: () => play(name) }, name), purpose))));

const announce = whenChanged((name, purpose, status) => {
  $('playing').dataset.status = status;
  $('demo-title').replaceChildren(make('b', {}, `Demo: ${name}`), ` ${purpose}. `,
    { paused: 'Paused.', ended: 'It has ended.' }[status] ?? '');
  setText($('demo-pause'), { playing: 'Pause', paused: 'Play', ended: 'Play again' }[status]);
  if (status === 'ended') showTab('demos');
});

async function play(name) {
  if (!await act('demo', { text: name })) return;
  showTab('serial');
  $('demo-pause').focus();
}

$('demo-pause').addEventListener('click', () => {
  const { name, status } = latest.state.details;
  if (status === 'ended') play(name);
  else act(status === 'paused' ? 'play' : 'pause');
});
$('demo-speed').addEventListener('change', event => act('speed', { x: Number(event.target.value) }));
$('demo-leave').addEventListener('click', () => act('leave'));

on('state', ({ mode, demos, details, isNewStage }) => {
  offer(demos);
  $('demo-report').hidden = !details.report;
  if (mode !== 'demo') return;
  announce(details.name, details.purpose, details.status);
  setText($('demo-report'), details.report);
  if (isNewStage) $('demo-speed').value = details.speed;
});
