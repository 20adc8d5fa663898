import type { Bins, StepParts } from "../../../../../wasm/src/core.js";
import { fixed } from "../../../support/format.js";
import { clamp } from "../../../support/helpers.js";
import { type Axis, bottomMargin, drawLevelAxis, frameOf } from "../../../ui/draw/axes.js";
import { arrow, ball, stroke, write } from "../../../ui/draw/marks.js";
import { colourOf } from "../../../ui/draw/palette.js";
import type { Surface } from "../../../ui/draw/surface.js";

type Rungs = NonNullable<StepParts["rungs"]>;

export function ladderSummary(rungs: Rungs): string {
  const rung = ({ temperature, end, hasSwapped }: Rungs[number]): string =>
    `At T = ${temperature}, x moved to ${fixed(end[0], 2)}${hasSwapped ? ", and the rung swapped with the one below" : ""}.`;
  return `The ladder of temperatures. ${rungs.map(rung).join(" ")}`;
}

/** For each rung, the one on which its point ends. The swaps are made from the top down. */
function destinationsOf(rungs: Rungs): number[] {
  const origins = [...rungs.keys()];
  for (let rung = rungs.length - 1; rung > 0; rung--) {
    if (rungs[rung].hasSwapped)
      [origins[rung - 1], origins[rung]] = [origins[rung], origins[rung - 1]];
  }
  return rungs.map((_, rung) => origins.indexOf(rung));
}

/** Each temperature's x moves along its rung in the first half of a step, and changes rungs in the second. */
export function drawLadder(
  surface: Surface,
  rungs: Rungs,
  { low, high }: Bins,
  share: number,
): void {
  const { em, width, height, palette } = surface;
  write(surface, "The ladder of temperatures", [0, 0.75 * em], {
    align: "left",
    colour: palette.ink,
    size: 0.95,
    bold: true,
    maxWidth: width,
  });
  // Hot chains wander far beyond the target.
  const x: Axis = { label: "x", domain: [low - (high - low) / 2, high + (high - low) / 2] };
  const box = {
    left: 3.6 * em,
    right: width - 0.6 * em,
    top: 1.5 * em,
    bottom: height - bottomMargin * em,
  };
  const frame = frameOf(box, x, { label: "", domain: [-0.6, rungs.length - 0.5] });
  const at = (value: number, rung: number): number[] => [
    clamp(frame.x(value), box.left, box.right),
    frame.y(rung),
  ];
  const [moved, swapped] = [2 * share, 2 * share - 1].map((part) => clamp(part, 0, 1));
  const destinations = destinationsOf(rungs);
  rungs.forEach(({ temperature }, rung) => {
    stroke(surface, [at(-Infinity, rung), at(Infinity, rung)], { colour: palette.grid });
    write(surface, `T = ${temperature}`, [box.left - 0.5 * em, frame.y(rung)], {
      align: "right",
      maxWidth: box.left - 0.5 * em,
    });
  });
  rungs.forEach(({ from: [from], end: [end] }, rung) => {
    const reached = from + moved * (end - from);
    const place = at(reached, rung + swapped * (destinations[rung] - rung));
    arrow(surface, at(from, rung), at(reached, rung), colourOf(palette, "drift"));
    if (swapped > 0 && destinations[rung] !== rung)
      arrow(surface, at(end, rung), place, colourOf(palette, "prox"));
    const isChain = (swapped === 1 ? destinations[rung] : rung) === 0;
    ball(surface, place, isChain ? palette.ink : palette.muted, isChain ? 0.34 : 0.2);
  });
  drawLevelAxis(surface, frame, x, false);
}
