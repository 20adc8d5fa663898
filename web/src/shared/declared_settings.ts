import type { Setting } from "core:catalogue";
import * as v from "valibot";
import { oneOf } from "../../../wasm/src/check.js";
import { ranged } from "../support/limit.js";
import { allTuning } from "./samplers.js";

// Parts of a figure's schema that follow from the settings as the core declares them.

/** `Word` is the published type, which a test holds to the declaration. */
export function declaredWord<Word extends string>({ words }: Setting): v.GenericSchema<Word> {
  return oneOf(words as Word[]);
}

/** Every scheme's tuning. Only `smoothing` is used by name. */
export const tuningEntries = Object.fromEntries(
  allTuning.map(({ field, limit }) => [field, v.optional(ranged(limit))]),
) as { smoothing: v.OptionalSchema<v.GenericSchema<number>, undefined> };
