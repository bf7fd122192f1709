// Perspective. A vector is east, north and up from the trunnion axis, in metres.

export const RADIAN = Math.PI / 180;

export class Camera {
  /** @param focal Pixels for a unit of tangent. */
  constructor({ bearing, elevation, stadiaC }, width, height, focal) {
    const sinB = Math.sin(bearing * RADIAN), cosB = Math.cos(bearing * RADIAN);
    const sinE = Math.sin(elevation * RADIAN), cosE = Math.cos(elevation * RADIAN);
    Object.assign(this, { bearing, elevation, width, height, focal, apex: stadiaC, x: width / 2, y: height / 2 });
    this.forward = [sinB * cosE, cosB * cosE, sinE];
    this.right = [cosB, -sinB, 0];
    this.up = [-sinB * sinE, -cosB * sinE, cosE];
  }

  /** Where a point so high above a vector appears, and the pixels that a metre takes there. Null if it is behind. */
  see([east, north, up], above = 0) {
    const along = axis => axis[0] * east + axis[1] * north + axis[2] * (up + above);
    const depth = along(this.forward) - this.apex;
    if (depth < 0.1) return null;
    const scale = this.focal / depth;
    return { x: this.x + along(this.right) * scale, y: this.y - along(this.up) * scale, scale };
  }

  /** As see, for a direction. */
  seeFar(bearing, elevation) {
    const level = 1e5 * Math.cos(elevation * RADIAN);
    return this.see([level * Math.sin(bearing * RADIAN), level * Math.cos(bearing * RADIAN), 1e5 * Math.sin(elevation * RADIAN)]);
  }

  /** Whether something this many metres to either side of a seen point reaches into the picture. */
  reaches(seen, metres) {
    return seen !== null && seen.x + metres * seen.scale > 0 && seen.x - metres * seen.scale < this.width;
  }
}

/** A canvas's context, as sharp as the screen allows, in CSS pixels. */
export function penOf(canvas) {
  const { clientWidth: width, clientHeight: height } = canvas, ratio = Math.max(2, Math.ceil(devicePixelRatio));
  if (canvas.width !== width * ratio || canvas.height !== height * ratio) {
    Object.assign(canvas, { width: width * ratio, height: height * ratio });
  }
  const pen = canvas.getContext('2d');
  pen.setTransform(ratio, 0, 0, ratio, 0, 0);
  return { pen, width, height };
}
