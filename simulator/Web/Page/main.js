import { $, setText } from './dom.js';
import { on, poll, typeLine } from './server.js';
import './tabs.js';
import './panel.js';
import './telescope.js';
import './aiming.js';
import './level.js';
import './plan.js';
import './points.js';
import './plots.js';
import './log.js';
import './switches.js';
import './demos.js';
import './guide.js';

const PORT_STATUS = {
  connected: 'following the instrument',
  silent: 'no answer yet. Press a key on the instrument if it sleeps, and check the cable and --baud',
  gone: 'the port has gone. Check the cable',
};

on('state', ({ mode, details, instrument, rig }) => {
  document.body.dataset.mode = mode;
  for (const hands of document.querySelectorAll('.hands')) hands.disabled = mode === 'demo';
  setText($('standing'), mode === 'port'
    ? `${details.port}: ${PORT_STATUS[details.status]}${details.waiting ? ` · lines waiting: ${details.waiting}` : ''}`
    : `The real firmware on the simulated ${rig} rig`
      + (instrument ? ` · ${instrument.clock} · ${instrument.celsius.toFixed(1)} °C` : ''));
});

for (const button of document.querySelectorAll('[data-line]')) {
  button.addEventListener('click', () => typeLine(button.dataset.line));
}

poll();
