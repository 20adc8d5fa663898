import { allParts } from "../parts.js";
import base from "./base.css";
import chosen from "./chosen.css";
import controls from "./controls.css";
import editor from "./editor.css";
import fullScreen from "./full_screen.css";
import images from "./images.css";
import layout from "./layout.css";
import lessons from "./lessons.css";
import regression from "./regression.css";
import smallScreens from "./small_screens.css";
import text from "./text.css";

const hiding = allParts
  .map((part) => `[data-hides~="${part}"] [data-part="${part}"] { display: none !important }`)
  .join("");

const sheets = new WeakMap<Document, CSSStyleSheet>();

/**
 * A constructed sheet passes a Content-Security-Policy that forbids inline styles. It works only in
 * the document that made it.
 */
export function styleSheetFor(window: Window & typeof globalThis): CSSStyleSheet {
  let sheet = sheets.get(window.document);
  if (!sheet) {
    sheet = new window.CSSStyleSheet();
    sheet.replaceSync(
      base +
        layout +
        text +
        controls +
        images +
        regression +
        lessons +
        editor +
        smallScreens +
        chosen +
        fullScreen +
        hiding,
    );
    sheets.set(window.document, sheet);
  }
  return sheet;
}
