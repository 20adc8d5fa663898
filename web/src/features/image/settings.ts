import catalogue from "core:catalogue";
import * as v from "valibot";
import { fields, flag, oneOf } from "../../../../wasm/src/check.js";
import type { ImageModel } from "../../../../wasm/src/types.js";
import { limits } from "../../figure/limits.js";
import { showField } from "../../figure/panels.js";
import { declaredWord, schemeAmong, tuningEntries } from "../../shared/declared_settings.js";
import { fileIdentity } from "../../shared/file_identity.js";
import { sampleLabels } from "../../shared/samples/index.js";
import { keysOf } from "../../support/helpers.js";
import { ranged } from "../../support/limit.js";
import { pictureSchemes } from "../../ui/schemes.js";
import { boundary, figureOperator } from "./operators/settings.js";

const model = fields({
  noise: v.optional(ranged(limits.noise), 0.05),
  weight: v.optional(ranged(limits.weight), 30),
  tv: v.optional(declaredWord<NonNullable<ImageModel["tv"]>>(catalogue.model.tv), "anisotropic"),
  blur: v.optional(
    fields({
      size: v.optional(ranged(limits.blurSize), 5),
      sigma: v.optional(ranged(limits.blurSigma), 1),
      boundary,
    }),
  ),
  ridge: v.optional(ranged(limits.ridge), 0),
  loss: v.optional(declaredWord<NonNullable<ImageModel["loss"]>>(catalogue.model.loss)),
  prior: v.optional(declaredWord<NonNullable<ImageModel["prior"]>>(catalogue.model.prior)),
  lower: v.optional(ranged(limits.coordinate)),
  upper: v.optional(ranged(limits.coordinate)),
});

const [place, length] = [0, 1].map((min) => ranged({ min, max: 1e9, whole: true }));
const box = fields({ left: place, top: place, width: length, height: length });

/** How a file becomes the picture that is sampled. */
const cut = fields({ crop: box, side: ranged(limits.side), rescaled: flag, colour: flag });
export type Cut = v.InferOutput<typeof cut>;

export const imageFigure = fields({
  view: v.literal("image"),
  /** A visitor's own picture is never part of a figure: "own" asks for it again. */
  picture: v.optional(oneOf([...keysOf(sampleLabels), "own"]), "camera"),
  /** Which picture of the visitor's these settings were made for. */
  file: v.optional(fileIdentity),
  /** Whether the picture is degraded first, or is the observation itself. */
  mode: v.optional(oneOf(["degrade", "observed"]), "degrade"),
  cut: v.optional(cut),
  model: v.optional(model, {}),
  /** It acts after the model's blur. */
  operator: v.optional(figureOperator),
  /** In place of the model's weight. */
  estimateWeight: v.optional(flag, false),
  scheme: v.optional(schemeAmong(pictureSchemes), "explicit"),
  step: v.optional(ranged(limits.step), 2e-5),
  ...tuningEntries,
  burnIn: v.optional(ranged(limits.burnIn), 2000),
  /** Independent chains, each with its own burn-in. */
  chains: v.optional(ranged(limits.imageChains), 2),
  /** If given, the run goes on until the mean's Monte Carlo error is this small. */
  accuracy: v.optional(ranged(limits.accuracy)),
  /** Otherwise it draws this many, over all chains. */
  samples: v.optional(ranged(limits.samples), 60_000),
  seed: v.optional(ranged(limits.seed), 1),
  /** The one that is followed. Without it, the middle one. */
  pixel: v.optional(v.strictTuple([ranged(limits.pixel), ranged(limits.pixel)], "[column, row]")),
  /** The pixels whose average is measured. */
  region: v.optional(box),
  show: showField("image"),
});

export type ImageFigure = v.InferOutput<typeof imageFigure>;
export type Edit = (change: Partial<ImageFigure>) => void;
