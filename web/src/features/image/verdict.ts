import { percent, significant } from "../../support/format.js";
import { largestAt } from "../../ui/draw/picture_plot.js";
import { schemes } from "../../ui/schemes.js";
import { type Posterior, tracksIntervals } from "./job.js";
import type { ImageFigure } from "./settings.js";

/** From this R-hat on, the chains disagree. */
export const highRhat = 1.1;

/** Whether the run's numbers can be trusted, in plain words. */
export function verdictOn(
  { scheme, chains }: ImageFigure,
  posterior: Posterior | undefined,
): string {
  if (!posterior) return "It is too early to tell.";
  const { error, rhat, interval } = posterior;
  if (!error) return "Not yet. The chains have not mixed, so the uncertainty may be too small.";
  const pixels = error.map.width * error.map.height;
  let disputed = 0;
  for (let i = 0; rhat && i < pixels; i++) if (largestAt(rhat, i) >= highRhat) disputed++;
  if (disputed > pixels / 2000)
    return `Not everywhere. The chains disagree on ${percent(disputed / pixels)} of the pixels, and need more samples there.`;
  if (!posterior.hasEnoughDraws)
    return "Not everywhere. The slowest pixels or regions need more samples.";
  const accuracy = `chance moves the mean by about ${significant(error.overall, 1)}`;
  if (!interval && tracksIntervals({ channels: 1, ...error.map }, chains))
    return `Not quite. The mean has settled, and ${accuracy}. The intervals need more samples.`;
  if (!posterior.fits)
    return "The run has settled, but the model does not fit this picture, so more samples will not make its intervals exact. See the warning.";
  if (!schemes[scheme].isExact)
    return `Partly. The run has settled, and ${accuracy}. But ${schemes[scheme].label} has a bias, which no check here can see.`;
  return chains > 1
    ? `Yes. The chains agree, and ${accuracy}.`
    : `Probably. The chain has settled, and ${accuracy}. A second chain would check that.`;
}

/** Too few samples to judge are not held against a run. */
export function isUnsettled(posterior: Posterior | undefined): boolean {
  return !!posterior && !posterior.error && posterior.samples >= 1000;
}

export const unsettledNote =
  "The run ended before its chains had mixed, so do not trust this answer. Check that the model fits your picture, or run for longer.";
