// The finder, the eyepiece with its hairs, and a loupe on each hair.
import { Camera, RADIAN, penOf } from './camera.js';
import { $, setText, toggle, whenChanged } from './dom.js';
import { drawLandscape } from './landscape.js';
import { latest, on } from './server.js';

const FINDER_DEGREES = 44, FIELD_IN_INTERCEPTS = 1.5;
const LOUPE_PIXELS_A_METRE = 4000, MOST_LOUPE_POWER = 18, HAIR = '#0b0b0b';

/** Pixels for a unit of tangent. */
export const focalOf = {
  finder: () => $('finder').clientWidth / 2 / Math.tan(FINDER_DEGREES / 2 * RADIAN),
  eyepiece: () => $('eyepiece').clientWidth * latest.state.instrument.stadiaK / FIELD_IN_INTERCEPTS,
};

export const isAway = ({ foot }) => Math.hypot(foot[0], foot[1]) > 1;

const readsAloud = toggle('read-aloud', false, update);

function line(pen, colour, width, ...segments) {
  pen.beginPath();
  for (const [x1, y1, x2, y2] of segments) {
    pen.moveTo(x1, y1);
    pen.lineTo(x2, y2);
  }
  Object.assign(pen, { strokeStyle: colour, lineWidth: width }).stroke();
}

function drawFinder(view, scene) {
  const { pen, width, height } = penOf($('finder')), camera = new Camera(view, width, height, focalOf.finder());
  const { x, y } = camera;
  drawLandscape(pen, camera, scene, view);
  Object.assign(pen, { font: '10px system-ui, "Liberation Sans", sans-serif', textAlign: 'center' });
  const named = scene.marks.filter(isAway).map(mark => [mark.name, camera.see(mark.foot, mark.height)]);
  if (view.staff) named.push(['Staff', camera.see(view.staff.foot, view.staff.length)]);
  for (const [name, seen] of named.filter(([, seen]) => camera.reaches(seen, 0))) {
    const top = Math.max(4, Math.min(height - 18, seen.y - 26)), half = pen.measureText(name).width / 2 + 4;
    pen.fillStyle = '#111c';
    pen.fillRect(seen.x - half, top, 2 * half, 14);
    pen.fillStyle = '#efdcab';
    pen.fillText(name, seen.x, top + 10.5);
  }
  line(pen, HAIR, 0.8, [x - 22, y, x - 6, y], [x + 6, y, x + 22, y]);
  pen.beginPath();
  pen.arc(x, y, 6, 0, 2 * Math.PI);
  pen.stroke();
}

function drawEyepiece(view, scene) {
  const { pen, width } = penOf($('eyepiece')), camera = new Camera(view, width, width, focalOf.eyepiece());
  const middle = width / 2, stadia = camera.focal / view.stadiaK / 2, short = width / 8;
  drawLandscape(pen, camera, scene, view);
  line(pen, HAIR, 0.9, [0, middle, width, middle], [middle, 0, middle, width],
    ...[middle - stadia, middle + stadia].map(y => [middle - short, y, middle + short, y]));
  const rim = pen.createRadialGradient(middle, middle, 0.72 * middle, middle, middle, middle);
  rim.addColorStop(0, '#0000');
  rim.addColorStop(0.75, '#0002');
  rim.addColorStop(1, '#000b');
  pen.fillStyle = rim;
  pen.fillRect(0, 0, width, width);
}

function drawLoupe(canvas, hair, view, scene) {
  const { pen, width, height } = penOf(canvas), { staff } = view;
  const wanted = staff?.hairs ? LOUPE_PIXELS_A_METRE * Math.hypot(...staff.foot) : 2 * focalOf.eyepiece();
  const camera = new Camera(view, width, height, Math.min(wanted, MOST_LOUPE_POWER * focalOf.eyepiece()));
  camera.y += hair * camera.focal / view.stadiaK / 2;

  // The eye slides along the hair to the middle of the staff.
  if (staff?.hairs) camera.x += width / 2 - camera.see(staff.foot, staff.hairs.middle).x;
  drawLandscape(pen, camera, scene, view);
  line(pen, '#0a3fb0', 1.2, [0, height / 2, staff?.hairs ? 0.68 * width : width, height / 2]);
}

function engraveLimb() {
  const add = (parent, tag, attributes, text = '') => {
    const element = parent.appendChild(document.createElementNS('http://www.w3.org/2000/svg', tag));
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    element.textContent = text;
    return element;
  };
  const limb = add($('limb'), 'g', {});
  let ticks = '';
  for (let degree = 0; degree < 360; degree++) {
    const at = radius => `${radius * Math.sin(degree * RADIAN)} ${-radius * Math.cos(degree * RADIAN)}`;
    ticks += `M${at(99.5)}L${at(degree % 10 === 0 ? 94.6 : degree % 5 === 0 ? 95.8 : 97.2)}`;
    if (degree % 10 === 0) add(limb, 'text', { y: -89.9, transform: `rotate(${degree})` }, 'NESW'[degree / 90] ?? degree);
  }
  add(limb, 'path', { d: ticks });
  add($('limb'), 'path', { class: 'index', d: 'M-2-100h4L0-94z' });
  return limb;
}

const limb = engraveLimb();
let frame = 0;

function redraw() {
  frame ||= requestAnimationFrame(() => {
    frame = 0;
    const view = latest.state?.instrument, { scene } = latest;
    if (!view || !scene || !$('eyepiece').clientWidth) return;
    drawFinder(view, scene);
    drawEyepiece(view, scene);
    ['lower', 'middle', 'upper'].forEach((name, i) => drawLoupe($(`loupe-${name}`), i - 1, view, scene));
    limb.setAttribute('transform', `rotate(${-view.bearing})`);
    $('eyepiece').dataset.bearing = view.bearing;
  });
}

const redrawIfMoved = whenChanged(redraw);

function update() {
  const view = latest.state?.instrument;
  if (!view) return;
  const { staff } = view, hairs = staff?.hairs;
  redrawIfMoved(view.bearing, view.elevation, staff, view.target, latest.scene?.revision);
  setText($('face'), `Face ${view.face === 1 ? 'I' : 'II'}`);
  setText($('reading'), staff?.isHidden && latest.state.mode === 'field' ? 'The ground hides the staff. Send it somewhere else.'
    : !readsAloud() ? ''
    : hairs ? ['upper', 'middle', 'lower'].map(hair => `${hair} ${hairs[hair].toFixed(3)}`).join(' · ')
    : 'The three hairs are not on the staff.');
}

on('state', update);
on('scene', update);
new ResizeObserver(redraw).observe($('bezel'));
new ResizeObserver(redraw).observe($('finder'));
