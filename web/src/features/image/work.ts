import { fileKey } from "../../shared/file_identity.js";
import { sameJson } from "../../support/helpers.js";
import { wholeOf } from "./boxes.js";
import type { Mask } from "./operators/mask.js";
import { type Grid, type Layer, maskOn } from "./operators/paint.js";
import { middleOf, shrunkSize } from "./own_picture/shrink.js";
import type { ImageFigure } from "./settings.js";
import { type TaskName, taskOf, tasks } from "./tasks.js";

/** What the reader has made of one file, or of the samples. It waits while they look at another. */
export interface Work {
  /** As it was last on screen, and likewise for each task. */
  figure: ImageFigure;
  tasks: Partial<Record<TaskName, ImageFigure>>;
  /** As it last was while the picture was taken as the observation. */
  observation?: ImageFigure;
  /** Every state of the mask, the latest last. Undo takes one away. */
  paint: Layer[];
}

/** By `workKey`. */
export type Works = Record<string, Work | undefined>;

export function workKey({ picture, file }: Pick<ImageFigure, "picture" | "file">): string {
  if (picture !== "own") return "samples";
  return file ? fileKey(file) : "unknown file";
}

/** The samples share one mask, which is stretched over each of them. */
function gridOf({ picture, mode, cut }: ImageFigure, { width, height }: Mask): Grid {
  if (picture !== "own" || !cut)
    return { crop: wholeOf({ width: 1, height: 1 }), size: { width, height } };
  const crop = mode === "observed" ? middleOf(cut.crop, cut.side) : cut.crop;
  return { crop, size: shrunkSize(crop, cut.side) };
}

function paintOf(works: Works, figure: ImageFigure): Layer[] {
  return works[workKey(figure)]?.paint ?? [];
}

/** The figure's mask is painted over the earlier ones, unless they already give it. */
function paintWith(paint: Layer[], figure: ImageFigure): Layer[] {
  const { operator: mask } = figure;
  if (mask?.kind !== "mask") return paint;
  const grid = gridOf(figure, mask);
  const layer = { mask, crop: grid.crop };
  const isThere =
    sameJson(layer, paint.at(-1)) || (paint.length > 0 && sameJson(mask, maskOn(paint, grid)));
  return isThere ? paint : [...paint, layer];
}

export function remembering(works: Works, figure: ImageFigure): Works {
  const key = workKey(figure);
  const work = {
    figure,
    tasks: { ...works[key]?.tasks, [taskOf(figure)]: figure },
    observation: figure.mode === "observed" ? figure : works[key]?.observation,
    paint: paintWith(paintOf(works, figure), figure),
  };
  return { ...works, [key]: work };
}

/** If the figure has a mask, it becomes the one that was painted on this picture, for this crop. */
export function repainted(works: Works, figure: ImageFigure): ImageFigure {
  if (figure.operator?.kind !== "mask") return figure;
  const paint = paintOf(works, figure);
  const latest = paint.at(-1)?.mask ?? tasks.fill.operator;
  const operator = figure.picture === "own" ? maskOn(paint, gridOf(figure, latest)) : latest;
  return { ...figure, operator };
}

export function canUndo(works: Works, figure: ImageFigure): boolean {
  return figure.operator?.kind === "mask" && paintOf(works, figure).length > 1;
}

export function withoutLastPaint(works: Works, figure: ImageFigure): Works {
  const work = works[workKey(figure)];
  if (!work || !canUndo(works, figure)) return works;
  return { ...works, [workKey(figure)]: { ...work, paint: work.paint.slice(0, -1) } };
}
