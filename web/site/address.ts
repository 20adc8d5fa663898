import type { LangevinLabElement } from "../../wasm/src/types.js";
import { checkFigure } from "../src/element/features.js";
import { type Figure, nameOf } from "../src/figure/figure.js";
import { isCode } from "../src/figure/link_code.js";
import { fromStored, fromText, toCode } from "../src/figure/stored.js";

// Keeps the address and the figure on screen in step.

function figureOf(element: LangevinLabElement): Figure | undefined {
  return element.figure && checkFigure(fromStored(element.figure));
}

/** The page on which a figure is at home. */
function pageOf(figure: Figure): string {
  const name = nameOf(figure);
  if (name.startsWith("lesson-")) return `${name.replace("lesson", "lessons")}.html`;
  const pages: Record<string, string> = { plane: "index", image: "images" };
  return `${pages[name] ?? name.split("-")[0]}.html`;
}

function nameIn(element: Element): string {
  return element.getAttribute("study") ?? element.getAttribute("view") ?? "plane";
}

function linkedFigure(code: string): Figure | undefined {
  try {
    return checkFigure(fromText(code));
  } catch {
    return undefined;
  }
}

/** Hands the address's figure to its element. Call it before the elements start, and again later. */
export function openAddress(elements: Element[], showsAnything: boolean): void {
  const code = location.hash.slice(1);
  if (!isCode(code) || elements.length === 0) return;
  const figure = linkedFigure(code);
  // The element says what is wrong with a bad link.
  const home =
    figure && !showsAnything
      ? elements.find((each) => nameIn(each) === nameOf(figure))
      : elements[0];
  if (!home && figure) location.replace(`${pageOf(figure)}#${code}`);
  home?.setAttribute("figure", code);
  if (elements.length > 1) home?.scrollIntoView();
}

let timer: ReturnType<typeof setTimeout> | undefined;

export function writeAddress(code: string): void {
  // Safari allows only ten changes a second.
  clearTimeout(timer);
  timer = setTimeout(() => history.replaceState(null, "", `#${code}`), 120);
}

/** Calls `use` with the element's code now, and whenever its figure changes. */
export function watchCode(
  element: LangevinLabElement,
  use: (code: string, changed: boolean) => void,
): void {
  const tell = (changed: boolean): void => {
    const figure = figureOf(element);
    if (figure) use(toCode(figure), changed);
  };
  element.addEventListener("change", () => tell(true));
  tell(false);
}
