import type { Figure } from "../figure/figure.js";
import { messageOf } from "../support/helpers.js";
import { allParts, type Part, readParts } from "../ui/parts.js";
import { checkFigure, MissingScriptError } from "./features.js";
import { changedFigure, figureOfTag, type Tag } from "./tag.js";

/** Something that the reader tried, such as saving a file, has failed. */
export interface Failure {
  message: string;
  /** It failed only because the figure had no results yet. */
  wasTooEarly?: boolean;
  /** It failed only because the page lacks a script. */
  lackedScript?: boolean;
}

export interface ElementState {
  tag: Tag;
  /** The attributes whose change has not taken effect, since something in the tag is wrong. */
  pending: string[];
  /** The last settings that were valid, with the reader's changes. */
  figure?: Figure;
  parts: Part[];
  /** Each problem has a place of its own, so that it goes when its cause does. */
  tagProblem?: string;
  /** The tag asks for a figure that the page's scripts lack. It stays pending until they have it. */
  missingScript?: string;
  controlsProblem?: string;
  failure?: Failure;
}

export type ElementEvent =
  /** `present` holds all of the tag's figure attributes, and `changed` names those set or removed. */
  | { type: "attributes"; present: Record<string, string>; changed: string[] }
  | { type: "property"; settings: object | string }
  | { type: "controls"; text: string | null }
  /** The reader has changed a control, or loaded a file of settings. */
  | { type: "edit"; settings: object }
  | { type: "failure"; failure: Failure }
  /** The reader has gone on to something else. */
  | { type: "dismiss" }
  | { type: "results" }
  /** A script may have brought further kinds of figure. */
  | { type: "features" };

export const firstState: ElementState = {
  tag: { attributes: {} },
  pending: ["figure"],
  parts: allParts,
};

export function problemsOf(state: ElementState): string[] {
  const { failure, tagProblem, missingScript, controlsProblem } = state;
  return [failure?.message, tagProblem, missingScript, controlsProblem].filter(
    (text) => text !== undefined,
  );
}

/** Applies what is pending. If the tag is wrong, the last good figure goes on. */
function settled(before: ElementState): ElementState {
  const state = { ...before, tagProblem: undefined, missingScript: undefined };
  const { tag, pending, figure: last } = state;
  if (pending.length === 0) return state;
  try {
    const isWholeNew = !last || pending.includes("figure");
    const figure = isWholeNew ? figureOfTag(tag) : changedFigure(last, tag, pending);
    return { ...state, figure, pending: [], failure: undefined };
  } catch (error) {
    if (error instanceof MissingScriptError) return { ...state, missingScript: error.message };
    return { ...state, tagProblem: messageOf(error) };
  }
}

function tagAfter(tag: Tag, present: Record<string, string>, changed: string[]): Tag {
  if (tag.property === undefined || changed.includes("figure")) return { attributes: present };
  const counts = ([name]: [string, string]): boolean =>
    name in tag.attributes || changed.includes(name);
  return { ...tag, attributes: Object.fromEntries(Object.entries(present).filter(counts)) };
}

function edited(state: ElementState, settings: object): ElementState {
  try {
    // A damaged link has no more to say once the reader works on the last good figure.
    const pending = state.pending.filter((name) => name !== "figure" || state.missingScript);
    return settled({ ...state, figure: checkFigure(settings), pending, failure: undefined });
  } catch (error) {
    return { ...state, failure: { message: messageOf(error) } };
  }
}

export function update(state: ElementState, event: ElementEvent): ElementState {
  switch (event.type) {
    case "attributes":
      return settled({
        ...state,
        tag: tagAfter(state.tag, event.present, event.changed),
        pending: [...new Set([...state.pending, ...event.changed])],
      });
    case "property":
      return settled({
        ...state,
        tag: { property: event.settings, attributes: {} },
        pending: ["figure"],
      });
    case "controls":
      try {
        return { ...state, parts: readParts(event.text), controlsProblem: undefined };
      } catch (error) {
        return { ...state, controlsProblem: messageOf(error) };
      }
    case "edit":
      return edited(state, event.settings);
    case "failure":
      return { ...state, failure: event.failure };
    case "dismiss":
      return { ...state, failure: undefined };
    case "results":
      return state.failure?.wasTooEarly ? { ...state, failure: undefined } : state;
    case "features":
      return settled(state.failure?.lackedScript ? { ...state, failure: undefined } : state);
  }
}
