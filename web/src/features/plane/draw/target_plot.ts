import type { Point } from "../../../../../wasm/src/types.js";
import type { Frame } from "../../../ui/draw/axes.js";
import { dashed, dot, stroke } from "../../../ui/draw/marks.js";
import { colourOf } from "../../../ui/draw/palette.js";
import type { Surface } from "../../../ui/draw/surface.js";
import type { Backdrop } from "../job/scene.js";

/** Fills the area within some rings, apart from its holes. */
function fillRings({ pen }: Surface, frame: Frame, rings: Point[][], colour: string): void {
  // Going back to one point after each ring joins them into one polygon.
  const corners = rings.flatMap((ring) => [...ring, rings[0][0]]);
  if (corners.length > 0)
    pen.area(
      corners.map(([x, y]) => [frame.x(x), frame.y(y)]),
      colour,
    );
}

/** The higher the target's density, the deeper the shade. */
export function shadeTarget(surface: Surface, frame: Frame, { contours }: Backdrop): void {
  for (const { area } of contours) fillRings(surface, frame, area, surface.palette.shade);
}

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
  const colour = ink ? colourOf(palette, ink) : `${palette.ink}58`;
  for (const ring of backdrop.contours.flatMap(({ lines }) => lines))
    stroke(surface, ring.map(toPixels), { colour });
  fillRings(surface, frame, backdrop.outside, palette.grid);
  for (const ring of backdrop.outside)
    stroke(surface, ring.map(toPixels), { colour: palette.ink, width: 0.12 });
}
