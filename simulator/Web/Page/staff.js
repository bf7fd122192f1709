// A levelling staff with the E pattern. Each block is a centimetre, and each number stands on its decimetre.

const WHITE = [250, 248, 240], BLACK = [20, 20, 20], RED = [196, 30, 24];

// From this many pixels a millimetre, the large numbers give way to a fine scale.
const FINE = 2.5;

export function drawStaff(pen, camera, { foot, length, width }, tint) {
  const pieces = Array.from({ length: length * 10 }, (_, decimetre) =>
    ({ decimetre, low: camera.see(foot, decimetre / 10), high: camera.see(foot, (decimetre + 1) / 10) }))
    .filter(({ low, high }) => low && high && high.y < camera.height + 20 && low.y > -20);
  for (const [colour, half] of [[[120, 112, 96], 500 * width + 2], [WHITE, 500 * width]]) {
    pen.fillStyle = tint(colour);
    for (const { low, high } of pieces) within(pen, low, high, () => pen.fillRect(-half, -102, 2 * half, 102));
  }
  for (const { decimetre, low, high } of pieces) {
    pen.fillStyle = tint(Math.floor(decimetre / 10) % 2 ? RED : BLACK);
    within(pen, low, high, () => graduate(pen, decimetre, 500 * width - 2, low.scale / 1000));
  }
}

/** Draws in millimetres, with y from 0 at the foot of a decimetre to -100 at its head. */
function within(pen, low, high, draw) {
  pen.save();
  pen.transform(low.scale / 1000, 0, (low.x - high.x) / 100, (low.y - high.y) / 100, low.x, low.y);
  draw();
  pen.restore();
}

function graduate(pen, decimetre, half, pixels) {
  // The E changes sides each decimetre. A loupe sees only the middle, so there it keeps to the left of the fine scale.
  const isFine = pixels >= FINE, side = isFine || decimetre % 2 ? -1 : 1;
  if (pixels < 0.1) return pen.fillRect(-half, 0, 2 * half, decimetre % 2 ? -100 : 0);
  pen.beginPath();
  for (const centimetre of [0, 2, 4, 6, 8]) pen.rect(0, -10 * centimetre, side * half * (centimetre < 5 ? 1 : 0.62), -10);
  pen.rect(side * half * 0.66, 0, side * half * 0.34, -50);
  pen.fill();
  if (!isFine) {
    pen.font = 'bold 36px Arial, "Liberation Sans", sans-serif';
    pen.textAlign = 'center';
    pen.fillText(String(decimetre).padStart(2, '0'), -side * (half / 2 + 1), -1, half - 4);
    return;
  }
  pen.fillStyle = '#222';
  pen.textBaseline = 'middle';
  pen.font = '34px Arial, "Liberation Sans", sans-serif';
  for (let mm = 0; mm < 100; mm++) pen.fillRect(0, -mm - 0.11, mm % 10 === 0 ? 4.6 : mm % 5 === 0 ? 3.6 : 2.2, 0.22);
  pen.scale(0.1, 0.1);
  for (let centimetre = 0; centimetre < 10; centimetre++) {
    pen.fillText((decimetre / 10 + centimetre / 100).toFixed(2), 55, -100 * centimetre);
  }
}
