// From levelling to the first point. It shows the first step that the server finds undone, whatever the order of the work.
import { $, make, millimetres, toggle, whenChanged } from './dom.js';
import { act, latest, on, typeLine } from './server.js';

// Keys stand in square brackets.
const STEPS = [
  {
    name: 'Level', place: 'level', isDone: done => done.levelled, doIt: () => act('level'),
    title: 'Level the instrument.',
    text: 'It stands 1.5 m above the mark A. The bubble runs to the high side:'
      + ' turn the foot screws until it rests in the inner ring.',
  },
  {
    name: 'Station', place: 'panel', isDone: done => done.stationed, doIt: () => typeLine('station id=A hi=1.5m'),
    title: 'Say where you stand.',
    text: 'From the first screen, [#1] opens Station and [*D] takes the known point A. Then type its height, 1.5 m: [1*5D]',
  },
  {
    name: 'Tower', place: 'telescope', isDone: done => done.onBacksight || done.oriented, doIt: () =>
      act('aim', { text: 'TOWER' }),
    title: 'Sight the church tower.',
    text: 'Click or drag in the eyepiece until the hairs cross on the gilded ball. If you have lost it, use Find TOWER.',
  },
  {
    name: 'Orient', place: 'panel', isDone: done => done.oriented, doIt: () => typeLine('backsight id=TOWER'),
    title: 'Store the backsight.',
    text: 'Go back with [C] and open Backsight with [#2]. Press [**] for TOWER, then [DD]. The circle now shows bearings.',
  },
  {
    name: 'Staff', place: 'telescope', isDone: done => done.onStaff, doIt: () => act('aim', { text: '' }),
    title: 'Aim at the staff.',
    text: 'Click it in the finder above the eyepiece, or use Find Staff. Then lay the upright hair along its middle.',
  },
  {
    name: 'Read', place: 'panel', isDone: done => done.shot, doIt: shoot,
    title: 'Read the three hairs.',
    text: 'In each loupe, count the millimetres up from the number below the hair: 1.64 and 3 is [1643].'
      + ' Type upper, middle and lower, then [D].',
  },
];

// The steps name the mark A and the tower, so a later set-up has a reminder instead.
const MOVED = [
  [done => !done.levelled, 'level', 'A new set-up.', 'Level the instrument again with the foot screws.'],
  [done => !done.stationed, 'panel', 'Say where you stand.',
    'Open Station with [#1] and give the point\'s name and the height, 1.5 m.'],
  [done => !done.oriented, 'telescope', 'Orient the circle.',
    'Sight a known point, such as the one you came from, where the staff now stands. Store it with [#2].'],
];

const isShown = toggle('guide-toggle', true, update);
let current;

function shoot() {
  const { hairs } = latest.state.instrument.staff;
  return typeLine(`shot ${['upper', 'middle', 'lower'].map(hair => `${hair}=${hairs[hair].toFixed(3)}m`).join(' ')}`);
}

const withKeys = text => text.split(/\[(.+?)\]/).flatMap((part, i) => i % 2 ? [...part].map(key => make('kbd', {}, key)) : part);

const show = whenChanged((place, title, text, ticks, index) => {
  for (const plate of document.querySelectorAll('.plate')) plate.classList.toggle('wanted', plate.id === place);
  $('guide-text').replaceChildren(make('b', {}, title), ' ', ...withKeys(text));
  $('guide-steps').replaceChildren(...STEPS.map(({ name }, i) =>
    make('li', { className: ticks[i] ? 'done' : '', ariaCurrent: i === index ? 'step' : null }, name)));
});

function advice(done) {
  const point = latest.job?.points.find(each => each.id === done.shot);
  if (point) {
    const off = point.off === null ? '' : `It lies ${millimetres(point.off)} from where the staff really stood. `;
    return { title: `Point ${point.id} is on the plan.`,
      text: `${off}Click the plan to send the staff on, and survey the hill.` };
  }
  const [, place, title, text] = (done.hasMoved && MOVED.find(([isDue]) => isDue(done))) || [];
  if (place) return { place, title, text };
  const step = STEPS.find(each => !each.isDone(done)) ?? STEPS.at(-1);
  return step.name === 'Tower' && done.backsighted ? { ...step, title: 'That backsight missed the tower.' } : step;
}

function update() {
  const { mode, details } = latest.state ?? {};
  $('guide').hidden = !isShown();
  if (mode !== 'field' || !isShown()) return show(null, '', '', [], -1);
  const done = details.progress;
  current = advice(done);
  $('guide-do').hidden = !current.doIt;
  const index = STEPS.findIndex(step => step.name === current.name);
  show(current.place, current.title, current.text, STEPS.map(step => Boolean(step.isDone(done) || done.shot)), index);
}

$('guide-do').addEventListener('click', () => current.doIt());
on('state', update);
on('job', update);
