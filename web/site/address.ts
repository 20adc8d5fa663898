import type { LangevinLabElement } from "../../wasm/src/types.js";
import { nameOf } from "../src/figure/figure.js";
import { isCode } from "../src/figure/link_code.js";
import { fromStored, fromText, toCode } from "../src/figure/stored.js";

// Keeps the address and the figure on screen in step.

/** Those of all the site's pages; see scripts/site.ts. */
declare const figureNames: string[];

/** The page on which a figure is at home. */
function pageOf(name: string): string {
  if (/^(lesson|start)-/.test(name)) return `${name.replace("lesson", "lessons")}.html`;
  const pages: Record<string, string> = { image: "images" };
  return `${pages[name] ?? name.split("-")[0]}.html`;
}

function nameIn(element: Element): string {
  return element.getAttribute("study") ?? element.getAttribute("view") ?? "plane";
}

/** The name of the figure in a link, if it is one that the site has. */
function linkedName(code: string): string | undefined {
  try {
    const name = nameOf({ view: "plane", ...fromText(code) });
    return figureNames.includes(name) ? name : undefined;
  } catch {
    return undefined;
  }
}

/** Hands the address's figure to its element. Call it before the elements start, and again later. */
export function openAddress(elements: Element[], showsAnything: boolean): void {
  const code = location.hash.slice(1);
  if (!isCode(code)) return;
  const name = linkedName(code);
  // The element says what is wrong with a bad link.
  const home =
    name && !showsAnything ? elements.find((each) => nameIn(each) === name) : elements[0];
  // The front page shows no figure of a link, so it hands every link on.
  if (!home) location.replace(`${pageOf(name ?? "plane")}${location.search}#${code}`);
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
    const { figure } = element;
    if (figure) use(toCode({ view: "plane", ...fromStored(figure) }), changed);
  };
  element.addEventListener("change", () => tell(true));
  tell(false);
}
