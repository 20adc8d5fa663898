import catalogue from "core:catalogue";
import * as v from "valibot";
import { fields, oneOf } from "../../../../../wasm/src/check.js";
import type { FrequencyPattern } from "../../../../../wasm/src/core.js";
import { limits } from "../../../figure/limits.js";
import { declaredWord } from "../../../shared/declared_settings.js";
import { keysOf } from "../../../support/helpers.js";
import { type Limit, ranged } from "../../../support/limit.js";
import { isWholeMask } from "./mask.js";

// A figure's operator, in a form that is short enough for a link.

export const operatorLimits = {
  length: { min: 1, max: 31 },
  angle: { min: -180, max: 180 },
  radius: { min: 0.5, max: 10 },
  kernelSide: { min: 1, max: 31, whole: true },
  factor: { min: 1, max: 8, whole: true },
  views: { min: 1, max: 512, whole: true },
  share: { min: 0.01, max: 1 },
} satisfies Record<string, Limit>;

export const patternLabels: Record<FrequencyPattern, string> = {
  spokes: "Spokes",
  rows: "Rows",
  random: "Random points",
  low: "Only the lowest",
};

export const sampleBlurs = {
  motion: { kind: "motion", length: 9, angle: 30, boundary: "reflect" },
  disc: { kind: "disc", radius: 3, boundary: "reflect" },
} as const;

export const edgeLabels = {
  open: "Open, as in a photo",
  reflect: "Reflecting",
  periodic: "Periodic",
};

export const boundary = v.optional(
  declaredWord<keyof typeof edgeLabels>(catalogue.blur.boundary),
  "reflect",
);

const kinds = {
  motion: fields({
    kind: v.literal("motion"),
    length: ranged(operatorLimits.length),
    angle: ranged(operatorLimits.angle),
    boundary,
  }),
  disc: fields({ kind: v.literal("disc"), radius: ranged(operatorLimits.radius), boundary }),
  kernel: fields({
    kind: v.literal("kernel"),
    width: ranged(operatorLimits.kernelSide),
    height: ranged(operatorLimits.kernelSide),
    pixels: v.array(ranged({ min: -1e6, max: 1e6 }), "an array of numbers"),
    boundary,
  }),
  mask: v.pipe(
    fields({
      kind: v.literal("mask"),
      width: ranged(limits.side),
      height: ranged(limits.side),
      runs: v.string("text"),
    }),
    v.check((mask) => isWholeMask(mask), "a mask whose runs add up to width × height"),
  ),
  downsample: fields({ kind: v.literal("downsample"), factor: ranged(operatorLimits.factor) }),
  fourier: fields({
    kind: v.literal("fourier"),
    pattern: oneOf(keysOf(patternLabels)),
    share: ranged(operatorLimits.share),
  }),
  /** Its views are spread evenly over 180°. An observation has as many as it has rows. */
  radon: fields({ kind: v.literal("radon"), views: ranged(operatorLimits.views) }),
};

export type FigureOperator = v.InferOutput<(typeof kinds)[keyof typeof kinds]>;

const anyKind = v.looseObject({ kind: oneOf(keysOf(kinds)) }, "an object with a kind");

export const figureOperator = v.lazy(
  (value) => Object.entries(kinds).find(([kind]) => kind === Object(value).kind)?.[1] ?? anyKind,
) as v.GenericSchema<unknown, FigureOperator>;
