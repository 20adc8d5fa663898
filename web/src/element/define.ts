import { browsers } from "../runtime/platform.js";
import { LangevinLab } from "./element.js";
import type { Features, Script } from "./features.js";

/** This script itself; see scripts/bundle.ts. */
declare const langevinLabScript: Script;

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

/**
 * An element can be defined only once, but a page may run both scripts, or one of them twice. So the
 * first script defines it, and a later one hands its features to that definition.
 */
export function defineElement(features: Features): void {
  const defined = customElements.get("langevin-lab") as Partial<typeof LangevinLab> | undefined;
  (defined ?? LangevinLab).addFeatures?.(features, langevinLabScript);
  if (defined) return;
  customElements.define(
    "langevin-lab",
    "adoptedStyleSheets" in document ? LangevinLab : Unsupported,
  );
}
