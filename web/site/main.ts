import { defineElement } from "../src/element/define.js";
import { cores } from "../src/runtime/pool.js";
import { clamp } from "../src/support/helpers.js";
import { openAddress, watchCode, writeAddress } from "./address.js";
import { setUpEmbedPage } from "./embed_page.js";
import { setUpTheme } from "./theme_switch.js";

const elements = [...document.querySelectorAll("langevin-lab")];
const choices = document.getElementById("parts");
const isFrame = document.body.classList.contains("frame");
const options = new URLSearchParams(location.search);

setUpTheme(document.getElementById("theme"), isFrame ? options.get("theme") : null);
if (isFrame) elements[0].setAttribute("controls", options.get("controls") ?? "all");

// The image page takes a chain for each core. Its address then records how many that was.
if (!location.hash && elements[0]?.getAttribute("view") === "image") {
  const chains = clamp(cores, 2, 8);
  elements[0].setAttribute("figure", JSON.stringify({ view: "image", chains }));
}

const open = (): void => openAddress(elements, isFrame || choices !== null);
open();
addEventListener("hashchange", open);
defineElement();

const embedTab = document.querySelector<HTMLAnchorElement>('nav a[href="embed.html"]');
for (const element of elements) {
  const link = Object.assign(document.createElement("a"), {
    className: "embed",
    textContent: "Embed this figure",
  });
  if (!isFrame && !choices) element.after(link);
  watchCode(element, (code, changed) => {
    link.href = `embed.html#${code}`;
    // Of several figures, the address describes the one that was changed last.
    if (!changed && elements.length > 1) return;
    writeAddress(code);
    embedTab?.setAttribute("href", `embed.html#${code}`);
  });
}
if (choices) setUpEmbedPage(elements[0], choices);
