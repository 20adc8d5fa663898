import { restartNote } from "../../runtime/run_loop.js";
import { messagesOf } from "../../shared/notes.js";
import { earlierResultsNote } from "../../shared/refusals.js";
import { sameJson } from "../../support/helpers.js";
import type { ImageRuns } from "./runs.js";
import type { ImageFigure } from "./settings.js";
import { isUnsettled, unsettledNote } from "./verdict.js";

function warningsOfChains({ run: { shown, playing }, isEstimating }: ImageRuns): string[] {
  return (isEstimating ? [] : (shown?.jobs ?? [])).flatMap(({ snapshot, busySeconds }) =>
    messagesOf(
      snapshot.notes.filter(({ kind }) => kind !== "hole"),
      playing && busySeconds < 1.5,
    ),
  );
}

/** Settings from outside may name a pixel or a region that the picture lacks. */
function outsideWarnings(runs: ImageRuns, { pixel, region }: ImageFigure): (string | false)[] {
  if (!runs.run.current || !runs.scene) return [];
  const { width, height } = runs.scene.shape;
  const size = `${width} × ${height}`;
  return [
    !!pixel &&
      !sameJson(pixel, runs.pixel) &&
      `The pixel (${pixel.join(", ")}) lies outside the picture of ${size}, so the nearest one is followed.`,
    !sameJson(region, runs.region) &&
      `The region reaches outside the picture of ${size}, so a part inside it is measured.`,
  ];
}

export const holeNote = "Inside a wide hole the intervals rest on the prior alone.";

/** A view that measures the holes says so itself. */
export function warningsOf(
  runs: ImageRuns,
  figure: ImageFigure,
  measuresHoles: boolean,
): (string | false)[] {
  const { run, weight } = runs;
  const hasEnded = !!run.current && run.finished;
  return [
    !!(run.current && !run.error && weight.error) &&
      `${weight.error} This run uses the weight ${figure.model.weight}.`,
    !!(run.shown && run.refusal) && earlierResultsNote,
    hasEnded && isUnsettled(runs.overview?.posterior) && unsettledNote,
    ...outsideWarnings(runs, figure),
    ...warningsOfChains(runs),
    runs.hasWideHole && !measuresHoles && `${holeNote} They often miss the truth.`,
    run.workerLosses > 0 && restartNote,
  ];
}
