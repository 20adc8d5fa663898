import type { PartKind } from "../../../../wasm/src/core.js";
import { keysOf } from "../../support/helpers.js";
import { type SchemeName, schemes } from "../schemes.js";

export interface Palette {
  dark: boolean;
  ink: string;
  /** Axes and their numbers. */
  muted: string;
  grid: string;
  /** One layer of the target's shading. Layers add up where the density is high. */
  shade: string;
  /** Behind labels that lie on top of data, and behind exported figures. */
  paper: string;
  /** The colours that the host page has given to schemes. */
  schemes?: Partial<Record<Ink, string>>;
}

export const light: Palette = {
  dark: false,
  ink: "#1b1f24",
  muted: "#565f6b",
  grid: "#1b1f2418",
  shade: "#eaa22126",
  paper: "#ffffff",
};

export const dark: Palette = {
  dark: true,
  ink: "#eef1f5",
  muted: "#aab3bf",
  grid: "#eef1f51f",
  shade: "#e8a23c1c",
  paper: "#14171c",
};

/** For a light page and a dark one. */
export const partColours: Record<PartKind, [string, string]> = {
  drift: ["#cc1030", "#ff7a85"],
  stage: ["#cc1030", "#ff7a85"],
  leap: ["#cc1030", "#ff7a85"],
  noise: ["#6d3fd1", "#c0a6ff"],
  prox: ["#00707f", "#4fd6e3"],
  pull: ["#736400", "#dccb4f"],
};

const channelColours = {
  red: ["#cc1030", "#ff7a85"],
  green: ["#1a8038", "#6fd98a"],
  blue: ["#1f5fd6", "#7fb0ff"],
};

/** A scheme or a part of a step, whose colour is the same in every figure, or a neutral ink. */
export type Ink = SchemeName | PartKind | keyof typeof channelColours | "ink" | "muted" | "faint";

const colours = {
  ...partColours,
  ...channelColours,
  ...Object.fromEntries(keysOf(schemes).map((name) => [name, schemes[name].colours])),
} as Record<string, string[]>;

export function colourOf(palette: Palette, ink: Ink): string {
  if (ink === "faint") return `${palette.muted}${palette.dark ? "88" : "66"}`;
  if (ink === "ink" || ink === "muted") return palette[ink];
  return palette.schemes?.[ink] ?? colours[ink][palette.dark ? 1 : 0];
}

/** Parts that share the ink of another. */
const likeParts: Record<string, Ink> = {
  draw: "prox",
  move: "drift",
  swap: "prox",
  "new x": "prox",
  "new y": "noise",
  momentum: "muted",
  discarded: "faint",
  choice: "ink",
};

/** The ink of each part of a step. Any other part, such as a point of a typed rule, takes the next in turn. */
export function inksOfParts(parts: { kind: string }[]): Map<string, Ink> {
  const inTurn: Ink[] = ["drift", "noise", "prox", "pull", "green", "blue"];
  const kinds = [...new Set(parts.map(({ kind }) => kind))];
  const others = kinds.filter((kind) => inkOfPart(kind) === undefined);
  return new Map(
    kinds.map((kind) => [kind, inkOfPart(kind) ?? inTurn[others.indexOf(kind) % inTurn.length]]),
  );
}

export function inkOfPart(kind: string): Ink | undefined {
  if (Object.hasOwn(partColours, kind)) return kind as Ink;
  return Object.hasOwn(likeParts, kind) ? likeParts[kind] : undefined;
}
