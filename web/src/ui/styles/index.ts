import { allParts } from "../parts.js";
import base from "./base.css";
import controls from "./controls.css";
import layout from "./layout.css";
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
    sheet.replaceSync(base + layout + text + controls + hiding);
    sheets.set(window.document, sheet);
  }
  return sheet;
}
