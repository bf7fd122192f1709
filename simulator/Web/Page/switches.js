// The rig, the weather and every fault that the rig knows.
import { $, choice, make, whenChanged } from './dom.js';
import { act, on, typeLine } from './server.js';

// These two cannot be mended.
const LASTING = {
  'flash-flip': 'Flip a bit on the flash? It may damage a stored record for good.',
  'flash-reformat': 'Wipe the flash? Every job and the calibration on this instrument will be lost.',
};

const title = text => make('span', { className: 'engraved' }, text);

function radios(id, heading, verb) {
  return whenChanged(names => $(id).replaceChildren(title(heading), ...names.map(text =>
    choice(text, { type: 'radio', name: verb, value: text, onchange: () => act(verb, { text }) }))));
}

function faultSwitch(name, label) {
  return name in LASTING
    ? make('button', { ariaLabel: name, onclick: () => confirm(LASTING[name]) && typeLine(`@break ${name}`) }, `${label}…`)
    : choice(label, {
      type: 'checkbox', name: 'fault', value: name, ariaLabel: name,
      onchange: event => typeLine(`@${event.target.checked ? 'break' : 'mend'} ${name}`),
    });
}

const offerRigs = radios('rigs', 'Rig', 'rig'), offerWeathers = radios('weathers', 'Weather', 'weather');
const offerFaults = whenChanged(names => {
  const partOf = name => name.split('-')[0];
  const groups =
    Map.groupBy(names, name => names.filter(other => partOf(other) === partOf(name)).length > 1 ? partOf(name) : 'other');
  $('faults').replaceChildren(...[...groups].map(([part, faults]) => make('div', { className: 'row' }, title(part),
    make('div', { className: 'row' },
      ...faults.map(name => faultSwitch(name, name.replace(`${part}-`, '').replaceAll('-', ' ')))))));
});

on('state', ({ mode, rig, rigs, faults, details }) => {
  if (mode === 'port') return;
  offerRigs(rigs);
  offerFaults(faults);
  if (mode === 'field') offerWeathers(details.weathers);

  // A switch that was just thrown is left alone until the server has heard of it.
  if ('busy' in document.body.dataset) return;
  const set = { rig: [rig], weather: [details.weather], fault: details.broken ?? [] };
  for (const input of $('switches').querySelectorAll('input')) input.checked = set[input.name].includes(input.value);
});
