import { deviation, mean } from "d3-array";
import type { Point } from "../../../../../wasm/src/types.js";
import type { Frame } from "../../../ui/draw/axes.js";
import { callout, labelBeside } from "../../../ui/draw/labels.js";
import type { Surface } from "../../../ui/draw/surface.js";
import type { Backdrop } from "../job/scene.js";

// Names the marks in the plane's plot where they lie.

function isIn({ left, right, top, bottom }: Frame, [x, y]: number[]): boolean {
  return x >= left && x <= right && y >= top && y <= bottom;
}

/** Of the points that are well inside the frame, the one that lies farthest down and to one side. */
function outermost(
  { em }: Surface,
  frame: Frame,
  points: Point[],
  side: "left" | "right",
): number[] | undefined {
  const score = ([x, y]: number[]): number => (side === "left" ? -x : x) + 0.6 * y;
  const inside = points
    .map(([x, y]) => [frame.x(x), frame.y(y)])
    .filter(([x]) => x > frame.left + 1.5 * em && x < frame.right - 1.5 * em)
    .filter(([, y]) => y > frame.top + 3 * em && y < frame.bottom - 2.4 * em);
  if (inside.length === 0) return undefined;
  return inside.reduce((best, point) => (score(point) > score(best) ? point : best));
}

function pointsOnKinks({ kinkNormals, kinkPoints, window: [across] }: Backdrop): Point[] {
  const places = Array.from(
    { length: 100 },
    (_, i) => across.low + (i / 100) * (across.high - across.low),
  );
  // The line x = 0 gives no finite points here. It only occurs together with y = 0, which gets the label.
  const onLines = kinkNormals.flatMap(([nx, ny]) => places.map((x): Point => [x, (-nx * x) / ny]));
  return [...kinkPoints, ...onLines];
}

export function labelTarget(surface: Surface, frame: Frame, backdrop: Backdrop): void {
  const { ink, muted } = surface.palette;
  const onContours = backdrop.contours.flatMap(({ area }) => area.flat());
  const target = outermost(surface, frame, onContours, "left");
  if (target) callout(surface, frame, { text: "the target", colour: ink }, target, "left");
  const kink = outermost(surface, frame, pointsOnKinks(backdrop), "right");
  if (kink) callout(surface, frame, { text: "kink", colour: muted }, kink, "right");
}

export function labelStart(surface: Surface, frame: Frame, [x, y]: Point): void {
  const at = [frame.x(x) + 0.4 * surface.em, frame.y(y)];
  if (!isIn(frame, at)) return;
  labelBeside(surface, frame, { text: "start", colour: surface.palette.ink }, at, "right");
}

/** The label lies above the trail's average, which moves far more calmly than its head. */
export function labelTrail(surface: Surface, frame: Frame, trail: Point[]): void {
  const [across, up] = [frame.x, frame.y].map((scale, i) => trail.map((point) => scale(point[i])));
  const [x = 0, y = 0] = [mean(across), mean(up)];
  if (!isIn(frame, [x, y])) return;
  const above = y - 1.7 * (deviation(up) ?? 0) - surface.em;
  labelBeside(
    surface,
    frame,
    { text: "one chain", colour: surface.palette.ink },
    [x, above],
    "middle",
  );
}
