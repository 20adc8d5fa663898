import { type SchemeName, schemes } from "../schemes.js";

export interface Palette {
  dark: boolean;
  ink: string;
  /** Axes and their numbers. */
  muted: string;
  grid: string;
  /** Behind labels that lie on top of data, and behind exported figures. */
  paper: string;
}

export const light: Palette = {
  dark: false,
  ink: "#1b1f24",
  muted: "#565f6b",
  grid: "#1b1f2418",
  paper: "#ffffff",
};

export const dark: Palette = {
  dark: true,
  ink: "#eef1f5",
  muted: "#aab3bf",
  grid: "#eef1f51f",
  paper: "#14171c",
};

/** A scheme, whose colour is the same in every figure, or one of the neutral inks. */
export type Ink = SchemeName | "ink" | "muted" | "faint";

export function colourOf(palette: Palette, ink: Ink): string {
  if (ink === "faint") return `${palette.muted}66`;
  if (ink === "ink" || ink === "muted") return palette[ink];
  return schemes[ink].colours[palette.dark ? 1 : 0];
}
