import { allParts } from "../figure/parts.js";
import base from "./base.css";
import controls from "./controls.css";
import layout from "./layout.css";
import text from "./text.css";

const hiding = allParts
  .map((part) => `[data-hides~="${part}"] [data-part="${part}"] { display: none !important }`)
  .join("");

let sheet: CSSStyleSheet | undefined;

/** A constructed sheet passes a Content-Security-Policy that forbids inline styles. */
export function styleSheet(): CSSStyleSheet {
  if (!sheet) {
    sheet = new CSSStyleSheet();
    sheet.replaceSync(base + layout + text + controls + hiding);
  }
  return sheet;
}
