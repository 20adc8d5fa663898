import * as v from "valibot";
import { check, oneOf } from "../../../wasm/src/check.js";
import type { Figure } from "../figure/figure.js";
import type { Feature } from "../shared/view.js";

// The kinds of figure that the page's scripts have brought so far.

const views = ["plane", "image", "regression", "study"] as const;

/** By the field `view`. */
export type Features = Partial<Record<(typeof views)[number], Feature>>;

/** The function that a whole script consists of; see scripts/bundle.ts. */
export type Script = () => void;

/** The figure is of a kind that langevin-plane.js lacks, and langevin-lab.js has not loaded. */
export class MissingScriptError extends Error {}

const loaded = new Map<string, { feature: Feature; script: Script }>();
const watchers = new Set<() => void>();

/** A kind that is already there stays, so that its figures go on undisturbed. */
export function addFeatures(features: Features, script: Script): void {
  const added = Object.entries(features).filter(([view]) => !loaded.has(view));
  for (const [view, feature] of added) loaded.set(view, { feature, script });
  if (added.length > 0) for (const watcher of watchers) watcher();
}

/** Calls `onAdded` when a script brings further kinds of figure. Returns an undo. */
export function watchFeatures(onAdded: () => void): () => void {
  watchers.add(onAdded);
  return () => watchers.delete(onAdded);
}

export function loadedFeatures(): Feature[] {
  return [...loaded.values()].map(({ feature }) => feature);
}

const anyView = v.looseObject({ view: v.optional(oneOf(views), "plane") }, "an object");

function entryOf(settings: object): { feature: Feature; script: Script } {
  const { view } = check("figure", anyView, settings);
  const entry = loaded.get(view);
  if (entry) return entry;
  throw new MissingScriptError(
    `This ${view} figure needs the script langevin-lab.js. The page has only langevin-plane.js, which shows the plane.`,
  );
}

export function featureOf(settings: object): Feature {
  return entryOf(settings).feature;
}

/** The script that shows this figure. */
export function scriptOf(figure: Figure): Script {
  return entryOf(figure).script;
}

/** Fills in the defaults, or throws an Error that names the wrong field. */
export function checkFigure(settings: object): Figure {
  return featureOf(settings).check({ view: "plane", ...settings });
}
