import type { Point } from "../../../../wasm/src/types.js";
import type { Frame } from "../../ui/draw/axes.js";
import { colourOf } from "../../ui/draw/palette.js";
import { dashed, dot, stroke } from "../../ui/draw/pen.js";
import type { Surface } from "../../ui/draw/surface.js";
import type { Backdrop } from "./scene.js";

/** The target's contours and kinks. */
export function drawTarget(
  surface: Surface,
  frame: Frame,
  backdrop: Backdrop,
  ink?: "faint",
): void {
  const { palette } = surface;
  const toPixels = ([x, y]: Point): number[] => [frame.x(x), frame.y(y)];
  const middle = [
    frame.x.invert((frame.left + frame.right) / 2),
    frame.y.invert((frame.top + frame.bottom) / 2),
  ];
  const reach = frame.x.invert(frame.right) - frame.x.invert(frame.left);
  for (const [nx, ny] of backdrop.kinkNormals) {
    // Only the stretch in view, since a close-up would otherwise have millions of dashes.
    const nearest = (nx * middle[1] - ny * middle[0]) / (nx * nx + ny * ny);
    const ends = [nearest - reach, nearest + reach].map((along) =>
      toPixels([-ny * along, nx * along]),
    );
    stroke(surface, ends, { colour: palette.muted, dash: dashed });
  }
  for (const point of backdrop.kinkPoints) dot(surface, toPixels(point), 0.06, palette.muted);
  const colour = ink ? colourOf(palette, ink) : `${palette.ink}a8`;
  for (const ring of backdrop.contours) stroke(surface, ring.map(toPixels), { colour });
}
