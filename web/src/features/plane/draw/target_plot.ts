import type { Point } from "../../../../../wasm/src/types.js";
import type { Frame } from "../../../ui/draw/axes.js";
import { dashed, dot, stroke } from "../../../ui/draw/marks.js";
import { colourOf } from "../../../ui/draw/palette.js";
import type { Surface } from "../../../ui/draw/surface.js";
import type { Backdrop } from "../job/scene.js";

/** The target's contours and kinks, and the edge of its region. */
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
  const reach = Math.max(
    frame.x.invert(frame.right) - frame.x.invert(frame.left),
    frame.y.invert(frame.top) - frame.y.invert(frame.bottom),
  );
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
  const outside = backdrop.outside.map((ring) => ring.map(toPixels));
  // Going back to one point after each ring joins them into one area, with its holes.
  const corners = outside.flatMap((ring) => [...ring, outside[0][0]]);
  if (corners.length > 0) surface.pen.area(corners, palette.grid);
  for (const ring of outside) stroke(surface, ring, { colour: palette.ink, width: 0.12 });
}
