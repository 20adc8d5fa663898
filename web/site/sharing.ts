import type { LangevinLabElement } from "../../wasm/src/types.js";
import { watchCode } from "./address.js";
import { embeddingAdvice, ownDataOf } from "./own_data.js";

/** Where a link will not show what the visitor sees. */
function caveatsOf(element: LangevinLabElement): string[] {
  const own = ownDataOf(element.figure);
  const refused = element.shadowRoot?.querySelector("[aria-invalid=true]:not(.code)");
  return [
    refused &&
      `Your entry for “${refused.getAttribute("aria-label")}” was refused, so the link holds the value before it.`,
    element.status === "error" &&
      "The figure shows an error, so check that the link opens as you want.",
    own && `The link does not hold your ${own}, and will ask for it.`,
  ].filter((caveat) => typeof caveat === "string");
}

/** Puts a link and the way to the builder into the figure's “Share and save”. */
export function addSharing(element: LangevinLabElement): void {
  const template = document.getElementById("sharing") as HTMLTemplateElement;
  const row = template.content.firstElementChild?.cloneNode(true) as HTMLElement;
  const part = <Kind extends HTMLElement>(selector: string): Kind =>
    row.querySelector(selector) as Kind;
  element.append(row);
  let code = "";
  watchCode(element, (latest) => {
    code = latest;
    part<HTMLAnchorElement>("a").href = `embed.html#${code}`;
    part("output").replaceChildren();
  });
  part("a").addEventListener("click", (event) => {
    if (!ownDataOf(element.figure)) return;
    // Leaving the page would close the visitor's file.
    event.preventDefault();
    const [advice, tag] = embeddingAdvice(element.figure);
    const block = Object.assign(document.createElement("code"), { textContent: tag });
    part("output").replaceChildren(advice, " ", block);
  });
  part("button").addEventListener("click", async () => {
    const link = new URL(location.href);
    link.search = part<HTMLInputElement>("input").checked ? "paused" : "";
    link.hash = code;
    try {
      await navigator.clipboard.writeText(link.href);
      part("output").replaceChildren(["Copied.", ...caveatsOf(element)].join(" "));
    } catch {
      // Browsers keep the clipboard from pages that are served over plain HTTP.
      part("output").replaceChildren(link.href);
      getSelection()?.selectAllChildren(part("output"));
    }
  });
}
