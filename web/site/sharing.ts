import type { LangevinLabElement } from "../../wasm/src/types.js";
import { watchCode } from "./address.js";

/** Puts the ways to pass a figure on under it. */
export function addSharing(element: LangevinLabElement): void {
  const template = document.getElementById("sharing") as HTMLTemplateElement;
  const row = template.content.firstElementChild?.cloneNode(true) as HTMLElement;
  const part = <Kind extends HTMLElement>(selector: string): Kind =>
    row.querySelector(selector) as Kind;
  // In the course it would interrupt the text.
  (document.querySelector(".turn") ?? element).after(row);
  let code = "";
  watchCode(element, (latest) => {
    code = latest;
    part<HTMLAnchorElement>("a").href = `embed.html#${code}`;
    part("output").replaceChildren();
  });
  part("button").addEventListener("click", async () => {
    const link = new URL(location.href);
    link.search = part<HTMLInputElement>("input").checked ? "paused" : "";
    link.hash = code;
    try {
      await navigator.clipboard.writeText(link.href);
      part("output").replaceChildren("Copied.");
    } catch {
      // Browsers keep the clipboard from pages that are served over plain HTTP.
      part("output").replaceChildren(link.href);
      getSelection()?.selectAllChildren(part("output"));
    }
  });
}
