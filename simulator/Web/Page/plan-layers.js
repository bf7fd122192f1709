// The plan's layers as plotly.js traces. Every number comes from the server; this only draws them.
import { RADIAN } from './camera.js';
import { millimetres } from './dom.js';
import { plain, SERIF } from './plotting.js';

const INK = '#2a2318', RED = '#b0281a', BLUE = '#1d5c96', SEPIA = '#a06a32';
const MOST_LABELS = 60, BLUNDER_METRES = 1;

const towards = (from, bearing, length) =>
  ({ east: from.east + length * Math.sin(bearing * RADIAN), north: from.north + length * Math.cos(bearing * RADIAN) });

const marks = (name, places, marker, more = {}) =>
  ({ name, mode: 'markers', x: places.map(place => place.east), y: places.map(place => place.north), marker, hoverinfo: 'skip',
    ...more });

const lines = (name, paths, line, more = {}) =>
  marks(name, paths.flatMap(path => [...path, { east: null, north: null }]), {}, { mode: 'lines', line, ...more });

function describe({ id, code, north, east, height, ellipse, warnings }) {
  return [
    plain(code ? `${id} · ${code}` : id),
    `N ${north.toFixed(3)}  E ${east.toFixed(3)}`,
    height !== null && `Height ${height.toFixed(3)}`,
    ellipse && `Ellipse ${millimetres(ellipse.major)} by ${millimetres(ellipse.minor)}`,
    warnings.join(', '),
  ].filter(Boolean).join('<br>');
}

function labelled(name, points, marker, hasLabels) {
  return marks(name, points, marker, {
    mode: hasLabels ? 'markers+text' : 'markers',
    text: points.map(point => plain(point.id)),
    textposition: 'top right',
    textfont: { family: SERIF, size: 12, color: INK },
    hovertext: points.map(describe),
    hoverinfo: 'text',
  });
}

export function pointLayers(points, stations, isShown) {
  const stationOf = new Map(stations.filter(station => station.north !== null).map(station => [station.setup, station]));
  const shot = points.filter(point => point.source !== 'typed');
  const rays = shot.filter(point => stationOf.has(point.setup)).map(point => [stationOf.get(point.setup), point]);
  return [
    lines('rays', rays, { color: shot.length > MOST_LABELS ? '#2a231812' : '#2a231826', width: 0.7 }),
    labelled('known', points.filter(point => point.source === 'typed'),
      { symbol: 'triangle-up-open-dot', size: 12, color: INK }, true),
    labelled('measured', shot, { size: 5, color: shot.map(point => point.warnings.length ? RED : INK) },
      shot.filter(isShown).length <= MOST_LABELS),
  ];
}

export function ellipseLayer(points, times) {
  const outline = point => Array.from({ length: 25 }, (_, i) => {
    const { major, minor, bearing } = point.ellipse, turn = i * Math.PI / 12;
    return towards(towards(point, bearing, times * major * Math.cos(turn)), bearing + 90, times * minor * Math.sin(turn));
  });
  return lines('ellipses', points.filter(point => point.ellipse).map(outline), { color: RED, width: 1 },
    { fill: 'toself', fillcolor: '#b0281a22' });
}

/** Each error is enlarged as the ellipses are, but a blunder is drawn as it is. */
export function truthLayers(points, times) {
  const errors = points.filter(point => point.truth && point.source !== 'typed').map(point => {
    const factor = point.off > BLUNDER_METRES ? 1 : times;
    const enlarged = axis => point[axis] + factor * (point.truth[axis] - point[axis]);
    return [point, { east: enlarged('east'), north: enlarged('north') }];
  });
  return [
    lines('errors', errors, { color: BLUE, width: 1 }),
    marks('truth', errors.map(([, truth]) => truth), { symbol: 'x-thin', size: 6, line: { color: BLUE, width: 1.3 } }),
  ];
}

export function contourLayers(contours) {
  const path = contour => contour.path;
  const index = contours.filter(contour => contour.isIndex);
  return [
    lines('contours', contours.filter(contour => !contour.isIndex).map(path), { color: SEPIA, width: 0.6 }),
    lines('index contours', index.map(path), { color: SEPIA, width: 1.3 }),
    marks('heights', index.map(contour => contour.path[contour.path.length >> 1]), {},
      { mode: 'text', text: index.map(contour => String(contour.height)), textposition: 'top center',
        textfont: { family: SERIF, size: 11, color: '#7d4d1c' } }),
  ];
}

/** Where the tripod and the staff really stand, and the line of sight. */
export function crewLayers({ station, bearing, staff }, reach) {
  return [
    lines('sight', [[station, towards(station, bearing, reach)]], { color: '#8a6a1f', width: 1, dash: 'dash' }),
    marks('tripod', [station], { symbol: 'circle-open', size: 22, color: '#8a6a1f', line: { width: 2 } }),
    marks('staff', staff ? [staff.place] : [], { symbol: 'square-open', size: 12, color: RED, line: { width: 1.6 } }),
  ];
}
