import type { LangevinLabElement } from "../../wasm/src/types.js";
import type { Figure } from "../src/figure/figure.js";
import { allParts, partLabels } from "../src/ui/parts.js";
import { watchCode } from "./address.js";
import { embeddingAdvice, ownDataOf } from "./own_data.js";

function fill(id: string, text: string): void {
  document.getElementById(id)?.replaceChildren(text);
}

function partChoice(part: keyof typeof partLabels): HTMLLabelElement {
  const label = document.createElement("label");
  const box = Object.assign(document.createElement("input"), {
    type: "checkbox",
    value: part,
    checked: true,
  });
  label.append(box, partLabels[part]);
  return label;
}

/** The smaller script, if it can show this figure. */
function scriptFor(figure: object | undefined): string {
  return (figure as Figure | undefined)?.view === "plane" ? "langevin-plane.js" : "langevin-lab.js";
}

/** Keeps the two snippets true to the preview. */
export function setUpEmbedPage(preview: LangevinLabElement, choices: HTMLElement): void {
  choices.append(...allParts.map(partChoice));
  let code = "";
  const update = (): void => {
    const chosen = [...choices.querySelectorAll<HTMLInputElement>(":checked")].map(
      (box) => box.value,
    );
    const controls = chosen.length === allParts.length ? "all" : chosen.join(" ") || "none";
    preview.setAttribute("controls", controls);
    const needsFile = ownDataOf(preview.figure) !== undefined;
    document.getElementById("by-link")?.toggleAttribute("hidden", needsFile);
    document.getElementById("by-file")?.toggleAttribute("hidden", !needsFile);
    const [advice, tag] = needsFile ? embeddingAdvice(preview.figure) : ["", ""];
    fill("advice", advice);
    fill("saved-frame", tag);
    const script = scriptFor(preview.figure);
    document.getElementById("script")?.setAttribute("href", script);
    fill("script", script);
    fill(
      "snippet",
      `<script src="${script}"></script>\n<langevin-lab controls="${controls}" figure="${code}"></langevin-lab>`,
    );
    const frame = new URL(`frame.html?${new URLSearchParams({ controls })}#${code}`, location.href);
    fill(
      "iframe",
      `<iframe src="${frame}" title="Langevin Lab figure" width="100%" height="720" allow="fullscreen"></iframe>`,
    );
  };
  choices.addEventListener("change", update);
  watchCode(preview, (latest) => {
    code = latest;
    update();
  });

  for (const button of document.querySelectorAll<HTMLElement>("[data-copies]")) {
    button.addEventListener("click", async () => {
      const source = document.getElementById(button.dataset.copies ?? "") as HTMLElement;
      // Where the clipboard is out of reach, the selection is left for the visitor to copy.
      getSelection()?.selectAllChildren(source);
      await navigator.clipboard?.writeText(source.textContent ?? "").catch(() => undefined);
    });
  }
}
