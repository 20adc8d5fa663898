import { openAddress, watchCode, writeAddress } from "./address.js";
import { setUpCopyButtons } from "./copy_buttons.js";
import { prepareEmbedPage, setUpEmbedPage } from "./embed_page.js";
import { setUpExercise } from "./exercise_page.js";
import { keepExhibitInSight } from "./exhibit.js";
import { openingPicture } from "./opening_picture.js";
import { setUpPageKeys } from "./page_keys.js";
import { addSharing } from "./sharing.js";
import { setUpTerms } from "./term_notes.js";
import { setUpTheme } from "./theme_switch.js";
import { setUpTryButtons } from "./try_buttons.js";

// This runs before langevin-lab.js, so each figure starts with the settings of the address.

const all = [...document.querySelectorAll("langevin-lab")];
/** Those that the address describes. */
const elements = all.filter((element) => !element.closest(".example, .front"));
const isBuilder = document.querySelector(".builder") !== null;
const isFrame = document.body.classList.contains("frame");
const options = new URLSearchParams(location.search);

setUpTheme(document.getElementById("theme"), isFrame ? options.get("theme") : null);
setUpTerms();
if (isFrame) elements[0].setAttribute("controls", options.get("controls") ?? "all");
setUpCopyButtons();
for (const exhibit of document.querySelectorAll<HTMLElement>(".exhibit"))
  keepExhibitInSight(exhibit);
for (const section of document.querySelectorAll(".exercise")) setUpExercise(section);
for (const element of all) element.toggleAttribute("paused", options.has("paused"));

document.querySelector("#pictures")?.setAttribute("figure", JSON.stringify(openingPicture()));

const open = (): void => openAddress(elements, isFrame || isBuilder);
open();
if (isBuilder) prepareEmbedPage(elements[0]);
addEventListener("hashchange", open);

void customElements.whenDefined("langevin-lab").then(() => {
  for (const element of elements) {
    if (!isFrame && !isBuilder) addSharing(element);
    watchCode(element, (code, changed) => {
      // Of several figures, the address describes the one that was changed last.
      if (changed || elements.length === 1) writeAddress(code);
    });
  }
  if (isBuilder) setUpEmbedPage(elements[0]);
  setUpTryButtons(elements[0]);
  // A page of several figures is one to read, and its keys scroll.
  if (all.length === 1) setUpPageKeys(all[0]);
});
