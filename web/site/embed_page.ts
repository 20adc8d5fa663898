import type { LangevinLabElement } from "../../wasm/src/types.js";
import type { Figure } from "../src/figure/figure.js";
import { panelLabels } from "../src/figure/panels.js";
import { fromStored } from "../src/figure/stored.js";
import { planeSchemes, schemesOnPlane } from "../src/shared/plane_schemes.js";
import { allParts, partLabels } from "../src/ui/parts.js";
import { watchCode } from "./address.js";
import { attributesFor, attributeTexts } from "./figure_attributes.js";
import { embeddingAdvice, ownDataOf } from "./own_data.js";
import { readyFigures } from "./ready_figures.js";
import { scriptFor, snippetOf, type TagAttributes } from "./tag_text.js";

// The builder. Its form sets the preview's attributes, and both the form and the tag follow the preview.

type Shown = Figure & { view: keyof typeof panelLabels; show?: string[] };

function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

function fillTicks(id: string, labels: Record<string, string>, ticked: string[]): void {
  const list = byId(id).querySelector("div") as HTMLElement;
  const boxes = (): HTMLInputElement[] => [...list.querySelectorAll("input")];
  // Boxes that stay keep the focus.
  if (
    boxes()
      .map(({ value }) => value)
      .join() !== Object.keys(labels).join()
  ) {
    const tick = ([value, text]: [string, string]): HTMLElement => {
      const label = document.createElement("label");
      label.append(
        Object.assign(document.createElement("input"), { type: "checkbox", value }),
        text,
      );
      return label;
    };
    list.replaceChildren(...Object.entries(labels).map(tick));
  }
  for (const box of boxes()) box.checked = ticked.includes(box.value);
}

function tickedIn(id: string): string[] {
  return [...byId(id).querySelectorAll<HTMLInputElement>(":checked")].map(({ value }) => value);
}

function showForm(figure: Shown, controls: string): void {
  const isPlane = figure.view === "plane";
  byId("target-fields").hidden = !isPlane;
  const texts = attributeTexts({ ...figure });
  for (const input of byId("target-fields").querySelectorAll("input")) {
    if (input !== document.activeElement) input.value = texts[input.name] ?? "";
    input.disabled = input.hasAttribute("data-needs-formula") && !texts.formula;
  }
  fillTicks("panels", panelLabels[figure.view], figure.show ?? []);
  fillTicks("parts", partLabels, controls === "all" ? allParts : controls.split(" "));
}

function showSnippets(figure: Shown, controls: string, code: string): void {
  const needsFile = ownDataOf(figure) !== undefined;
  byId("by-link").hidden = needsFile;
  byId("by-file").hidden = !needsFile;
  [byId("advice").textContent, byId("saved-frame").textContent] = needsFile
    ? embeddingAdvice(figure)
    : ["", ""];
  const script = scriptFor(figure);
  Object.assign(byId("script"), { href: script, textContent: script });
  byId("snippet").textContent = snippetOf({ ...attributesFor({ ...figure }), controls }, script);
  const frame = new URL(`frame.html?${new URLSearchParams({ controls })}#${code}`, location.href);
  byId("iframe").textContent =
    `<iframe src="${frame}" title="Langevin Lab figure" width="100%" height="720" allow="fullscreen"></iframe>`;
}

/** Call it before the element starts. The address's figure, if there is one, is already set. */
export function prepareEmbedPage(preview: Element): void {
  const controls = new URLSearchParams(location.search).get("controls");
  if (controls !== null) preview.setAttribute("controls", controls);
  if (!preview.hasAttribute("figure")) startFrom(preview, readyFigures[0].attributes);
}

function keepOnly(preview: Element, names: string[]): void {
  for (const name of preview.getAttributeNames())
    if (!names.includes(name)) preview.removeAttribute(name);
}

function startFrom(preview: Element, attributes: TagAttributes): void {
  keepOnly(preview, ["paused"]);
  for (const [name, value] of Object.entries({ figure: "{}", ...attributes }))
    preview.setAttribute(name, value);
}

export function setUpEmbedPage(preview: LangevinLabElement): void {
  let code = "";
  const follow = (): void => {
    if (!preview.figure) return;
    const figure = fromStored(preview.figure) as unknown as Shown;
    const controls = preview.getAttribute("controls") ?? "all";
    showForm(figure, controls);
    showSnippets(figure, controls, code);
  };
  const keepControls = (): void => {
    const address = new URL(location.href);
    address.searchParams.set("controls", preview.getAttribute("controls") ?? "all");
    history.replaceState(null, "", address);
  };

  byId("schemes").append(
    ...planeSchemes.map((name) => new Option(schemesOnPlane[name].label, name)),
  );
  const menu = byId<HTMLSelectElement>("ready");
  menu.append(...readyFigures.map(({ title }, i) => new Option(title, String(i))));
  menu.addEventListener("change", () => {
    // Back then returns to the figure that this one replaces.
    history.pushState(null, "", location.href);
    startFrom(preview, readyFigures[Number.parseInt(menu.value, 10)]?.attributes ?? {});
    keepControls();
    requestAnimationFrame(follow);
  });
  // Once it is changed, the figure is no longer the one that the menu names.
  menu.closest(".choices")?.addEventListener("input", ({ target }) => {
    if (target !== menu) menu.value = "";
  });
  // No event tells that an error has gone.
  const faulty = byId("faulty");
  setInterval(() => faulty.toggleAttribute("hidden", preview.status !== "error"), 300);
  addEventListener("popstate", () => {
    menu.value = "";
    const controls = new URLSearchParams(location.search).get("controls") ?? "all";
    startFrom(preview, { figure: location.hash.slice(1) || "{}", controls });
    follow();
  });
  byId("target-fields").addEventListener("input", ({ target }) => {
    const { name, value } = target as HTMLInputElement;
    preview.setAttribute(name, value);
  });
  byId("panels").addEventListener("change", () =>
    preview.setAttribute("show", tickedIn("panels").join(" ")),
  );
  byId("parts").addEventListener("change", () => {
    const ticked = tickedIn("parts");
    preview.setAttribute(
      "controls",
      ticked.length === allParts.length ? "all" : ticked.join(" ") || "none",
    );
    keepControls();
    follow();
  });
  if (preview.hasAttribute("controls")) keepControls();
  watchCode(preview, (latest) => {
    code = latest;
    follow();
  });
}
