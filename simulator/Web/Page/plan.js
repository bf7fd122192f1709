// The plane table: what it shows, which part of the land, and what a click on it does.
import { $, chosen, recall, remember, setText, whenChanged } from './dom.js';
import { contourLayers, crewLayers, ellipseLayer, pointLayers, truthLayers } from './plan-layers.js';
import { chart, SERIF } from './plotting.js';
import { act, get, latest, on } from './server.js';

const MARGIN = { l: 22, r: 0, t: 0, b: 20 };
const LEAST_METRES = 90, SNAP_PIXELS = 12, CLICK_PIXELS = 5;

const sheet = $('plan');
let contours = [], pressed = null;

/** The middle, and the metres that a pixel covers. It follows the survey until the user pans or zooms. */
let view = null, isFollowing = true;

const placed = () => latest.job.points.filter(point => point.north !== null);
const isOn = layer => $(`show-${layer}`).checked;

// Far-off known points would shrink the work itself to a speck, so they count only while there is nothing else.
function fit(width, height) {
  const { instrument } = latest.state, { station, stations } = latest.job;
  const crew = latest.state.mode === 'field' ? [instrument.station, instrument.staff?.place] : [];
  const work = [...placed().filter(point => point.source !== 'typed'), ...stations, station, ...crew].filter(place =>
    place?.north != null);
  const places = [work, placed(), [instrument?.station ?? { north: 0, east: 0 }]].find(list => list.length);
  const [[west, east], [south, north]] = ['east', 'north'].map(axis =>
    [Math.min(...places.map(place => place[axis])), Math.max(...places.map(place => place[axis]))]);
  const metres = Math.max(1.25 * (east - west) / width, 1.25 * (north - south) / height, LEAST_METRES / Math.min(width, height));
  return { east: (west + east) / 2, north: (south + north) / 2, metres };
}

/** A round factor that makes the usual ellipse large enough to see. */
function enlargement(points) {
  const sizes = points.filter(point => point.ellipse?.major > 0).map(point => point.ellipse.major).sort((a, b) => a - b);
  const wanted = (sizes.length > 60 ? 7 : 13) * view.metres / (sizes[sizes.length >> 1] ?? Infinity);
  return [5000, 2000, 1000, 500, 200, 100, 50, 20, 10, 5, 2].find(factor => factor <= wanted) ?? 1;
}

const redraw = chart(sheet, (fullWidth, fullHeight) => {
  if (!latest.job || pressed) return null;
  const width = fullWidth - MARGIN.l, height = fullHeight - MARGIN.b, { instrument } = latest.state;
  if (isFollowing) view = fit(width, height);
  const points = placed(), times = enlargement(points), hasTruth = isOn('truth') && Boolean(instrument);
  const isShown = point => Math.abs(point.east - view.east) < width * view.metres / 2
    && Math.abs(point.north - view.north) < height * view.metres / 2;
  const enlarged = [isOn('ellipses') && 'Standard ellipses', hasTruth && 'true errors'].filter(Boolean).join(' and ');
  setText($('plan-note'), latest.job.problem
    ?? (enlarged && times > 1 ? `${enlarged[0].toUpperCase()}${enlarged.slice(1)} × ${times}` : ''));
  const spacing = [1, 2, 5, 10].map(digit => digit * 10 ** Math.floor(Math.log10(70 * view.metres)))
    .find(metres => metres >= 70 * view.metres);
  const axis = (middle, pixels) => ({
    range: [middle - pixels * view.metres / 2, middle + pixels * view.metres / 2],
    tick0: 0, dtick: spacing, tickformat: '.9~f', gridcolor: '#d9ceb0', zeroline: false, showline: true, linecolor: '#8d7f5c',
    tickfont: { family: SERIF, size: 11, color: '#66593b' },
  });
  return {
    data: [
      ...(isOn('contours') ? contourLayers(contours) : []),
      ...(instrument ? crewLayers(instrument, (width + height) * view.metres) : []),
      ...(isOn('ellipses') ? [ellipseLayer(points, times)] : []),
      ...pointLayers(points, latest.job.stations, isShown),
      ...(hasTruth ? truthLayers(points, times) : []),
    ],
    layout: {
      margin: MARGIN, showlegend: false, dragmode: 'pan', hovermode: 'closest',
      hoverlabel: { bgcolor: '#151515', bordercolor: '#c9a55c', font: { color: '#e9e3d3', size: 12 }, align: 'left' },
      xaxis: axis(view.east, width),
      yaxis: { ...axis(view.north, height), tickangle: -90 },
    },
  };
}, { doubleClick: false });

/** Takes over where a drag has left the axes. */
function keepPan() {
  const [east, north] = [sheet.layout.xaxis, sheet.layout.yaxis].map(({ range }) => (range[0] + range[1]) / 2);
  [view, isFollowing] = [{ ...view, east, north }, false];
}

function placeUnder({ clientX, clientY }) {
  const box = sheet.getBoundingClientRect();
  return {
    east: view.east + (clientX - (box.left + MARGIN.l + box.right) / 2) * view.metres,
    north: view.north - (clientY - (box.top + box.bottom - MARGIN.b) / 2) * view.metres,
  };
}

function zoom(factor, about = view) {
  if (!view || view.metres * factor < 0.001 || view.metres * factor > 1000) return;
  const moved = axis => about[axis] + (view[axis] - about[axis]) * factor;
  [view, isFollowing] = [{ east: moved('east'), north: moved('north'), metres: view.metres * factor }, false];
  redraw();
}

function click(event) {
  const place = placeUnder(event), away = point => Math.hypot(point.east - place.east, point.north - place.north);
  const [nearest] = placed().filter(point => away(point) < SNAP_PIXELS * view.metres).sort((a, b) => away(a) - away(b));
  act(chosen('tool'), { text: nearest?.id ?? '', x: place.east, y: place.north });

  // One slip of the mouse should not carry the tripod off again.
  document.querySelector('input[name="tool"][value="staff"]').checked = true;
}

sheet.addEventListener('pointerdown', event => { if (view && event.button === 0) pressed = event; }, true);
for (const type of ['pointerup', 'pointercancel']) {
  addEventListener(type, event => {
    if (!pressed) return;
    const isClick = type === 'pointerup'
      && Math.hypot(event.clientX - pressed.clientX, event.clientY - pressed.clientY) < CLICK_PIXELS;
    if (isClick && latest.state.mode === 'field') click(event);
    setTimeout(() => {
      if (!isClick) keepPan();
      pressed = null;
      redraw();
    }, 50);
  }, true);
}

sheet.addEventListener('wheel', event => {
  event.preventDefault();
  if (view) zoom(Math.exp(Math.max(-0.25, Math.min(0.25, event.deltaY / 300))), placeUnder(event));
}, { passive: false });
$('zoom-in').addEventListener('click', () => zoom(1 / 1.6));
$('zoom-out').addEventListener('click', () => zoom(1.6));
$('zoom-fit').addEventListener('click', () => {
  isFollowing = true;
  redraw();
});

for (const box of $('layers').querySelectorAll('input')) {
  box.checked = recall(box.id, box.checked);
  box.addEventListener('change', () => {
    remember(box.id, box.checked);
    redraw();
  });
}

const redrawIfMoved = whenChanged(redraw);
on('state', ({ instrument, isNewStage }) => {
  isFollowing ||= isNewStage;
  redrawIfMoved(instrument?.station, instrument?.staff?.place, instrument?.bearing.toFixed(1));
});

on('job', async job => {
  setText($('job'), `${job.name && `Job ${job.name} · `}${job.points.length} ${job.points.length === 1 ? 'point' : 'points'}`);
  redraw();
  const lines = await get('api/contours').catch(() => []);
  if (job !== latest.job) return;
  contours = lines;
  $('show-contours').parentElement.hidden = contours.length === 0;
  redraw();
});
