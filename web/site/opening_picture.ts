import { tasks } from "../src/features/image/tasks.js";
import { exactRun } from "../src/shared/exact_run.js";
import { clamp } from "../src/support/helpers.js";

/** How the Pictures page opens. It takes a chain for each core, and its address then records how many that was. */
export function openingPicture(): object {
  const { picture, operator, noise, model } = tasks.fill;
  const chains = clamp(navigator.hardwareConcurrency || 2, 2, 8);
  return { view: "image", picture, operator, model: { noise, ...model }, chains, ...exactRun };
}
