// The circular level and the three foot screws, as they lie from behind the eyepiece.
import { $, make, repeatWhileHeld, setText } from './dom.js';
import { act, on } from './server.js';

const SCREWS = [['Far', 0], ['Left', 240], ['Right', 120]];
const CLICK_DEGREES = 30 / 3600, LEVEL_SECONDS = 60;

// The vial is fine in the middle and still shows degrees at its rim. At LEVEL_SECONDS the bubble touches the inner ring.
const TRAVEL = 33, HALFWAY_SECONDS = 187;

for (const [name, direction] of SCREWS) {
  const buttons = [['Raise', '▲', 1], ['Lower', '▼', -1]].map(([verb, sign, sense]) => {
    const button = make('button', { ariaLabel: `${verb} the ${name.toLowerCase()} screw` }, sign);
    repeatWhileHeld(button, count => act('screw', { x: direction, y: sense * CLICK_DEGREES * (count > 10 ? 3 : 1) }));
    return button;
  });
  $('screws').append(make('div', { className: 'row' }, make('span', { className: 'engraved' }, name), ...buttons));
}

on('state', ({ instrument }) => {
  if (!instrument) return;
  const [right, far] = instrument.bubble, lean = Math.hypot(right, far), scale = TRAVEL / (lean + HALFWAY_SECONDS);
  $('bubble').style.transform = `translate(${right * scale}px, ${-far * scale}px)`;
  const high = [Math.abs(far) > lean / 3 && (far > 0 ? 'far' : 'near'), Math.abs(right) > lean / 3
    && (right > 0 ? 'right' : 'left')];
  setText($('level-state'),
    lean < LEVEL_SECONDS ? 'level' : `${high.filter(Boolean).join(' ')} side ${(lean / 60).toFixed(1)}′ high`);
  $('level-state').classList.toggle('level', lean < LEVEL_SECONDS);
});
