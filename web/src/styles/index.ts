import base from "./base.css";
import controls from "./controls.css";
import layout from "./layout.css";
import text from "./text.css";

let sheet: CSSStyleSheet | undefined;

/** A constructed sheet passes a Content-Security-Policy that forbids inline styles. */
export function styleSheet(): CSSStyleSheet {
  if (!sheet) {
    sheet = new CSSStyleSheet();
    sheet.replaceSync(base + layout + text + controls);
  }
  return sheet;
}
