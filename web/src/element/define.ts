import { browsers } from "../runtime/platform.js";
import { LangevinLab } from "./element.js";

/** Stands in where the real element could not even be styled. */
class Unsupported extends HTMLElement {
  readonly status = "error";
  readonly iteration = 0;

  connectedCallback(): void {
    const message = `This figure needs constructed style sheets, which this browser lacks. ${browsers}`;
    this.textContent = message;
    setTimeout(() => this.dispatchEvent(new CustomEvent("error", { detail: { message } })));
  }
}

export function defineElement(): void {
  // Some documentation sites run a page's scripts twice.
  if (customElements.get("langevin-lab")) return;
  customElements.define(
    "langevin-lab",
    "adoptedStyleSheets" in document ? LangevinLab : Unsupported,
  );
}
