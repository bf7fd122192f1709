// Paints the rig's land from far to near, so that a hill hides what is behind it.
import { RADIAN } from './camera.js';
import { drawMark, drawTarget, drawTree } from './landmarks.js';
import { drawStaff } from './staff.js';

const HAZE = [184, 200, 208], SHADE = [74, 104, 58], SUNLIT = [172, 176, 98];
const SAMPLES = 16, TUFT_METRES = 0.16;

const mix = (a, b, share) => a.map((value, i) => value + (b[i] - value) * share);
const hazed = (colour, distance) => `rgb(${mix(colour, HAZE, 1 - Math.exp(-distance / 1900))})`;
const scatter = n => Math.abs(Math.sin(n * 12.9898) * 43758.5453) % 1;

function groundAt({ ground }, bearing) {
  const at = (bearing % 360 + 360) % 360, whole = Math.floor(at);
  return ground[whole % 360] + (ground[(whole + 1) % 360] - ground[whole % 360]) * (at - whole);
}

export function drawLandscape(pen, camera, scene, { staff, target }) {
  drawSky(pen, camera);
  const things = [];
  const add = (foot, reach, draw) => {
    const distance = Math.hypot(foot[0], foot[1]);
    if (camera.reaches(camera.see(foot), reach)) things.push({ distance, draw: () => draw(colour => hazed(colour, distance)) });
  };
  for (const tree of scene.trees) add(tree, 8, tint => drawTree(pen, camera, tree, tint));
  for (const mark of scene.marks) add(mark.foot, 25, tint => drawMark(pen, camera, mark, tint));
  if (staff) add(staff.foot, 1, tint => drawStaff(pen, camera, staff, tint));
  things.sort((a, b) => a.distance - b.distance);

  scene.rings.forEach((ring, i) => {
    while (things.at(-1)?.distance > ring.distance) things.pop().draw();
    drawRing(pen, camera, ring, scene.rings[i + 1] ?? scene.rings[i - 1]);
  });
  while (things.length) things.pop().draw();
  if (target) drawTarget(pen, camera, target);
}

function drawSky(pen, camera) {
  const sky = pen.createLinearGradient(0, 0, 0, camera.height);
  for (const share of [0, 0.5, 1]) {
    const elevation = camera.elevation + Math.atan((camera.y - share * camera.height) / camera.focal) / RADIAN;
    sky.addColorStop(share, `rgb(${mix([226, 228, 218], [112, 156, 200], 1 - Math.exp(-Math.max(0, elevation + 0.6) / 5))})`);
  }
  pen.fillStyle = sky;
  pen.fillRect(0, 0, camera.width, camera.height);
}

function drawRing(pen, camera, ring, neighbour) {
  const half = Math.min(80, 1.1 * Math.atan(camera.width / camera.focal / 2) / RADIAN / Math.cos(camera.elevation * RADIAN));
  const middle = camera.bearing + (camera.width / 2 - camera.x) / camera.focal / RADIAN;
  const light = pen.createLinearGradient(0, 0, camera.width, 0);
  const heightOn = (each, bearing) => each.distance * Math.tan(groundAt(each, bearing) * RADIAN);
  pen.beginPath();
  for (let i = 0; i <= SAMPLES; i++) {
    const bearing = middle + half * (2 * i / SAMPLES - 1), seen = camera.seeFar(bearing, groundAt(ring, bearing));
    if (!seen) return;
    const y = Math.max(-1e4, Math.min(1e4, seen.y));
    if (i === 0) pen.lineTo(-1e4, y);
    pen.lineTo(seen.x, y);
    if (i === SAMPLES) pen.lineTo(1e4, y);

    // Ground that faces the telescope is lighter.
    const slope = (heightOn(ring, bearing) - heightOn(neighbour, bearing)) / (ring.distance - neighbour.distance);
    const sun = Math.max(0, Math.min(1, 0.5 + 3 * slope + 0.14 * (scatter(ring.distance) - 0.5)));
    light.addColorStop(i / SAMPLES, hazed(mix(SHADE, SUNLIT, sun), ring.distance));
  }
  pen.lineTo(1e4, 1e4);
  pen.lineTo(-1e4, 1e4);
  pen.fillStyle = light;
  pen.fill();
  drawGrass(pen, camera, ring, middle, half);
}

// Under high power, grass is all that shows that the view moves.
function drawGrass(pen, camera, ring, middle, half) {
  const scale = camera.focal / ring.distance, count = Math.round(2 * Math.PI * ring.distance / TUFT_METRES), step = 360 / count;
  if (scale < 45 || 2 * half / step > 80) return;
  pen.beginPath();
  for (let i = Math.floor((middle - half) / step) - 1; i * step < middle + half + step; i++) {
    const luck = scatter((i % count + count) % count + ring.distance), bearing = (i + luck) * step;
    const foot = camera.seeFar(bearing, groundAt(ring, bearing));
    for (let blade = -2; foot && blade <= 2; blade++) {
      const tall = scale * (0.03 + 0.07 * scatter(luck + blade)), x = foot.x + blade * 0.008 * scale;
      pen.moveTo(x - 0.003 * scale, foot.y + 1);
      pen.quadraticCurveTo(x, foot.y - 0.7 * tall, x + blade * 0.2 * tall, foot.y - tall);
      pen.lineTo(x + 0.003 * scale, foot.y + 1);
    }
  }
  pen.fillStyle = hazed(mix(SHADE, SUNLIT, 0.2), ring.distance);
  pen.fill();
}
