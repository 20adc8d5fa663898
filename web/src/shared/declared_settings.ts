import catalogue, { type Setting } from "core:catalogue";
import * as v from "valibot";
import { oneOf } from "../../../wasm/src/check.js";
import { ranged } from "../support/limit.js";
import { allTuning } from "./samplers.js";

// Parts of a figure's schema that follow from the settings as the core declares them.

/** `Word` is the published type, which a test holds to the declaration. */
export function declaredWord<Word extends string>({ words }: Setting): v.GenericSchema<Word> {
  return oneOf(words as Word[]);
}

/** One of these schemes. Another name of one, such as "ula", is read as its first. */
export function schemeAmong<Name extends string>(
  names: readonly Name[],
): v.GenericSchema<unknown, Name> {
  const firstName = (given: unknown): unknown =>
    (given !== "" && names.find((name) => catalogue.schemes[name].otherName === given)) || given;
  return v.pipe(v.unknown(), v.transform(firstName), oneOf(names));
}

/** Every scheme's tuning. Only `smoothing` is used by name. */
export const tuningEntries = Object.fromEntries(
  allTuning.map(({ field, limit, setting }) => [
    field,
    v.optional(setting.kind === "word" ? declaredWord(setting) : ranged(limit)),
  ]),
) as { smoothing: v.OptionalSchema<v.GenericSchema<number>, undefined> };
