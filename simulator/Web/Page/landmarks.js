// What stands on the land. Each is drawn in metres, downwards from its top, which for a mark is the point to aim at.

const STONE = [214, 203, 178], SHADOW = [160, 150, 130], SLATE = [62, 70, 82], IRON = [36, 34, 32];
const GOLD = [222, 170, 40], RED = [200, 48, 30], WHITE = [250, 248, 240];

function from(pen, seen, tint, draw) {
  if (!seen) return;
  const fill = colour => {
    pen.fillStyle = tint(colour);
    pen.fill();
    pen.beginPath();
  };
  pen.save();
  pen.translate(seen.x, seen.y);
  pen.scale(seen.scale, seen.scale);
  pen.beginPath();
  draw({
    box: (colour, x, y, width, height) => { pen.rect(x, y, width, height); fill(colour); },
    ball: (colour, x, y, radius) => { pen.arc(x, y, radius, 0, 2 * Math.PI); fill(colour); },
    shape: (colour, ...corners) => { for (const [x, y] of corners) pen.lineTo(x, y); fill(colour); },
  });
  pen.restore();
}

const SHAPES = {
  TOWER({ box, ball, shape }, height) {
    box(STONE, 2, height - 7, 15, 12);
    shape([150, 78, 56], [2, height - 11], [15, height - 11], [17.5, height - 7], [2, height - 7]);
    box(STONE, -2.2, 8, 4.4, height);
    box(SHADOW, 1.2, 8, 1, height);
    for (const x of [-1.4, 0]) box(IRON, x, 9.5, 0.7, 2);
    shape(SLATE, [0, 0.8], [2.6, 8.2], [-2.6, 8.2]);
    shape(IRON, [0, 0.8], [2.6, 8.2], [1.3, 8.2]);
    box(IRON, -0.035, -1.2, 0.07, 2.4);
    box(IRON, -0.3, -0.88, 0.6, 0.07);
    ball(GOLD, 0, 0, 0.28);
  },
  MAST({ ball, shape }, height) {
    for (let y = 0; y < height + 3; y += 3) {
      const top = 0.08 + y / 45, bottom = 0.08 + (y + 3) / 45;
      shape(y % 2 ? WHITE : RED, [-top, y], [top, y], [bottom, y + 3], [-bottom, y + 3]);
    }
    ball(RED, 0, 0, 0.3);
  },
  CROSS({ box, ball, shape }, height) {
    shape(STONE, [-0.7, 4], [0.7, 4], [1.8, height + 4], [-1.8, height + 4]);
    box(IRON, -0.12, -1.3, 0.24, 5.4);
    box(IRON, -1.2, -0.12, 2.4, 0.24);
    ball(GOLD, 0, 0, 0.2);
  },
};

function peg({ box, ball }, height) {
  box(RED, -0.02, 0, 0.04, Math.max(height, 0.1));
  ball(WHITE, 0, 0, 0.02);
}

export function drawMark(pen, camera, { name, foot, height }, tint) {
  const shape = Object.hasOwn(SHAPES, name) ? SHAPES[name] : peg;
  from(pen, camera.see(foot, height), tint, tools => shape(tools, height));
}

export function drawTree(pen, camera, tree, tint) {
  const height = tree[3];
  from(pen, camera.see(tree, height), tint, ({ box, ball, shape }) => {
    box([66, 52, 38], -0.2, height / 2, 0.4, height / 2 + 1);
    if (height > 11) {
      for (let tier = 5; tier >= 0; tier--) {
        const y = height * tier / 9, spread = height * (tier + 2) / 30;
        shape([30 + 2 * tier, 66 - tier, 44], [0, y], [spread, y + height / 3.4], [-spread, y + height / 3.4]);
      }
      return;
    }
    for (const [x, y, radius, light] of [[0.18, 0.56, 0.21, 0], [-0.19, 0.55, 0.2, 8], [0.07, 0.34, 0.23, 12],
      [-0.08, 0.24, 0.2, 24]]) {
      ball([48 + light, 84 + light, 44], x * height, y * height, radius * height);
    }
  });
}

/** A signal of one size in the picture, however far off it is. */
export function drawTarget(pen, camera, vector) {
  const seen = camera.see(vector);
  from(pen, seen && { ...seen, scale: Math.max(3, Math.min(40, camera.focal / 1500)) }, colour =>
    `rgb(${colour})`, ({ box, shape }) => {
    box(WHITE, -1, -1, 2, 2);
    for (const side of [-1, 1]) shape(RED, [0, 0], [side, -1], [side, 1]);
  });
}
