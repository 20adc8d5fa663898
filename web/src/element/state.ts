import type { Figure } from "../figure/figure.js";
import { messageOf } from "../support/helpers.js";
import { allParts, type Part, readParts } from "../ui/parts.js";
import { checkFigure } from "./features.js";
import { changedFigure, figureOfTag, type Tag } from "./tag.js";

/** Something that the reader tried, such as saving a file, has failed. */
export interface Failure {
  message: string;
  /** It failed only because the figure had no results yet. */
  wasTooEarly?: boolean;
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
  | { type: "results" };

export const firstState: ElementState = {
  tag: { attributes: {} },
  pending: ["figure"],
  parts: allParts,
};

export function problemsOf({ tagProblem, controlsProblem, failure }: ElementState): string[] {
  return [failure?.message, tagProblem, controlsProblem].filter((text) => text !== undefined);
}

/** Applies what is pending. If the tag is wrong, the last good figure goes on. */
function settled(state: ElementState): ElementState {
  const { tag, pending, figure: last } = state;
  if (pending.length === 0) return { ...state, tagProblem: undefined };
  try {
    const isWholeNew = !last || pending.includes("figure");
    const figure = isWholeNew ? figureOfTag(tag) : changedFigure(last, tag, pending);
    return { ...state, figure, pending: [], tagProblem: undefined, failure: undefined };
  } catch (error) {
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
    const pending = state.pending.filter((name) => name !== "figure");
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
  }
}
