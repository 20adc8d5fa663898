import { keysOf } from "../support/helpers.js";
import { dark, light, type Palette } from "../ui/draw/palette.js";
import { schemes } from "../ui/schemes.js";

/** From 0 to 1, for a computed CSS colour. */
function lightnessOf(colour: string): number {
  const perceptual = /^(ok)?l(?:ab|ch)\(([\d.]+)/.exec(colour);
  if (perceptual) return Number(perceptual[2]) / (perceptual[1] ? 1 : 100);
  const [red = 0, green = 0, blue = 0] = (
    colour.replace(/[a-z]\d+/, "").match(/[\d.]+/g) ?? []
  ).map(Number);
  return (0.3 * red + 0.59 * green + 0.11 * blue) / (colour.startsWith("rgb") ? 255 : 1);
}

/**
 * Light text means a dark page. The inherited colour follows a site's own theme switch, which may
 * differ from the system's.
 */
function themeAround(element: Element): Palette {
  const chosen = element.getAttribute("theme");
  if (chosen === "dark" || chosen === "light") return chosen === "dark" ? dark : light;
  return lightnessOf(getComputedStyle(element).color) > 0.55 ? dark : light;
}

/** Any CSS colour as #rrggbb, the form to which plots add an opacity. */
function inHex(colour: string): string | undefined {
  const context =
    CSS.supports("color", colour) && document.createElement("canvas").getContext("2d");
  if (!context) return undefined;
  context.fillStyle = colour;
  context.fillRect(0, 0, 1, 1);
  const channels = [...context.getImageData(0, 0, 1, 1).data.slice(0, 3)];
  return `#${channels.map((value) => value.toString(16).padStart(2, "0")).join("")}`;
}

/** The theme's colours, with those that the page sets through CSS variables. */
export function paletteAround(element: Element): Palette {
  const style = getComputedStyle(element);
  const chosen = (name: string): string | undefined =>
    inHex(style.getPropertyValue(`--langevin-lab-${name}`));
  const theme = themeAround(element);
  return {
    ...theme,
    ink: chosen("ink") ?? theme.ink,
    paper: chosen("paper") ?? theme.paper,
    schemes: Object.fromEntries(keysOf(schemes).map((name) => [name, chosen(name)])),
  };
}

export function themeWarnings(element: Element): string[] {
  const chosen = element.getAttribute("theme") || "auto";
  if (["light", "dark", "auto"].includes(chosen)) return [];
  return [`The theme “${chosen.slice(0, 30)}” is ignored. It can be “light” or “dark”.`];
}

/** The colour of the page behind an element, if one of its ancestors has a solid one. */
export function backgroundAround(element: Element): string | undefined {
  for (let at: Element | null = element; at; at = at.parentElement) {
    const { backgroundColor } = getComputedStyle(at);
    if (backgroundColor && !/^rgba|\//.test(backgroundColor)) return backgroundColor;
  }
  return undefined;
}
