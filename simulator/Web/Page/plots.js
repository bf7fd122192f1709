// The pressure through the day, and each circle's calibration curve.
import { $, chosen, setText } from './dom.js';
import { chart, plain, SERIF } from './plotting.js';
import { latest, on } from './server.js';

const BRASS = '#dcb868', BLUE = '#7fb2e0', RED = '#f0917b';

function layout(across, up) {
  const axis = ({ title, ...more }) =>
    ({ title: { text: title, standoff: 6 }, gridcolor: '#2a2925', zerolinecolor: '#4a463c', fixedrange: true, ...more });
  return {
    margin: { l: 62, r: 14, t: 26, b: 36, autoexpand: false }, font: { family: SERIF, size: 11, color: '#b5ae9c' },
    showlegend: true, legend: { orientation: 'h', x: 0, y: 1, yanchor: 'bottom' }, xaxis: axis(across), yaxis: axis(up),
  };
}

const drawPressure = chart($('pressure-plot'), () => {
  if (!latest.pressure) return null;
  const { air, readings } = latest.pressure;
  const series = samples => ({ x: samples.map(sample => sample.minutes), y: samples.map(sample => sample.hpa) });
  return {
    data: [
      { name: 'True air', ...series(air), mode: 'lines', line: { color: BLUE, width: 1.3 } },
      {
        name: 'The barometer', ...series(readings), mode: 'markers', marker: { color: BRASS, size: 7 },
        text: readings.map(reading => plain(reading.id ?? '')),
      },
    ],
    layout: layout({ title: 'Minutes' }, { title: 'hPa', tickformat: '.2f', hoverformat: '.3f' }),
  };
});

const drawCircle = chart($('circle-plot'), () => {
  const curve = latest.job?.circles[chosen('circle')];
  if (!curve) return null;
  const { stored, truth } = curve, x = stored.map((_, i) => i * 360 / (stored.length - 1));
  const trace = (name, y, color, width) => ({ name, x, y, mode: 'lines', line: { color, width } });
  setText($('circle-note'), stored.some(value => value !== null) ? '' : 'The instrument has no curve for this circle.');
  return {
    data: [
      ...(truth ? [trace('True error', truth, BLUE, 4)] : []),
      trace('Calibration', stored, BRASS, 1.6),
      ...(truth ? [trace('Left over', stored.map((value, i) => value === null ? null : truth[i] - value), RED, 1.2)] : []),
    ],
    layout: layout({ title: 'Circle', range: [0, 360], dtick: 45, ticksuffix: '°' },
      { title: 'Arc seconds', hoverformat: '.1f' }),
  };
});

on('pressure', drawPressure);
on('job', drawCircle);
$('circles').addEventListener('change', drawCircle);
